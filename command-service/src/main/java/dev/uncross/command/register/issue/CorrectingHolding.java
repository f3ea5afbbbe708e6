package dev.uncross.command.register.issue;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.custody.dividend.Entitlements;
import dev.uncross.command.custody.payment.Payments;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.view.Balances;
import dev.uncross.shared.account.AccountEvent.HoldingCorrected;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.calendar.Amsterdam;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Adds certificates to an account, or strikes them from it. */
@Component
public class CorrectingHolding
    implements UseCase.Approved<CorrectingHolding.Request, CorrectingHolding.CorrectedHolding> {

  private final Accounts accounts;
  private final Payments payments;
  private final Entitlements entitlements;

  CorrectingHolding(Accounts accounts, Payments payments, Entitlements entitlements) {
    this.entitlements = entitlements;
    this.accounts = accounts;
    this.payments = payments;
  }

  public record Request(String marketId, String accountId, HoldingCorrection correction)
      implements Personal.OfAccount {}

  /** For dividends it counts from {@code since}, or else from now. */
  public record HoldingCorrection(long certificates, String reason, @Nullable Instant since) {
    public HoldingCorrection {
      Check.that(certificates != 0, "certificates must be above or below 0.");
      Check.between("certificates", certificates, -Check.MAX_QUANTITY, Check.MAX_QUANTITY);
      Check.text("reason", reason);
    }
  }

  /** The balances are those afterwards. */
  public record CorrectedHolding(long change, @JsonUnwrapped Balances balances) {}

  @Override
  public CorrectedHolding decide(Transaction transaction, Caller caller, Request request) {
    accounts.locate(transaction, request.marketId(), request.accountId());
    long change = request.correction().certificates();
    Instant since = request.correction().since();
    Check.that(
        since == null || !since.isAfter(transaction.now()),
        "since cannot be in the future; it is now " + Amsterdam.format(transaction.now()) + ".");
    String reasonRef =
        Vault.of(transaction)
            .keep(request.stream(), Vault.Kind.NOTE, request.correction().reason());
    AccountState account =
        payments.correct(
            transaction,
            new HoldingCorrected(
                request.marketId(),
                request.accountId(),
                change,
                since,
                reasonRef,
                transaction.now()));
    if (since != null) {
      entitlements.followCorrection(transaction, request.marketId(), since);
    }

    return new CorrectedHolding(change, Balances.of(account));
  }
}
