package dev.uncross.command.machinery.usecase;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.plumbing.access.Caller;

/**
 * What a caller may write, as far as that changes with the journal and so must hold at the append.
 */
public interface WriteAccess {
  /** Before anything is decided. */
  void requireMayWrite(Transaction transaction, Caller caller);

  /** For all that has been staged. */
  void requireOwn(Transaction transaction, Caller caller);
}
