package dev.uncross.standalone.sandbox;

import static java.util.Objects.requireNonNull;

import dev.uncross.plumbing.problem.CannotStart;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import javax.sql.DataSource;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.JdbcTemplate;

/** The one row that marks a database as a sandbox's and keeps its time over a restart. */
public final class SandboxStore {
  private final JdbcOperations jdbc;

  public SandboxStore(DataSource dataSource) {
    this.jdbc = new JdbcTemplate(dataSource);
  }

  /** Simulated time must never mix with a real venue's, in either direction. */
  public void requireNoSandbox() {
    if (exists("sandbox.clock")) {
      throw new CannotStart(
          "This data is a sandbox's, with a simulated clock. Run it with 'uncross sandbox', or pass another --data.");
    }
  }

  /** Asks for the time at which the sandbox stopped, or for the real time if it is new. */
  public static final Instant WHERE_IT_STOPPED = Instant.EPOCH;

  /** The time to start at: the later of the one asked for and the one at which it stopped. */
  public Instant resume(Instant wanted) {
    if (!exists("sandbox.clock")) {
      if (hasJournal()) {
        throw new CannotStart(
            "This data is a real venue's, and cannot become a sandbox. Pass another --data.");
      }
      jdbc.execute(
          """
          begin;
          create schema sandbox;
          create table sandbox.clock as select timestamptz '-infinity' as now;
          commit""");
      return advance(
          wanted.equals(WHERE_IT_STOPPED) ? Instant.now().truncatedTo(ChronoUnit.SECONDS) : wanted);
    }
    return advance(wanted);
  }

  /** Whether any venue has run on this database. */
  public boolean hasJournal() {
    return exists("journal.event");
  }

  Instant advance(Instant to) {
    return requireNonNull(
            jdbc.queryForObject(
                "update sandbox.clock set now = greatest(now, ?) returning now",
                OffsetDateTime.class,
                to.atOffset(ZoneOffset.UTC)))
        .toInstant();
  }

  private boolean exists(String table) {
    return jdbc.queryForObject("select to_regclass(?)::text", String.class, table) != null;
  }
}
