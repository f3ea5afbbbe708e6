package dev.uncross.plumbing.journal;

import static java.util.Objects.requireNonNull;

import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.transaction.support.TransactionOperations;

/** Where a {@link Subscription} keeps its position, which decides whether it may replay events. */
public interface Bookmark {
  /**
   * Runs a step that reads on from one position and returns the next.
   *
   * @param known the position that this process has seen the subscription reach
   */
  long move(long known, LongUnaryOperator step);

  /** Whether its reader is given the same events again after a start, and on every node. */
  boolean replays();

  /**
   * For a reader whose state is in memory, and so has to be built again after every start.
   *
   * @param restore loads what was saved of that state, and returns the position that it is of
   */
  static Bookmark inMemory(LongSupplier restore) {
    return new Bookmark() {
      private boolean restored;

      @Override
      public long move(long known, LongUnaryOperator step) {
        long from = restored ? known : restore.getAsLong();
        long reached = step.applyAsLong(from);
        restored = true;
        return reached;
      }

      @Override
      public boolean replays() {
        return true;
      }
    };
  }

  /**
   * A table of one row, which commits together with whatever the reader writes. Nodes take turns on
   * that row's lock, so each event is handled once, by whichever node comes first.
   */
  record Stored(JdbcOperations jdbc, TransactionOperations transactions, String table)
      implements Bookmark {
    @Override
    public long move(long known, LongUnaryOperator step) {
      return transactions.execute(
          status -> {
            long from = lock();
            long reached = step.applyAsLong(from);
            if (reached > from) {
              jdbc.update("update " + table + " set position = ?", reached);
            }
            return reached;
          });
    }

    @Override
    public boolean replays() {
      return false;
    }

    /** Locks the position until the current transaction ends, and returns it. */
    public long lock() {
      return requireNonNull(
          jdbc.queryForObject("select position from " + table + " for update", Long.class));
    }
  }
}
