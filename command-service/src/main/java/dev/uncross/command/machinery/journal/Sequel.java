package dev.uncross.command.machinery.journal;

import java.util.List;
import java.util.function.Function;

/** Adds to a transaction what follows from its events, whichever write or job has staged them. */
public interface Sequel {
  /** It sees every transaction, so it must be quick to pass one over. */
  void follow(Transaction transaction);

  /** The work, and then all that follows from it. */
  static <R> Function<Transaction, R> after(Function<Transaction, R> work, List<Sequel> sequels) {
    return transaction -> {
      R result = work.apply(transaction);
      sequels.forEach(sequel -> sequel.follow(transaction));
      return result;
    };
  }
}
