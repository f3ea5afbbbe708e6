package dev.uncross.standalone.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.standalone.sandbox.SandboxStore;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.TreeMap;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;
import org.springframework.jdbc.core.JdbcTemplate;

/**
 * A venue's rows as text, and back. The tables are made by the release's own migrations; since
 * Flyway's history is among the rows, an edit of one of those fails its checksum.
 */
final class DatabaseCopy {
  private static final String HISTORY = "flyway_schema_history";

  private DatabaseCopy() {}

  /** The rows of each table, by its qualified name. */
  static Map<String, byte[]> dump(DataSource database) throws SQLException, IOException {
    Map<String, byte[]> tables = new TreeMap<>();
    try (Connection connection = database.getConnection()) {
      for (String table :
          new JdbcTemplate(database)
              .queryForList(
                  "select schemaname || '.' || tablename from pg_tables"
                      + " where schemaname not in ('pg_catalog', 'information_schema')",
                  String.class)) {
        var rows = new ByteArrayOutputStream();
        copier(connection).copyOut("copy " + table + " to stdout", rows);
        tables.put(table, rows.toByteArray());
      }
    }
    return tables;
  }

  static void restore(Map<String, byte[]> tables, DataSource empty)
      throws SQLException, IOException {
    new SandboxStore(empty).resume(SandboxStore.WHERE_IT_STOPPED);
    tables.forEach(
        (table, rows) -> {
          if (table.endsWith(HISTORY)) {
            migrate(empty, table.substring(0, table.indexOf('.')), lastVersion(rows));
          }
        });
    try (Connection connection = empty.getConnection();
        Statement statement = connection.createStatement()) {
      // Turns off the triggers that keep the journal append-only.
      statement.execute("set session_replication_role = replica");
      for (Map.Entry<String, byte[]> table : tables.entrySet()) {
        statement.execute("truncate " + table.getKey());
        copier(connection)
            .copyIn(
                "copy " + table.getKey() + " from stdin",
                new ByteArrayInputStream(table.getValue()));
      }
      statement.execute("select setval('saga.association_id_seq', max(id)) from saga.association");
    }
  }

  private static void migrate(DataSource database, String schema, int version) {
    Flyway.configure()
        .dataSource(database)
        .schemas(schema)
        .locations("classpath:db/" + schema)
        .target(Integer.toString(version))
        .load()
        .migrate();
  }

  private static int lastVersion(byte[] history) {
    return new String(history, UTF_8)
        .lines()
        .map(row -> row.split("\t", -1)[1])
        .filter(version -> version.matches("\\d+"))
        .mapToInt(Integer::parseInt)
        .max()
        .orElseThrow();
  }

  private static CopyManager copier(Connection connection) throws SQLException {
    return connection.unwrap(PGConnection.class).getCopyAPI();
  }
}
