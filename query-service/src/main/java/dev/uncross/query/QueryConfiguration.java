package dev.uncross.query;

import dev.uncross.plumbing.PlumbingConfiguration;
import dev.uncross.plumbing.database.DatabaseSettings;
import dev.uncross.plumbing.database.Migrations;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** The beans of the query service. */
@Configuration(proxyBeanMethods = false)
@ComponentScan
@ConfigurationPropertiesScan
@Import(PlumbingConfiguration.class)
public class QueryConfiguration {
  QueryConfiguration(Migrations migrations, DatabaseSettings database) {
    migrations.run(database.direct(), "query");
  }
}
