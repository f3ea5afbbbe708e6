package dev.uncross.plumbing.database;

import com.zaxxer.hikari.HikariDataSource;
import java.util.Map;
import javax.sql.DataSource;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.transaction.PlatformTransactionManager;

/** The pool, on connections that {@link Primary} has opened. */
@Configuration(proxyBeanMethods = false)
class DatabaseConfiguration {
  private static final String POOL = "spring.datasource.hikari";

  @Bean
  DatabaseSettings databaseSettings(Environment environment) {
    return DatabaseSettings.in(environment);
  }

  @Bean
  Primary primary(DatabaseSettings settings, Environment environment) {
    return new Primary(
        settings.direct(
            Binder.get(environment)
                .bind(POOL + ".data-source-properties", Bindable.mapOf(String.class, String.class))
                .orElseGet(Map::of)));
  }

  @Bean
  @ConfigurationProperties(POOL)
  HikariDataSource dataSource(Primary primary) {
    var pool = new HikariDataSource();
    pool.setDataSource(primary.asDataSource());
    return pool;
  }

  @Bean
  PlatformTransactionManager transactionManager(DataSource dataSource) {
    return new ReplicatedCommits(dataSource);
  }
}
