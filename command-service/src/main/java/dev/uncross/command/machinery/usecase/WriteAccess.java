package dev.uncross.command.machinery.usecase;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.plumbing.access.AccountOwners.AccountKey;
import dev.uncross.plumbing.access.Caller;
import org.jspecify.annotations.Nullable;

/**
 * What a caller may write, as far as that changes with the journal and so must hold at the append.
 */
public interface WriteAccess {
  /** Before anything is decided. The account is the one that the request addresses, if any. */
  void requireMayWrite(Transaction transaction, Caller caller, @Nullable AccountKey account);

  /** For all that has been staged. */
  void requireOwn(Transaction transaction, Caller caller);
}
