package dev.uncross.query.account.balance;

import dev.uncross.query.machinery.read.Rows;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountState;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * An account after one of its events.
 *
 * @param latest the latest time of any event so far, since requests commit a little out of time
 *     order
 * @param movements how many of its events are on its statement
 */
public record PastAccount(
    long position, long sequence, Instant latest, long movements, AccountState state) {
  /** One is stored after every so many events. */
  static final int EVERY = 16;

  public static PastAccount fold(@Nullable PastAccount before, long position, AccountEvent event) {
    long moved = event.effect().isPresent() ? 1 : 0;
    return before == null
        ? new PastAccount(position, 0, event.at(), moved, AccountState.fold(null, event))
        : new PastAccount(
            position,
            before.sequence + 1,
            event.at().isAfter(before.latest) ? event.at() : before.latest,
            before.movements + moved,
            AccountState.fold(before.state, event));
  }

  /** Each account has its own turn, so that they do not all fall due in one round. */
  static boolean isStoredAt(String stream, long sequence) {
    return sequence >= EVERY / 2 && (sequence + stream.hashCode()) % EVERY == 0;
  }

  /** {@link #latest} as the database holds it, rounded up. */
  public Instant latestInMicros() {
    return latest.plusNanos(999).truncatedTo(ChronoUnit.MICROS);
  }

  /**
   * The condition under which a row of {@code account_snapshot} is used. Without a damaged one, a
   * fold begins earlier.
   */
  public static final String UNDAMAGED =
      "digest = encode(sha256(convert_to(concat_ws(' ', stream, position, (extract(epoch from latest) * 1000000)::bigint, movements, snapshot), 'UTF8')), 'hex')";

  static PastAccount of(ResultSet row, int number) throws SQLException {
    return Rows.json(row, "snapshot", PastAccount.class);
  }

  String stream() {
    return state.stream();
  }
}
