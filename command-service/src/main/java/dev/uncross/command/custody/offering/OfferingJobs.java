package dev.uncross.command.custody.offering;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.account.state.AccountCommand;
import dev.uncross.command.account.state.Sweep;
import dev.uncross.command.custody.payment.Payments;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.job.Job;
import dev.uncross.command.machinery.job.Stage;
import dev.uncross.command.machinery.journal.Chunks;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.market.state.Due;
import dev.uncross.command.market.state.Duty;
import dev.uncross.command.market.state.MarketCache;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.ApplicationEnd;
import dev.uncross.shared.custody.OfferingFunds;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.offering.AllotmentEvent;
import dev.uncross.shared.offering.Allotting;
import dev.uncross.shared.offering.Offer;
import dev.uncross.shared.offering.OfferingEvent;
import dev.uncross.shared.offering.OfferingState;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/**
 * What the schedule does for an offering: decide it once it has closed, and take each outcome to
 * the accounts.
 */
@Component
@Order(Duty.OFFERINGS)
public class OfferingJobs implements Duty {
  private final Journal journal;
  private final Offerings offerings;
  private final MarketCache markets;
  private final Custody custody;
  private final Sweep sweep;
  private final Payments payments;
  private final IssuerMoney issuerMoney;

  OfferingJobs(
      Journal journal,
      Offerings offerings,
      MarketCache markets,
      Custody custody,
      Sweep sweep,
      Payments payments,
      IssuerMoney issuerMoney) {
    this.journal = journal;
    this.offerings = offerings;
    this.markets = markets;
    this.custody = custody;
    this.sweep = sweep;
    this.payments = payments;
    this.issuerMoney = issuerMoney;
  }

  @Override
  public void list(MarketState market, Consumer<Due> agenda) {
    for (MarketEvent.OfferingScheduled offering : market.pending().offerings()) {
      Instant at = requireNonNull(offering.dueAt());
      // A suspended market allots nothing, but finishes what it has begun.
      if (market.suspension() == null || at.equals(Due.FIRST_OF_ALL)) {
        agenda.accept(new Due(at, offering, () -> next(market.marketId(), offering.offering())));
      }
    }
  }

  Job next(String marketId, int number) {
    OfferingState state = journal.read(transaction -> offerings.in(transaction, marketId, number));
    if (state.outcome() == null) {
      return whileUnchanged(state, transaction -> decide(transaction, marketId, number));
    } else if (state.isConcluded()) {
      return new Job(List.of());
    }
    return toAccounts(state)
        .then(whileUnchanged(state, transaction -> conclude(transaction, marketId, number)));
  }

  /** Another node may have taken the offering further between the agenda and its state. */
  private Job whileUnchanged(OfferingState state, Consumer<Transaction> step) {
    return Job.step(
        transaction -> {
          if (offerings.in(transaction, state.marketId(), state.number()).equals(state)) {
            step.accept(transaction);
          }
        });
  }

  private void conclude(Transaction transaction, String marketId, int number) {
    offerings.send(transaction, new OfferingCommand.Conclude(marketId, number, transaction.now()));
    issuerMoney.payIfSafe(transaction, marketId, number);
  }

  /** The opposites of a chunk's settlements. */
  static List<AccountEvent.AllotmentRevoked> correctionsOf(
      OfferingState state, AllotmentEvent.AllotmentsRecorded chunk, Instant now) {
    var revoked = (OfferingEvent.OfferingRevoked) requireNonNull(state.outcome());
    long shift =
        revoked.firstCreditNoteNumber() - requireNonNull(state.allotment()).firstInvoiceNumber();
    return chunk.allotments().stream()
        .filter(each -> each.quantity() > 0)
        .map(
            each -> {
              long invoice = requireNonNull(each.invoiceNumber());
              return new AccountEvent.AllotmentRevoked(
                  state.marketId(),
                  each.accountId(),
                  state.number(),
                  state.offer().kind().side(),
                  each.quantity(),
                  state.offer().price(),
                  invoice,
                  invoice + shift,
                  revoked.reasonRef(),
                  now);
            })
        .toList();
  }

