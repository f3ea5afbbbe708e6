package dev.uncross.command.custody.suspense;

import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.custody.state.LineMoves;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.money.Money;
import org.springframework.stereotype.Component;

/** Puts a line back in suspense, and undoes what the operator or an import did with it. */
@Component
public class ReopeningLine
    implements UseCase.Approved<ReopeningLine.Request, ReopeningLine.ReopenedLine> {

  private final Markets markets;
  private final Custody custody;
  private final Destinations destinations;

  ReopeningLine(Markets markets, Custody custody, Destinations destinations) {
    this.markets = markets;
    this.custody = custody;
    this.destinations = destinations;
  }

  public record Request(String marketId, String lineId, String reason) implements Personal {}

  /** {@code from} is where it had gone. */
  public record ReopenedLine(String lineId, Money amount, Resolution from) {}

  @Override
  public ReopenedLine decide(Transaction transaction, Caller caller, Request request) {
    markets.current(transaction, request.marketId());

    BankLine line = custody.line(transaction, request.marketId(), request.lineId());
    Resolution from = line.resolution();
    if (from == null) {
      throw new Refusal(
          Code.WRONG_PHASE, "Line " + line.lineId() + " is in the suspense list already.");
    }
    String reasonRef = Vault.of(transaction).keep(line.owner(), Vault.Kind.NOTE, request.reason());
    Destination destination = destinations.of(from);
    destination.release(transaction, line, reasonRef);
    // Reversing a deposit and cancelling a return have reopened it on their way.
    if (!custody.in(transaction, line.marketId()).line(line.lineId()).waits()) {
      LineMoves.reopen(transaction, line, null, reasonRef);
    }
    line.targets().forEach(id -> destination.changed(transaction, line.marketId(), id, reasonRef));
    return new ReopenedLine(line.lineId(), line.amount(), from);
  }
}
