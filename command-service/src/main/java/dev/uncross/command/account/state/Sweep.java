package dev.uncross.command.account.state;

import dev.uncross.command.account.state.AccountCommand.ExpireOrder;
import dev.uncross.command.machinery.journal.Chunks;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.shared.account.AccountState;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.springframework.stereotype.Component;

/** Sends a command to each of many accounts, a chunk to a transaction. */
@Component
public class Sweep {
  private final Journal journal;
  private final AccountCache accountCache;

  Sweep(Journal journal, AccountCache accountCache) {
    this.journal = journal;
    this.accountCache = accountCache;
  }

  /**
   * Goes over the accounts of a market that are wanted. It can be cut short and run again, or run
   * on two nodes at once, so the command must do nothing where it has been done.
   *
   * @param stillDue checked in each transaction, so that a node that slept through the end of this
   *     work cannot carry on with it
   */
  public void run(
      String marketId,
      Predicate<AccountState> wanted,
      Predicate<Transaction> stillDue,
      BiFunction<String, Instant, AccountCommand> commandFor) {
    for (List<AccountState> chunk :
        Chunks.of(accountCache.accounts(marketId, wanted), Chunks.ACCOUNTS)) {
      journal.run(
          transaction -> {
            if (stillDue.test(transaction)) {
              transaction.sendAll(
                  chunk.stream()
                      .map(account -> commandFor.apply(account.accountId(), transaction.now()))
                      .toList());
            }
          });
    }
  }

  /** Expires the orders that are valid no longer than {@code lastDay} (rules 3.2 and 4.2). */
  public void expireOrders(String marketId, LocalDate lastDay, Predicate<Transaction> stillDue) {
    run(
        marketId,
        account -> account.order() != null && account.order().endsBy(lastDay),
        stillDue,
        (accountId, now) -> new ExpireOrder(marketId, accountId, lastDay, now));
  }
}
