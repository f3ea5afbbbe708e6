package dev.uncross.command.custody.state;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.bank.BankEvent.LineReopened;
import dev.uncross.shared.bank.BankEvent.SuspenseResolved;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.custody.BankLine;
import org.jspecify.annotations.Nullable;

/** Records a line's way out of suspense, and back. What that means elsewhere is for the caller. */
public final class LineMoves {
  private LineMoves() {}

  public static SuspenseResolved resolve(
      Transaction transaction,
      BankLine line,
      Resolution to,
      @Nullable String target,
      @Nullable String reasonRef) {
    return resolve(transaction, line, to, target, reasonRef, /* setsIban= */ false);
  }

  public static SuspenseResolved resolve(
      Transaction transaction,
      BankLine line,
      Resolution to,
      @Nullable String target,
      @Nullable String reasonRef,
      boolean setsIban) {
    requireWaiting(line);
    var resolved =
        new SuspenseResolved(
            line.marketId(),
            line.lineId(),
            line.amount(),
            to,
            target,
            null,
            reasonRef,
            setsIban,
            transaction.now());
    transaction.record(resolved);
    return resolved;
  }

  /**
   * Its details are its own again, so that they are not erased with an account that it has left.
   */
  public static void reopen(
      Transaction transaction,
      BankLine line,
      @Nullable String detailsRef,
      @Nullable String reasonRef) {
    transaction.record(
        new LineReopened(
            line.marketId(),
            line.lineId(),
            line.amount(),
            requireNonNull(line.resolution()),
            line.targets().size() == 1 ? line.targets().get(0) : null,
            detailsRef,
            reasonRef,
            transaction.now()));
    Vault.of(transaction).handOver(line.refs(), line.owner());
  }

  public static BankLine requireWaiting(BankLine line) {
    if (!line.waits()) {
      throw new Refusal(
          Code.WRONG_PHASE, "Line " + line.lineId() + " has already left the suspense list.");
    }
    return line;
  }
}
