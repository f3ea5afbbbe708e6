package dev.uncross.query.account.statement;

import dev.uncross.query.account.balance.AccountPast;
import dev.uncross.shared.account.Billing;
import dev.uncross.shared.account.Effect;
import dev.uncross.shared.account.MovementKind;
import dev.uncross.shared.bank.BankReasons;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A change in an account's cash or certificates.
 *
 * @param reference the order, payment, deposit, dividend or other account concerned
 * @param cash what it added to the balance, after fees and tax
 * @param balance cash less fees owed, afterwards
 * @param holding certificates, afterwards
 * @param reason why a correction was made, in the words of the operator or the bank
 */
public record Movement(
    long position,
    Instant at,
    MovementKind kind,
    @Nullable String reference,
    @Nullable Price price,
    Money fees,
    Money tax,
    Money cash,
    long certificates,
    Money balance,
    long holding,
    @Nullable Long invoiceNumber,
    @Nullable String reason) {

  /** The notes are the operators' reasons, by their references. */
  static Movement of(AccountPast.Step step, Map<String, String> notes) {
    Effect effect = step.effect();
    Optional<Billing> billing = Optional.ofNullable(effect.billing());
    return new Movement(
        step.position(),
        step.event().at(),
        effect.kind(),
        effect.reference(),
        billing.map(Billing::trade).map(Billing.Trade::price).orElse(null),
        effect.fees(),
        effect.tax(),
        effect.cash(),
        effect.certificates(),
        step.after().balance(),
        step.after().certificates(),
        billing.map(Billing::number).orElse(null),
        effect.bankCode() == null
            ? notes.get(effect.reasonRef())
            : BankReasons.inWords(effect.bankCode()));
  }
}
