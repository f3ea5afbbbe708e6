package dev.uncross.query.custody.bank;

import dev.uncross.shared.money.Money;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The custodian's balance against the books (rule 2.3(2-3)). {@code books} is what the bank should
 * hold: the amounts from {@code participantsCash} on, less {@code feesOwed}, {@code owedByIssuer}
 * and {@code depositsAwaitingStatement}.
 *
 * @param statementDate the last day that a statement covers; null if there is none
 * @param statementOverdue whether the last working day has no statement yet
 * @param venueMoney what the venue put in (positive) or took out of its fees (negative)
 * @param taxWithheld less what has been passed on
 * @param owedByIssuer dividends paid less the issuer's money for them; negative if that came early
 */
public record Reconciliation(
    Money bankBalance,
    Money books,
    Money difference,
    @Nullable LocalDate statementDate,
    boolean statementOverdue,
    List<MissingStatement> missingStatements,
    Money participantsCash,
    Money feesOwed,
    Money feesCharged,
    Money venueMoney,
    Money taxWithheld,
    Money owedByIssuer,
    Money suspense,
    Money paymentsUnderWay,
    Money depositsAwaitingStatement) {

  /**
   * A statement opens at a balance that nothing before it reaches; {@code after} is null for the
   * first.
   */
  public record MissingStatement(
      @Nullable LocalDate after, LocalDate before, Money fromBalance, Money toBalance) {}
}
