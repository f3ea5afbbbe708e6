package dev.uncross.plumbing.journal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.format.Chain;
import dev.uncross.format.Link;
import dev.uncross.plumbing.database.Primary;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.sql.SQLTransientException;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.TransientDataAccessResourceException;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/**
 * The journal as this node has seen it. Nothing that was read is used before the synchronous
 * standby has it too, and once anything that was used is gone, the node stops for good.
 *
 * <p>A hash covers all before it, so it is enough to keep asking for the last link: on every new
 * connection, under the head's lock, and with every poll.
 */
@Component
public class ReplicationGuard implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(ReplicationGuard.class);

  /** Earlier links only serve to say where a loss begins. */
  private static final int REMEMBERED = 10_000;

  /** A server that is silent for this long may have been replaced, which a new connection finds. */
  private static final Duration SILENCE = Duration.ofSeconds(5);

  private final Primary primary;
  private final Deque<Link> links = new ArrayDeque<>();
  private final AtomicReference<@Nullable Loss> loss = new AtomicReference<>();
  private volatile Link last = new Link(0, Chain.ORIGIN);

  /**
   * Guards the fields below it. The connection is not the pool's, so that no reader waits for one.
   */
  private final Lock looking = new ReentrantLock();

  private @Nullable Connection connection;
  private @Nullable ReplicationTables ownTables;
  private ReplicationTables.@Nullable Look firstLook;
  private boolean reported;

  public ReplicationGuard(Primary primary) {
    this.primary = primary;
    primary.guardWith(
        fresh -> {
          if (loss.get() != null || !isIn(new ReplicationTables(fresh), last)) {
            throw new SQLTransientConnectionException(requireNonNull(loss.get()).words());
          }
        });
  }

  public Optional<Loss> loss() {
    return Optional.ofNullable(loss.get());
  }

  /** Changes when the database's server does, whose other tables may then be behind. */
  public long epoch() {
    return primary.epoch();
  }

  /**
   * Runs a query, and returns what it found once the journal is safe up to the position in that.
   */
  public <T> T read(Supplier<T> query, ToLongFunction<T> position) {
    long epoch = epoch();
    T found = query.get();
    long wanted = position.applyAsLong(found);
    if (wanted > last.position()) {
      lookUnlessAt(wanted);
    }
    requireNoLoss();
    if (epoch != epoch() || wanted > last.position()) {
      throw unavailable("The database changed servers during a read");
    }
    return found;
  }

  /**
   * Throws unless a journal that ends in this head, as this session sees it, has all that was seen.
   */
  public void requireIn(JdbcOperations session, Link head) {
    Link seen = last;
    requireNoLoss();
    if (!seen.equals(head)
        && (seen.position() >= head.position() || !ReplicationTables.has(session, seen))) {
      look();
      throw unavailable("The journal is not as it was");
    }
  }

  /** Takes note of this node's own commit, which began in that epoch. */
  public void stored(Link head, long epoch) {
    raise(head);
    if (epoch != epoch()) {
      onOwnConnection(tables -> isIn(tables, head));
    }
    requireNoLoss();
  }

  /** Returns the last position that is safe, having asked the database. */
  public long look() {
    lookUnlessAt(Long.MAX_VALUE);
    return last.position();
  }

  private void lookUnlessAt(long wanted) {
    onOwnConnection(
        tables -> {
          Link seen = last;
          if (seen.position() < wanted) {
            ReplicationTables.Look look = tables.look();
            if (isReportedSinceStart(look)) {
              reported = true;
              stop(tables.lastReported());
            } else if (!look.head().equals(seen) && isIn(tables, seen)) {
              tables.awaitStandby();
              raise(look.head());
            }
          }
        });
    requireNoLoss();
  }

  /** A node that had not seen the lost events must stop too. One started since is meant to run. */
  private boolean isReportedSinceStart(ReplicationTables.Look look) {
    firstLook = requireNonNullElse(firstLook, look);
    OffsetDateTime known = requireNonNullElse(firstLook.lastReport(), OffsetDateTime.MIN);
    return look.lastReport() != null && look.lastReport().isAfter(known);
  }

  private void onOwnConnection(Consumer<ReplicationTables> work) {
    looking.lock();
    try {
      if (connection == null || connection.isClosed()) {
        connection = primary.getConnection();
        connection.setNetworkTimeout(Runnable::run, (int) SILENCE.toMillis());

        ownTables = new ReplicationTables(connection);
      }
      work.accept(requireNonNull(ownTables));
    } catch (SQLException e) {
      throw new CannotGetJdbcConnectionException("The journal cannot be looked at", e);
    } finally {
      reportLoss();
      looking.unlock();
    }
  }

  private boolean isIn(ReplicationTables tables, Link link) {
    if (tables.has(link)) {
      return true;
    }
    stop(new Loss(tables.lastOf(remembered()), link));
    return false;
  }

  private void stop(Loss found) {
    if (loss.compareAndSet(null, found)) {
      log.error(found.words());
      primary.cutAll();
    }
  }

  private void reportLoss() {
    Loss found = loss.get();
    if (found != null && !reported) {
      try (Connection unguarded = primary.unguarded()) {
        new ReplicationTables(unguarded).report(found);
        reported = true;
      } catch (SQLException | DataAccessException e) {
        log.debug("The loss is not reported yet", e);
      }
    }
  }

  private synchronized void raise(Link link) {
    if (link.position() > last.position()) {
      last = link;
      links.add(link);
      if (links.size() > REMEMBERED) {
        links.remove();
      }
    }
  }

  private synchronized List<Link> remembered() {
    return List.copyOf(links);
  }

  private void requireNoLoss() {
    Loss found = loss.get();
    if (found != null) {
      throw unavailable(found.words());
    }
  }

  private static DataAccessException unavailable(String why) {
    return new TransientDataAccessResourceException(why, new SQLTransientException(why));
  }

  @Override
  public void close() throws SQLException {
    looking.lock();
    try {
      if (connection != null) {
        connection.close();
      }
    } finally {
      looking.unlock();
    }
  }
}
