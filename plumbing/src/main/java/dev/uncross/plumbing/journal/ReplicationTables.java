package dev.uncross.plumbing.journal;

import dev.uncross.format.Link;
import dev.uncross.plumbing.database.Columns;
import dev.uncross.plumbing.database.ReplicatedCommits;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.StatementCallback;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** What {@link ReplicationGuard} asks the database, on a connection of its own choosing. */
final class ReplicationTables {
  /**
   * A wait for the standby is cancelled after this, or each attempt would leave a session behind.
   */
  private static final int STANDBY_SECONDS = 3;

  /** An unknown table or schema. A table that may not be read has lost nothing. */
  private static final List<String> NO_JOURNAL = List.of("42P01", "3F000");

  private final JdbcTemplate jdbc;

  /** The journal's end, and when a loss was last reported; null if never. */
  record Look(Link head, @Nullable OffsetDateTime lastReport) {}

  ReplicationTables(Connection connection) {
    jdbc = new JdbcTemplate(new SingleConnectionDataSource(connection, /* suppressClose= */ true));
  }

  Look look() {
    return jdbc.queryForObject(
        "select position, encode(hash, 'hex'), (select max(noticed_at) from journal.loss) from journal.head",
        (row, number) ->
            new Look(
                new Link(row.getLong(1), row.getString(2)),
                row.getObject(3, OffsetDateTime.class)));
  }

  boolean has(Link link) {
    return has(jdbc, link);
  }

  static boolean has(JdbcOperations jdbc, Link link) {
    return link.position() == 0 || lastOf(jdbc, List.of(link)) > 0;
  }

  /** The last of these links that the journal has; 0 if none. */
  long lastOf(List<Link> links) {
    return lastOf(jdbc, links);
  }

  private static long lastOf(JdbcOperations jdbc, List<Link> links) {
    try {
      return Columns.of(Link.class)
          .query(
              jdbc,
              "select position from $rows where decode(hash, 'hex') = (select hash from journal.event where position = given.position) order by 1 desc limit 1",
              links,
              (row, number) -> row.getLong(1))
          .stream()
          .findAny()
          .orElse(0L);
    } catch (BadSqlGrammarException e) {
      if (e.getCause() instanceof SQLException cause && NO_JOURNAL.contains(cause.getSQLState())) {
        return 0;
      }
      throw e;
    }
  }

  /** Returns once the synchronous standby, if there is one, has all that is visible now. */
  void awaitStandby() {
    jdbc.execute(
        (StatementCallback<Boolean>)
            statement -> {
              statement.setQueryTimeout(STANDBY_SECONDS);
              // Only a commit that has written to the log waits, and it waits for all before it.
              statement.execute(
                  """
                  select set_config('synchronous_commit', 'on', true), pg_logical_emit_message(true, 'uncross', '')
                  where current_setting('synchronous_standby_names') <> ''""");
              ReplicatedCommits.require(statement.getWarnings());
              return true;
            });
  }

  void report(Loss loss) {
    jdbc.update(
        "insert into journal.loss (intact_through, seen_position, seen_hash) values (?, ?, ?)",
        loss.intactThrough(),
        loss.seen().position(),
        loss.seen().hash());
  }

  Loss lastReported() {
    return jdbc.queryForObject(
        "select intact_through, seen_position, seen_hash from journal.loss order by noticed_at desc limit 1",
        (row, number) -> new Loss(row.getLong(1), new Link(row.getLong(2), row.getString(3))));
  }
}
