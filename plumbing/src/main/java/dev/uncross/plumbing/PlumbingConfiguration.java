package dev.uncross.plumbing;

import dev.uncross.format.Json;
import java.time.Clock;
import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Fallback;
import tools.jackson.databind.json.JsonMapper;

/** The beans that a service shares with the other one when both run in one process. */
@Configuration(proxyBeanMethods = false)
@ComponentScan
@ConfigurationPropertiesScan
public class PlumbingConfiguration {
  /** The only place that reads the real time for business. A sandbox overrides it. */
  @Bean
  @Fallback
  Clock clock() {
    // PostgreSQL keeps microseconds, so finer times would not survive a round trip.
    return Clock.tick(Clock.systemUTC(), Duration.ofNanos(1000));
  }

  @Bean
  JsonMapper jsonMapper() {
    return Json.API;
  }
}
