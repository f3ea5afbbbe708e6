package dev.uncross.command.machinery.usecase;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.plumbing.access.Caller;

/** Looks over what a write has staged, for something that many kinds of write can get wrong. */
public interface Lookout {
  /**
   * It may refuse the write or add {@link Warnings}, and changes nothing. It sees every write, so
   * it must be quick to pass one over.
   */
  void look(Transaction transaction, Caller caller);
}
