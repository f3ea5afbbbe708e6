package dev.uncross.shared.bank;

import dev.uncross.shared.account.AccountEvent.CashWithdrawn;
import dev.uncross.shared.money.Money;
import org.jspecify.annotations.Nullable;

/**
 * A payment from the custodian's account.
 *
 * @param accountId null for the return of a suspended credit, and for the issuer
 * @param holderRef null if the payee's name is not known
 */
public record Payout(
    String paymentId,
    Money amount,
    @Nullable String accountId,
    String ibanRef,
    @Nullable String holderRef) {

  /** Without the holder, who is looked up when the payment goes into a file. */
  public static Payout of(CashWithdrawn withdrawn) {
    return new Payout(
        withdrawn.paymentId(),
        withdrawn.amount(),
        withdrawn.accountId(),
        withdrawn.ibanRef(),
        null);
  }
}
