package dev.uncross.command;

import dev.uncross.plumbing.PlumbingConfiguration;
import dev.uncross.plumbing.database.DatabaseSettings;
import dev.uncross.plumbing.database.Migrations;
import java.util.List;
import javax.sql.DataSource;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** The beans of the command service. */
@Configuration(proxyBeanMethods = false)
@ComponentScan
@ConfigurationPropertiesScan
@Import(PlumbingConfiguration.class)
public class CommandConfiguration {
  CommandConfiguration(Migrations migrations, DatabaseSettings database) {
    migrate(migrations, database.direct());
  }

  static void migrate(Migrations migrations, DataSource dataSource) {
    List.of("journal", "personal", "saga").forEach(schema -> migrations.run(dataSource, schema));
  }
}