  private Job toAccounts(OfferingState state) {
    if (state.allotment() == null) {
      return sweep.endingApplications(
          state.marketId(),
          state.number(),
          state.outcome() instanceof OfferingEvent.OfferingLapsed
              ? ApplicationEnd.OFFERING_LAPSED
              : ApplicationEnd.OFFERING_CANCELLED);
    }
    int chunks = state.allotment().chunks();
    IntFunction<String> streams =
        chunk -> Streams.allotments(state.marketId(), state.number(), chunk);
    return state.isRevoked()
        ? Job.planned(chunks, streams, undoing(state))
        : Job.overlapped(chunks, streams, settling());
  }

  private static Stage<AllotmentEvent.AllotmentsRecorded> settling() {
    return new Stage<>(
        AllotmentEvent.AllotmentsRecorded.class,
        AllotmentEvent.AllotmentsRecorded.class,
        (plan, now) ->
            new AllotmentEvent.AllotmentsSettled(
                plan.marketId(), plan.offering(), plan.chunk(), now),
        (transaction, plan) ->
            transaction.sendAll(
                plan.allotments().stream()
                    .map(
                        each ->
                            new AccountCommand.SettleApplication(
                                plan.marketId(), plan.offering(), each, transaction.now()))
                    .toList()));
  }

  private Stage<AllotmentEvent.AllotmentsRecorded> undoing(OfferingState state) {
    return new Stage<>(
        AllotmentEvent.AllotmentsRecorded.class,
        AllotmentEvent.AllotmentsSettled.class,
        (plan, now) ->
            new AllotmentEvent.AllotmentsRevoked(
                plan.marketId(), plan.offering(), plan.chunk(), now),
        (transaction, plan) -> {
          List<AccountEvent.AllotmentRevoked> corrections =
              correctionsOf(state, plan, transaction.now());
          transaction.load(corrections.stream().map(Event::stream).toList());
          corrections.forEach(correction -> payments.correct(transaction, correction));
        });
  }

  private void decide(Transaction transaction, String marketId, int number) {
    OfferingFunds offering = custody.offering(transaction, marketId, number);
    Instant now = transaction.now();
    if (!offering.reachesMinimum()) {
      offerings.send(
          transaction,
          new OfferingCommand.Decide(
              marketId,
              number,
              new OfferingEvent.OfferingLapsed(marketId, number, offering.asked(), now)));
    } else if (offering.stillToFund().signum() > 0) {
      offerings.setAside(transaction, offering.state());
    } else {
      allot(transaction, marketId, offering);
    }
  }

  /** In one append, so that an offering never has half an allotment. */
  private void allot(Transaction transaction, String marketId, OfferingFunds offering) {
    List<Map.Entry<String, OfferingFunds.Applied>> standing =
        offering.applications().entrySet().stream()
            .filter(each -> each.getValue().stands())
            .toList();
    Offer offer = offering.offer();
    Allotting allotting =
        Allotting.of(
            offer.quantity(),
            offer.guaranteed(),
            standing.stream().mapToLong(each -> each.getValue().quantity()).toArray());
    long first = markets.in(transaction, marketId).nextInvoiceNumber();
    int invoices = 0;
    List<AllotmentEvent.Allotment> allotments = new ArrayList<>();
    for (int i = 0; i < standing.size(); i++) {
      long share = allotting.shares().get(i);
      allotments.add(
          new AllotmentEvent.Allotment(
              standing.get(i).getKey(),
              share,
              share == 0 ? null : Long.valueOf(first + invoices++)));
    }
    List<List<AllotmentEvent.Allotment>> chunks = Chunks.of(allotments, Chunks.ACCOUNTS);
    int number = offering.number();
    offerings.send(
        transaction,
        new OfferingCommand.Decide(
            marketId,
            number,
            new OfferingEvent.OfferingAllotted(
                marketId,
                number,
                offering.asked(),
                Math.min(offering.asked(), offer.quantity()),
                allotting.guarantee(),
                chunks.size(),
                invoices,
                first,
                transaction.now())));
    Stage.plan(
        transaction,
        chunks,
        (chunk, part) ->
            new AllotmentEvent.AllotmentsRecorded(
                marketId, number, chunk, part, transaction.now()));
  }
}
