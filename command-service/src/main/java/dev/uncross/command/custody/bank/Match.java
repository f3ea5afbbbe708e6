package dev.uncross.command.custody.bank;

import dev.uncross.shared.bank.Disposition;
import dev.uncross.shared.bank.SuspenseReason;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a statement line turned out to be. */
record Match(
    Disposition disposition,
    @Nullable String accountId,
    List<String> paymentIds,
    @Nullable SuspenseReason reason) {

  static Match account(Disposition disposition, String accountId) {
    return new Match(disposition, accountId, List.of(), null);
  }

  static Match paid(List<String> paymentIds) {
    return new Match(Disposition.PAID, null, paymentIds, null);
  }

  /** The account, if given, is the one that the line seems to be meant for. */
  static Match suspended(SuspenseReason reason, @Nullable String accountId) {
    return new Match(Disposition.SUSPENDED, accountId, List.of(), reason);
  }
}
