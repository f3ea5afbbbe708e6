package dev.uncross.command.market.operator;

import dev.uncross.command.machinery.journal.Transaction;

/**
 * A setting that the journal has to show. Each is a bean, and is recorded when a node starts,
 * before it takes any request.
 */
public interface Published {
  /** Records nothing if the journal says the same already. */
  void publish(Transaction transaction);
}
