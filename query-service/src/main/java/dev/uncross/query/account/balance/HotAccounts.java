package dev.uncross.query.account.balance;

import dev.uncross.query.machinery.projection.Recorded;
import dev.uncross.shared.account.AccountState;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The accounts that this node has folded last, which spares the projection reading their rows back.
 * A state is used only for the very next event of its stream. So it does not matter which node took
 * the batches in between, or that one was rolled back.
 */
final class HotAccounts {
  private static final int MAX_ACCOUNTS = 100_000;

  private final Map<String, Hot> byStream = new ConcurrentHashMap<>();

  /**
   * The table is named by its object id, so that nothing from the rows which a rebuild replaces
   * reaches the new ones.
   */
  private record Hot(String table, long sequence, AccountState state) {}

  /** The account as it was just before this event, if that is known. */
  Optional<AccountState> before(String table, Recorded next) {
    return Optional.ofNullable(byStream.get(next.stream()))
        .filter(hot -> hot.sequence() == next.sequence() - 1 && hot.table().equals(table))
        .map(Hot::state);
  }

  void after(String table, Recorded last, AccountState state) {
    String stream = last.stream();
    if (byStream.size() < MAX_ACCOUNTS || byStream.containsKey(stream)) {
      byStream.put(stream, new Hot(table, last.sequence(), state));
    }
  }
}
