package dev.uncross.command;

import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Import;

/** The command service as a process of its own. */
@EnableAutoConfiguration
@Import(CommandConfiguration.class)
public final class CommandService {
  private CommandService() {}

  public static void main(String[] args) {
    new SpringApplicationBuilder(CommandService.class)
        .properties("spring.application.name=uncross-command", "server.port=8081")
        .run(args);
  }
}
