package dev.uncross.command.custody.dividend;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.account.state.AccountCommand.PayDividend;
import dev.uncross.command.custody.payment.Payments;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.job.Job;
import dev.uncross.command.machinery.job.Stage;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.market.state.Due;
import dev.uncross.command.market.state.Duty;
import dev.uncross.command.market.state.MarketCommand.Note;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.shared.account.AccountEvent.DividendTakenBack;
import dev.uncross.shared.dividend.Entitlement;
import dev.uncross.shared.dividend.EntitlementEvent.EntitlementsPaid;
import dev.uncross.shared.dividend.EntitlementEvent.EntitlementsRecorded;
import dev.uncross.shared.dividend.EntitlementEvent.EntitlementsTakenBack;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.DividendCancelled;
import dev.uncross.shared.market.MarketEvent.DividendCompleted;
import dev.uncross.shared.market.MarketEvent.DividendRecorded;
import dev.uncross.shared.market.MarketEvent.DividendUndone;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.Pending;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** The steps of a dividend (rule 2.2(4)), as jobs. */
@Component
@Order(Duty.DIVIDENDS)
public class Dividends implements Duty {
  private final AccountCache accounts;
  private final Custody custody;
  private final Entitlements entitlements;
  private final Payments payments;

  Dividends(AccountCache accounts, Custody custody, Entitlements entitlements, Payments payments) {
    this.accounts = accounts;
    this.custody = custody;
    this.entitlements = entitlements;
    this.payments = payments;
  }

  @Override
  public void list(MarketState market, Consumer<Due> agenda) {
    String id = market.marketId();
    for (DividendCancelled cancelled : market.pending().takeBacks()) {
      agenda.accept(
          new Due(
              Due.FIRST_OF_ALL,
              cancelled,
              () ->
                  takingBack(cancelled)
                      .then(
                          Job.sending(
                              now ->
                                  new Note(new DividendUndone(id, cancelled.dividend(), now))))));
    }
    for (Pending.Dividend dividend : market.pending().dividends()) {
      DividendRecorded recorded = dividend.recorded();
      if (recorded == null) {
        agenda.accept(
            new Due(dividend.terms().recordAt(), dividend, () -> recording(id, dividend)));
      } else if (!dividend.awaitsFunding()) {
        agenda.accept(
            new Due(
                dividend.terms().payAt(),
                recorded,
                () ->
                    paying(recorded)
                        .then(
                            Job.sending(
                                now ->
                                    new Note(new DividendCompleted(id, dividend.number(), now))))));
      }
    }
  }

  private Job recording(String marketId, Pending.Dividend dividend) {
    return Job.step(transaction -> entitlements.record(transaction, marketId, dividend.number()));
  }

  private Job paying(DividendRecorded dividend) {
    boolean payOut = paysOut(dividend.marketId(), dividend.dividend());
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
                                    plan.marketId(),
                                    plan.dividend(),
                                    due,
                                    payOut ? Ids.compact() : null,
                                    transaction.now()))
                        .toList())));
  }

  /** Only from the chunks that were paid. */
  private Job takingBack(DividendCancelled cancelled) {
    boolean paidOut = paysOut(cancelled.marketId(), cancelled.dividend());
    return Job.planned(
        cancelled.chunks(),
        chunk -> Streams.entitlements(cancelled.marketId(), cancelled.dividend(), chunk),
        new Stage<>(
            EntitlementsRecorded.class,
            EntitlementsPaid.class,
            (plan, now) ->
                new EntitlementsTakenBack(plan.marketId(), plan.dividend(), plan.chunk(), now),
            (transaction, plan) -> takeBack(transaction, plan.entitlements(), cancelled, paidOut)));
  }

  static DividendTakenBack takenBack(
      String marketId, int dividend, Entitlement paid, String reasonRef, Instant now) {
    return new DividendTakenBack(
        marketId,
        paid.accountId(),
        dividend,
        paid.gross().negated(),
        paid.tax().negated(),
        reasonRef,
        now);
  }

  private void takeBack(
      Transaction transaction,
      List<Entitlement> paid,
      DividendCancelled cancelled,
      boolean paidOut) {
    transaction.load(
        paid.stream()
            .map(each -> Streams.account(cancelled.marketId(), each.accountId()))
            .toList());
    for (Entitlement each : paid) {
      if (paidOut) {
        // Or the holder's own cash would be taken, and sent to their bank as this dividend.
        payments
            .waitingOf(
                transaction, accounts.in(transaction, cancelled.marketId(), each.accountId()))
            .stream()
            .filter(payment -> Objects.equals(payment.origin().dividend(), cancelled.dividend()))
            .forEach(
                payment ->
                    payments.undo(
                        transaction,
                        payment,
                        Payments.Undoing.cancellation(cancelled.reasonRef())));
      }
      payments.correct(
          transaction,
          takenBack(
              cancelled.marketId(),
              cancelled.dividend(),
              each,
              cancelled.reasonRef(),
              transaction.now()));
    }
  }

  private boolean paysOut(String marketId, int number) {
    return custody.now(marketId).dividend(number).declared().payOut();
  }
}
