package dev.uncross.command;

import dev.uncross.plumbing.database.DatabaseSettings;
import dev.uncross.plumbing.database.Migrations;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.context.annotation.Import;

/** The command service as a process of its own. */
@EnableAutoConfiguration
@Import(CommandConfiguration.class)
public final class CommandService {
  private CommandService() {}

  /** With {@code migrate} as its first argument it migrates its schemas and exits. */
  public static void main(String[] args) {
    if (args.length > 0 && args[0].equals("migrate")) {
      try (var context =
          new SpringApplicationBuilder(DataSourceAutoConfiguration.class)
              .web(WebApplicationType.NONE)
              .run(args)) {
        CommandConfiguration.migrate(
            new Migrations(/* enabled= */ true),
            DatabaseSettings.in(context.getEnvironment()).direct());
      }
      return;
    }
    new SpringApplicationBuilder(CommandService.class)
        .properties("spring.application.name=uncross-command", "server.port=8081")
        .run(args);
  }
}
