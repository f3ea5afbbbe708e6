package dev.uncross.command.custody.dividend;

import static java.util.Comparator.comparingInt;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.account.state.AccountCommand.PayDividend;
import dev.uncross.command.custody.payment.Payments;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.job.Job;
import dev.uncross.command.machinery.job.Stage;
import dev.uncross.command.machinery.journal.Chunks;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.market.state.MarketCommand;
import dev.uncross.shared.account.AccountEvent.DividendTakenBack;
import dev.uncross.shared.custody.DividendFunds;
import dev.uncross.shared.dividend.DividendTerms;
import dev.uncross.shared.dividend.Entitlement;
import dev.uncross.shared.dividend.EntitlementEvent.EntitlementsPaid;
import dev.uncross.shared.dividend.EntitlementEvent.EntitlementsRecorded;
import dev.uncross.shared.dividend.EntitlementEvent.EntitlementsTakenBack;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.DividendCancelled;
import dev.uncross.shared.market.MarketEvent.DividendRecorded;
import dev.uncross.shared.market.Pending;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** The steps of a dividend (rule 2.2(4)). */
@Component
public class Dividends {

  private final AccountCache accountCache;
  private final Custody custody;
  private final Payments payments;

  Dividends(AccountCache accountCache, Custody custody, Payments payments) {

    this.accountCache = accountCache;
    this.custody = custody;
    this.payments = payments;
  }

  /** What today's holders would get, reserved certificates included. */
  List<Entitlement> entitlements(String marketId, DividendTerms terms) {
    return accountCache.accounts(marketId, account -> account.certificates() > 0).stream()
        .map(account -> terms.entitlement(account.accountId(), account.certificates()))
        .toList();
  }

  /** What the holders would get of the last cancelled dividend with the same record time. */
  Optional<List<Entitlement>> asReplaced(
      Transaction transaction, String marketId, DividendTerms terms) {
    return custody
        .in(transaction, marketId)
        .dividends()
        .filter(
            old ->
                old.cancelled()
                    && old.recorded() != null
                    && old.terms().recordAt().equals(terms.recordAt()))
        .max(comparingInt(DividendFunds::number))
        .map(
            old ->
                recordedOf(transaction, old)
                    .map(held -> terms.entitlement(held.accountId(), held.certificates()))
                    .toList());
  }

  /** Fixes who gets what, watching the market, so that no transfer slips in between. */
  public Job recording(String marketId, Pending.Dividend dividend) {
    int number = dividend.number();
    return Job.step(
        transaction -> {
          transaction.watchMarket(marketId);
          DividendFunds funds = custody.in(transaction, marketId).dividend(number);
          List<Entitlement> entitlements =
              funds.replacement()
                  ? asReplaced(transaction, marketId, dividend.terms()).orElseThrow()
                  : entitlements(marketId, dividend.terms());
          List<List<Entitlement>> chunks = Chunks.of(entitlements, Chunks.ACCOUNTS);
          Instant now = transaction.now();
          transaction.send(
              new MarketCommand.Note(funds.recording(entitlements, chunks.size(), now)));
          Stage.plan(
              transaction,
              chunks,
              (chunk, due) -> new EntitlementsRecorded(marketId, number, chunk, due, now));
        });
  }

  public Job paying(DividendRecorded dividend) {
    return Job.planned(
        dividend.chunks(),
        chunk -> Streams.entitlements(dividend.marketId(), dividend.dividend(), chunk),
        new Stage<>(
            EntitlementsRecorded.class,
            EntitlementsRecorded.class,
            (plan, now) ->
                new EntitlementsPaid(plan.marketId(), plan.dividend(), plan.chunk(), now),
            (transaction, plan) ->
                transaction.sendAll(
                    plan.entitlements().stream()
                        .map(
                            due ->
                                new PayDividend(
                                    plan.marketId(), plan.dividend(), due, transaction.now()))
                        .toList())));
  }

  /** Only from the chunks that were paid. */
  public Job takingBack(DividendCancelled cancelled) {
    return Job.planned(
        cancelled.chunks(),
        chunk -> Streams.entitlements(cancelled.marketId(), cancelled.dividend(), chunk),
        new Stage<>(
            EntitlementsRecorded.class,
            EntitlementsPaid.class,
            (plan, now) ->
                new EntitlementsTakenBack(plan.marketId(), plan.dividend(), plan.chunk(), now),
            (transaction, plan) -> takeBack(transaction, plan.entitlements(), cancelled)));
  }

  private void takeBack(
      Transaction transaction, List<Entitlement> paid, DividendCancelled cancelled) {
    String marketId = cancelled.marketId();
    transaction.load(
        paid.stream().map(each -> Streams.account(marketId, each.accountId())).toList());
    for (Entitlement each : paid) {
      payments.correct(
          transaction,
          new DividendTakenBack(
              marketId,
              each.accountId(),
              cancelled.dividend(),
              each.gross().negated(),
              each.tax().negated(),
              cancelled.reasonRef(),
              transaction.now()));
    }
  }

  /** What a dividend costs its issuer; until its record time, for today's holders. */
  public DividendRecorded costOf(String marketId, DividendFunds dividend) {
    return dividend.totalsFor(() -> entitlements(marketId, dividend.terms()));
  }

  /** Whether a recorded dividend that is not paid yet has an entitlement for the account. */
  public boolean isOwedTo(Transaction transaction, String marketId, String accountId) {
    return custody
        .in(transaction, marketId)
        .dividends()
        .filter(dividend -> !dividend.paid() && !dividend.cancelled())
        .flatMap(dividend -> recordedOf(transaction, dividend))
        .anyMatch(entitlement -> entitlement.accountId().equals(accountId));
  }

  /** None before its record time. */
  private static Stream<Entitlement> recordedOf(Transaction transaction, DividendFunds dividend) {
    return Stream.ofNullable(dividend.recorded())
        .flatMap(
            totals ->
                IntStream.rangeClosed(1, totals.chunks())
                    .mapToObj(
                        chunk -> Streams.entitlements(totals.marketId(), totals.dividend(), chunk)))
        .flatMap(
            stream ->
                ((EntitlementsRecorded) transaction.events(stream).get(0)).entitlements().stream());
  }
}
