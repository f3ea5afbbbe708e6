package dev.uncross.query.custody.ledger;

import dev.uncross.shared.money.Money;
import io.swagger.v3.oas.annotations.media.Schema;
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
 * @param shortfall what participants and payees are owed beyond the bank's balance; a deposit
 *     counts once it is overdue
 * @param ibanInUseBy the market that had the custodian's account first; its balance is then not
 *     this one's
 * @param certificatesDifference issued less held
 * @param moneyMissing what must come to the bank before any payment may leave
 * @param debitsInSuspense money that has left, and that nobody has placed yet; {@code suspense}
 *     nets it against the credits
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
    Money depositsAwaitingStatement,
    Status status,
    Money shortfall,
    Money depositsOverdue,
    @Nullable String ibanInUseBy,
    long certificatesHeld,
    @Nullable Long certificatesIssued,
    @Nullable Long certificatesDifference,
    Money moneyMissing,
    Money debitsInSuspense) {

  /** The first that applies. */
  @Schema(name = "ReconciliationStatus")
  public enum Status {
    NO_STATEMENT,
    DIFFERENCE,
    SHORT,
    /** All payments of the market are held. */
    HELD,
    RECONCILED;

    static Status of(boolean imported, Money difference, Money shortfall, boolean held) {
      if (!imported) {
        return NO_STATEMENT;
      } else if (difference.signum() != 0) {
        return DIFFERENCE;
      } else if (shortfall.signum() > 0) {
        return SHORT;
      }
      return held ? HELD : RECONCILED;
    }
  }

  /**
   * A statement opens at a balance that nothing before it reaches; {@code after} is null for the
   * first.
   */
  public record MissingStatement(
      @Nullable LocalDate after, LocalDate before, Money fromBalance, Money toBalance) {}
}
