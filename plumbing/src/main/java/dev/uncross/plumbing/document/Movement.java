package dev.uncross.plumbing.document;

import static java.util.stream.Collectors.joining;

import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.Billing;
import dev.uncross.shared.account.Effect;
import dev.uncross.shared.account.MovementKind;
import dev.uncross.shared.bank.BankReasons;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A change in an account's cash or certificates.
 *
 * @param reference the order, payment, deposit, dividend or other account concerned
 * @param cash what it added to the balance, after fees and tax
 * @param balance cash less fees owed, afterwards
 * @param holding certificates, afterwards
 * @param reason why a correction was made, in the words of the operator or the bank
 * @param description all of it in words, in the holder's language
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
    @Nullable String reason,
    String description) {

  /** An event that moves something, with the state in which it left the account. */
  public record Booked(long position, AccountEvent event, AccountState after) {
    Effect effect() {
      return event.effect().orElseThrow();
    }
  }

  public static List<Movement> of(List<Booked> booked, PersonalData personalData, Formats f) {
    Map<String, String> notes =
        personalData.findAll(
            booked.stream()
                .map(each -> each.effect().reasonRef())
                .filter(Objects::nonNull)
                .toList());
    return booked.stream().map(each -> of(each, notes.get(each.effect().reasonRef()), f)).toList();
  }

  private static Movement of(Booked booked, @Nullable String note, Formats f) {
    Effect effect = booked.effect();
    Optional<Billing> billing = Optional.ofNullable(effect.billing());
    return new Movement(
        booked.position(),
        booked.event().at(),
        effect.kind(),
        effect.reference(),
        billing.map(Billing::price).orElse(null),
        effect.fees(),
        effect.tax(),
        effect.cash(),
        effect.certificates(),
        booked.after().balance(),
        booked.after().certificates(),
        billing.map(Billing::number).orElse(null),
        effect.bankCode() == null ? note : BankReasons.inWords(effect.bankCode()),
        Stream.concat(
                Stream.of(f.say("movement." + effect.kind())),
                Fact.behind(effect, note, f).stream().map(fact -> fact.inWords(f)))
            .collect(joining(". ")));
  }
}
