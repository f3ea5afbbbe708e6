package dev.uncross.query.machinery.projection;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Subscription;
import dev.uncross.plumbing.worker.Workers;
import dev.uncross.shared.venue.ReadModel;
import dev.uncross.shared.venue.VenueEvent;
import dev.uncross.shared.venue.VenueEvent.RebuildRequested;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionOperations;

/**
 * Rebuilds a projection beside the live one, which goes on answering, and swaps the two when they
 * are at the same position. Its progress is in the database, so any node carries it on.
 */
@Component
class Rebuilder {
  private final JournalReader journal;
  private final ReadModels live;
  private final List<Projection> projections;
  private final JdbcOperations jdbc;
  private final TransactionOperations transactions;

  /** The position of the latest request for each projection, and how many requests were read. */
  private final Map<ReadModel, Long> requests = new ConcurrentHashMap<>();

  private long lastRequestRead = -1;

  Rebuilder(
      JournalReader journal,
      ReadModels live,
      List<Projection> projections,
      JdbcOperations jdbc,
      TransactionOperations transactions,
      Workers workers) {
    this.journal = journal;
    this.live = live;
    this.projections = projections;
    this.jdbc = jdbc;
    this.transactions = transactions;
    workers.warmUp("rebuilds", Duration.ofMillis(300), this::step);
  }

  /** A projection's rebuild: the request last taken up, and how far it is unless it is done. */
  record Progress(ReadModel projection, long request, @Nullable Long reached) {}

  /** How far a rebuild is, for each projection that has one under way or waiting. */
  Map<ReadModel, Long> underWay() {
    readRequests();
    Map<ReadModel, Long> underWay = new EnumMap<>(ReadModel.class);
    for (Progress progress : jdbc.query("select * from query.rebuild", Rebuilder::progress)) {
      if (isOutdated(progress)) {
        underWay.put(progress.projection(), 0L);
      } else if (progress.reached() != null) {
        underWay.put(progress.projection(), progress.reached());
      }
    }
    return underWay;
  }

  private synchronized void readRequests() {
    for (StoredEvent request : journal.tails(Map.of(VenueEvent.REBUILDS_STREAM, lastRequestRead))) {
      requests.put(((RebuildRequested) request.decode()).projection(), request.position());
      lastRequestRead = request.sequence();
    }
  }

  private boolean step() {
    Set<ReadModel> wanted = underWay().keySet();
    for (Projection projection : projections) {
      if (wanted.contains(projection.name)) {
        try {
          transactions.executeWithoutResult(status -> advance(projection));
        } catch (DataAccessException e) {
          if (!(e.getCause() instanceof SQLException sql && "55P03".equals(sql.getSQLState()))) {
            throw e;
          }
          return false; // A long read holds a table; the swap waits for a quieter moment.
        }
      }
    }
    return !wanted.isEmpty();
  }

  private void advance(Projection projection) {
    String name = projection.name.name();
    Progress progress =
        jdbc.queryForObject(
            "select * from query.rebuild where projection = ? for update",
            Rebuilder::progress,
            name);
    jdbc.execute("set local search_path = query_rebuild");
    Long reached = progress.reached();
    if (isOutdated(progress)) {
      for (String table : projection.tables) {
        createEmptyCopy(table);
      }
      jdbc.update(
          "update query.rebuild set request = ?, reached = 0 where projection = ?",
          requests.get(projection.name),
          name);
    } else if (reached != null && live.position() - reached > Subscription.BATCH) {
      jdbc.update(
          "update query.rebuild set reached = ? where projection = ?",
          replay(projection, reached, live.position()),
          name);
    } else if (reached != null) {
      swapIn(projection, reached);
      jdbc.update("update query.rebuild set reached = null where projection = ?", name);
    }
  }

  private void createEmptyCopy(String table) {
    String storage =
        jdbc.queryForObject(
            "select coalesce(' with (' || array_to_string(reloptions, ',') || ')', '') from pg_class where oid = ?::regclass",
            String.class,
            "query." + table);
    jdbc.execute(
        "drop table if exists query_rebuild.%1$s; create table query_rebuild.%1$s (like query.%1$s including all)%2$s"
            .formatted(table, storage));
  }

  private void swapIn(Projection projection, long from) {
    long target = live.lockProgress();
    long reached = from;
    while (reached < target) {
      reached = replay(projection, reached, target);
    }
    // Shorter than the deadlock check, so that it is the swap that gives way and never a query.
    jdbc.execute("set local lock_timeout = '100ms'");
    for (String table : projection.tables) {
      jdbc.execute(
          "drop table query.%1$s; alter table query_rebuild.%1$s set schema query"
              .formatted(table));
    }
  }

  private long replay(Projection projection, long from, long to) {
    JournalReader.Stretch stretch =
        journal.read(from, to, ReadModels.selectionOf(List.of(projection)), Subscription.BATCH);
    projection.apply(Recorded.decode(stretch.events()));
    return stretch.reached();
  }

  private boolean isOutdated(Progress progress) {
    return progress.request() < requests.getOrDefault(progress.projection(), 0L);
  }

  private static Progress progress(ResultSet row, int number) throws SQLException {
    return new Progress(
        ReadModel.valueOf(row.getString("projection")),
        row.getLong("request"),
        row.getObject("reached", Long.class));
  }
}
