package dev.uncross.command.custody.revocation;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.account.state.AccountCommand.CancelAnyOrder;
import dev.uncross.command.custody.payment.Payments;
import dev.uncross.command.machinery.job.Job;
import dev.uncross.command.machinery.job.Stage;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.market.state.Due;
import dev.uncross.command.market.state.Duty;
import dev.uncross.command.market.state.MarketCommand.Note;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.shared.account.AccountEvent.ExecutionRevoked;
import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.account.OpenOrder;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.RevocationCompleted;
import dev.uncross.shared.market.MarketEvent.RoundRevoked;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.round.SettlementEvent.AllocationsRecorded;
import dev.uncross.shared.round.SettlementEvent.AllocationsRevoked;
import dev.uncross.shared.round.SettlementEvent.AllocationsSettled;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.springframework.stereotype.Component;

/** Undoes the executions of a revoked round, by the chunks in which they were settled. */
@Component
public class Revocations implements Duty {
  private final JournalReader journal;
  private final AccountCache accounts;
  private final Payments payments;

  Revocations(JournalReader journal, AccountCache accounts, Payments payments) {
    this.journal = journal;
    this.accounts = accounts;
    this.payments = payments;
  }

  @Override
  public void list(MarketState market, Consumer<Due> agenda) {
    RoundRevoked revoked = market.pending().revocation();
    if (revoked != null) {
      agenda.accept(
          new Due(
              Due.FIRST_OF_ALL,
              revoked,
              () ->
                  undoing(revoked)
                      .then(
                          Job.sending(
                              now ->
                                  new Note(
                                      new RevocationCompleted(
                                          market.marketId(), revoked.round(), now))))));
    }
  }

  private Job undoing(RoundRevoked revoked) {
    return Job.planned(
        revoked.chunks(),
        chunk -> Streams.settlement(revoked.marketId(), revoked.round(), chunk),
        new Stage<>(
            AllocationsRecorded.class,
            AllocationsSettled.class,
            (plan, now) -> new AllocationsRevoked(plan.marketId(), plan.round(), plan.chunk(), now),
            (transaction, plan) ->
                undo(transaction, correctionsOf(revoked, plan.chunk(), transaction.now()))));
  }

  /**
   * One for each execution of a chunk. Those stand right behind the chunk's mark, in its append.
   */
  List<ExecutionRevoked> correctionsOf(RoundRevoked revoked, int chunk, Instant now) {
    long mark =
        journal.lastPosition(
            Streams.settlement(revoked.marketId(), revoked.round(), chunk),
            AllocationsSettled.class);
    int executions = ((AllocationsSettled) journal.at(mark).decode()).executions();
    return journal.read(mark, mark + executions, Selection.EVERYTHING, executions).events().stream()
        .map(stored -> opposite((OrderExecuted) stored.decode(), revoked, now))
        .toList();
  }

  private void undo(Transaction transaction, List<ExecutionRevoked> corrections) {
    transaction.load(corrections.stream().map(Event::stream).toList());
    for (ExecutionRevoked correction : corrections) {
      OpenOrder rest =
          accounts.in(transaction, correction.marketId(), correction.accountId()).order();
      if (rest != null && rest.orderId().equals(correction.orderId())) {
        transaction.send(
            new CancelAnyOrder(
                correction.marketId(),
                correction.accountId(),
                CancellationGround.ROUND_REVOKED,
                transaction.now()));
      }
      payments.correct(transaction, correction);
    }
  }

  private static ExecutionRevoked opposite(
      OrderExecuted executed, RoundRevoked revoked, Instant now) {
    return new ExecutionRevoked(
        executed.marketId(),
        executed.accountId(),
        executed.orderId(),
        executed.side(),
        executed.round(),
        executed.quantity(),
        executed.price(),
        executed.amount(),
        executed.standardFee(),
        executed.executionFee(),
        executed.invoiceNumber(),
        revoked.firstCreditNoteNumber() + executed.invoiceNumber() - revoked.firstInvoiceNumber(),
        revoked.reasonRef(),
        now);
  }
}
