package dev.uncross.command.custody.suspense;

import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.custody.state.LineMoves;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.money.Money;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Splits a waiting line, so that its parts can go to different places. */
@Component
public class SplittingLine
    implements UseCase.Approved<SplittingLine.Request, SplittingLine.SplitLine> {
  private static final int MAX_PARTS = 1_000;

  private final Markets markets;
  private final Custody custody;
  private final Parts parts;

  SplittingLine(Markets markets, Custody custody, Parts parts) {
    this.markets = markets;
    this.custody = custody;
    this.parts = parts;
  }

  public record Request(String marketId, String lineId, Split split) implements Personal {}

  /** A debit's parts may be given without their minus signs. */
  public record Split(List<Money> amounts, @Nullable String reason) {
    public Split {
      Check.between("The number of amounts", amounts.size(), 2, MAX_PARTS);
      Check.optionalText("reason", reason);
    }
  }

  public record SplitLine(String lineId, List<String> lineIds) {}

  @Override
  public SplitLine decide(Transaction transaction, Caller caller, Request request) {
    markets.current(transaction, request.marketId());
    BankLine line =
        LineMoves.requireWaiting(custody.line(transaction, request.marketId(), request.lineId()));
    List<Money> given = request.split().amounts();
    List<Money> amounts =
        !line.isCredit() && given.stream().allMatch(amount -> amount.signum() > 0)
            ? given.stream().map(Money::negated).toList()
            : given;
    // A part on the other side would make money that could leave while its opposite waits.
    Check.that(
        amounts.stream().allMatch(amount -> amount.signum() == line.amount().signum()),
        "Every amount must be on the same side of zero as the line, which is "
            + line.amount()
            + ".");
    Money sum = Money.sum(amounts.stream());
    Check.that(
        sum.equals(line.amount()),
        "The amounts add up to %s, but the line is %s.".formatted(sum, line.amount()));
    String reasonRef = Vault.of(transaction).note(line.owner(), request.split().reason());
    return new SplitLine(
        line.lineId(),
        parts.split(transaction, line, amounts, reasonRef).stream().map(BankLine::lineId).toList());
  }
}
