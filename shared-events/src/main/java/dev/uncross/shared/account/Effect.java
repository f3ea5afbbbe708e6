package dev.uncross.shared.account;

import dev.uncross.shared.ledger.LedgerAccount;
import dev.uncross.shared.ledger.Posting;
import dev.uncross.shared.money.Money;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an event moves in one account, and why. An event says this once, and the balances, the
 * statement, the ledger, invoices, feeds and approvals are all read from it.
 *
 * @param reference the order, payment, deposit, dividend or other account concerned
 * @param amount what the account gets from the {@linkplain MovementKind#otherSide other side},
 *     before fees and tax; negative if it gives
 * @param certificates what it gets of those, likewise
 * @param billing null unless it comes with an invoice or a credit note
 * @param reasonRef the operator's reason
 * @param bankCode the bank's reason
 */
public record Effect(
    MovementKind kind,
    @Nullable String reference,
    Money amount,
    long certificates,
    Money fees,
    Money tax,
    @Nullable Billing billing,
    @Nullable String reasonRef,
    @Nullable String bankCode) {

  static Effect of(MovementKind kind, @Nullable String reference, Money amount, long certificates) {
    return new Effect(
        kind, reference, amount, certificates, Money.ZERO, Money.ZERO, null, null, null);
  }

  static Effect ofCash(MovementKind kind, String reference, Money amount) {
    return of(kind, reference, amount, 0);
  }

  static Effect ofCertificates(MovementKind kind, @Nullable String reference, long certificates) {
    return of(kind, reference, Money.ZERO, certificates);
  }

  Effect charging(Money charged) {
    return new Effect(
        kind, reference, amount, certificates, charged, tax, billing, reasonRef, bankCode);
  }

  Effect withholding(Money withheld) {
    return new Effect(
        kind, reference, amount, certificates, fees, withheld, billing, reasonRef, bankCode);
  }

  Effect billed(Billing as) {
    return new Effect(kind, reference, amount, certificates, fees, tax, as, reasonRef, bankCode);
  }

  Effect because(@Nullable String ref, @Nullable String code) {
    return new Effect(kind, reference, amount, certificates, fees, tax, billing, ref, code);
  }

  /** What it adds to the balance, after fees and tax. */
  public Money cash() {
    return amount.minus(fees).minus(tax);
  }

  /** Its double entry. */
  public List<Posting> postings() {
    return Stream.of(
            new Posting(kind.otherSide(), amount),
            new Posting(LedgerAccount.PARTICIPANTS, cash().negated()),
            new Posting(LedgerAccount.FEES, fees.negated()),
            new Posting(LedgerAccount.TAX, tax.negated()))
        .filter(posting -> posting.amount().signum() != 0)
        .toList();
  }
}
