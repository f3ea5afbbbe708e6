package dev.uncross.standalone.sandbox;

import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;

/** The beans that make a venue a sandbox. */
@Configuration(proxyBeanMethods = false)
@ComponentScan
public class SandboxConfiguration {}
