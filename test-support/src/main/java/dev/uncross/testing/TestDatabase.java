package dev.uncross.testing;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.postgresql.ds.PGSimpleDataSource;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;

/**
 * An empty database on a real PostgreSQL: in a container where a Docker engine answers, else
 * embedded. One server serves all the tests of a JVM and ends with it.
 */
public record TestDatabase(String host, int port, String name, String user, String password) {
  private static final TestDatabase SERVER = startServer();
  private static final AtomicInteger CREATED = new AtomicInteger();

  public static TestDatabase create() {
    String name = "test_" + CREATED.incrementAndGet();
    try (Connection connection = SERVER.dataSource().getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute("create database " + name);
    } catch (SQLException e) {
      throw new IllegalStateException("Cannot create a test database", e);
    }
    return new TestDatabase(SERVER.host, SERVER.port, name, SERVER.user, SERVER.password);
  }

  public String jdbcUrl() {
    return "jdbc:postgresql://%s:%d/%s".formatted(host, port, name);
  }

  public DataSource dataSource() {
    var dataSource = new PGSimpleDataSource();
    dataSource.setUrl(jdbcUrl());
    dataSource.setUser(user);
    dataSource.setPassword(password);
    return dataSource;
  }

  private static TestDatabase startServer() {
    if (DockerClientFactory.instance().isDockerAvailable()) {
      var container =
          new PostgreSQLContainer("postgres:17.5").withCommand("-c", "max_connections=300");
      container.start();
      return new TestDatabase(
          container.getHost(),
          container.getFirstMappedPort(),
          container.getDatabaseName(),
          container.getUsername(),
          container.getPassword());
    }
    try {
      return new TestDatabase(
          "localhost", EmbeddedPostgres.start().getPort(), "postgres", "postgres", "unused");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
