package dev.uncross.command.custody.suspense;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.custody.BankLine;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Somewhere that a suspended line can be sent to, and be taken back from. Each is a bean. */
public interface Destination {
  Set<Resolution> resolutions();

  /**
   * Does all that the line means there. Returns what is to be placed: the line, or its part without
   * the bank's charges.
   */
  BankLine take(
      Transaction transaction, BankLine line, Assignment wanted, @Nullable String reasonRef);

  /**
   * Undoes that, whether the operator or an import did it. It may put the line back in suspense on
   * its way.
   */
  void release(Transaction transaction, BankLine line, String reasonRef);

  /** After a line has gone to the thing with this id, or has left it. */
  default void changed(
      Transaction transaction, String marketId, String id, @Nullable String reasonRef) {}

  /** Whether scheduled work may have been waiting for the money. */
  default boolean fundsWork() {
    return false;
  }

  /** For things that are numbered. */
  static int number(String what, Assignment wanted) {
    String id = requireNonNull(wanted.id());
    if (!id.matches("[1-9][0-9]{0,8}")) {
      throw Refusal.notFound(what + " " + id);
    }
    return Integer.parseInt(id);
  }
}
