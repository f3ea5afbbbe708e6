package dev.uncross.command.custody.suspense;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.custody.state.LineMoves;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.DueWork;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.shared.bank.BankEvent.SuspenseResolved;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.event.Streams;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Says where a suspended line belongs. */
@Component
public class AssigningLine implements UseCase.Approved<AssigningLine.Request, ResolvedLine> {

  private final Markets markets;
  private final Custody custody;
  private final AccountCache accounts;
  private final Destinations destinations;
  private final AssignmentSlips slips;
  private final DueWork dueWork;

  AssigningLine(
      Markets markets,
      Custody custody,
      AccountCache accounts,
      Destinations destinations,
      AssignmentSlips slips,
      DueWork dueWork) {
    this.markets = markets;
    this.custody = custody;
    this.accounts = accounts;
    this.destinations = destinations;
    this.slips = slips;
    this.dueWork = dueWork;
  }

  public record Request(String marketId, String lineId, Assignment assignment)
      implements Personal {}

  @Override
  public ResolvedLine decide(Transaction transaction, Caller caller, Request request) {
    markets.current(transaction, request.marketId());
    BankLine line =
        LineMoves.requireWaiting(custody.line(transaction, request.marketId(), request.lineId()));
    Assignment wanted = request.assignment();
    Check.that(
        (wanted.to() == Resolution.ACCOUNT && line.isCredit())
            || !(wanted.givesIban() || wanted.confirms() != null),
        "setsIban and confirms are only for a credit that goes to an account.");
    String id = requireNonNullElse(wanted.id(), "");
    String reasonRef =
        Vault.of(transaction)
            .note(
                wanted.to() == Resolution.ACCOUNT
                    ? Streams.account(line.marketId(), id)
                    : line.owner(),
                wanted.reason());
    boolean setsIban =
        wanted.givesIban() && accounts.in(transaction, line.marketId(), id).ibanRef() == null;
    Destination destination = destinations.of(wanted.to());
    BankLine placed = destination.take(transaction, line, wanted, reasonRef);
    SuspenseResolved resolved =
        LineMoves.resolve(transaction, placed, wanted.to(), wanted.id(), reasonRef, setsIban);
    destination.changed(transaction, line.marketId(), id, reasonRef);
    slips.warnOf(transaction, line, wanted);
    return ResolvedLine.of(resolved);
  }

  @Override
  public Optional<Runnable> dueWork(Request request) {
    return destinations.of(request.assignment().to()).fundsWork()
        ? Optional.of(() -> dueWork.catchUp(request.marketId()))
        : Optional.empty();
  }
}
