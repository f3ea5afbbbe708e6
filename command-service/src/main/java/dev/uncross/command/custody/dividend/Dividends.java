package dev.uncross.command.custody.dividend;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.custody.dividend.EntitlementsCommand.DividendPayments;
import dev.uncross.command.custody.dividend.EntitlementsCommand.PayEntitlements;
import dev.uncross.command.custody.dividend.EntitlementsCommand.RecordEntitlements;
import dev.uncross.command.machinery.journal.Chunks;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.market.state.MarketCommand.RecordDividend;
import dev.uncross.shared.dividend.DividendTerms;
import dev.uncross.shared.dividend.Entitlement;
import dev.uncross.shared.dividend.EntitlementEvent.EntitlementsRecorded;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.DividendRecorded;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.Pending;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.springframework.stereotype.Component;

/** The two steps of a dividend (rule 2.2(4)). */
@Component
public class Dividends {
  private final Journal journal;
  private final AccountCache accountCache;

  Dividends(Journal journal, AccountCache accountCache) {
    this.journal = journal;
    this.accountCache = accountCache;
  }

  /** What today's holders would get, reserved certificates included. */
  List<Entitlement> entitlements(String marketId, DividendTerms terms) {
    return accountCache.accounts(marketId, account -> account.certificates() > 0).stream()
        .map(account -> terms.entitlement(account.accountId(), account.certificates()))
        .toList();
  }

  /** Fixes who gets what, while nobody else can append, so that no transfer slips in between. */
  public void record(String marketId, Pending.Dividend dividend, Predicate<Transaction> stillDue) {
    accountCache.catchUp();
    journal.transactAlone(
        Journal.SYSTEM,
        transaction -> {
          if (!stillDue.test(transaction)) {
            return false;
          }
          List<Entitlement> entitlements = entitlements(marketId, dividend.terms());
          List<List<Entitlement>> chunks = Chunks.of(entitlements, Chunks.ACCOUNTS);
          Instant now = transaction.now();
          transaction.send(
              new RecordDividend(marketId, dividend.number(), entitlements, chunks.size(), now));
          transaction.sendAll(
              IntStream.range(0, chunks.size())
                  .mapToObj(
                      i ->
                          new RecordEntitlements(
                              marketId, dividend.number(), i + 1, chunks.get(i), now))
                  .toList());
          return true;
        });
  }

  /** Pays the chunks that are not paid yet. */
  public void pay(DividendRecorded dividend, Predicate<Transaction> stillDue) {
    for (int chunk : IntStream.rangeClosed(1, dividend.chunks()).toArray()) {
      journal.run(
          transaction -> {
            if (stillDue.test(transaction)) {
              var pay =
                  new PayEntitlements(
                      dividend.marketId(), dividend.dividend(), chunk, transaction.now());
              transaction.sendAll(transaction.ask(pay, DividendPayments.class).commands());
            }
          });
    }
  }

  /** Whether a recorded dividend that is not completed yet has an entitlement for the account. */
  public boolean isOwedTo(Transaction transaction, MarketState market, String accountId) {
    return market.pending().dividends().stream()
        .map(Pending.Dividend::recorded)
        .filter(Objects::nonNull)
        .flatMap(
            recorded ->
                IntStream.rangeClosed(1, recorded.chunks())
                    .mapToObj(
                        chunk ->
                            Streams.entitlements(market.marketId(), recorded.dividend(), chunk)))
        .flatMap(
            stream ->
                ((EntitlementsRecorded) transaction.events(stream).get(0)).entitlements().stream())
        .anyMatch(entitlement -> entitlement.accountId().equals(accountId));
  }
}
