package dev.uncross.command.oversight.review;

import dev.uncross.plumbing.text.Formats;
import dev.uncross.plumbing.view.Consequence;
import dev.uncross.shared.money.Money;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a write does.
 *
 * @param what the same for all things of its kind, so that many can be added up
 * @param figures those that do not add up, such as a price
 * @param signed whether the amounts are changes to an account
 */
record Told(
    @Nullable String accountId,
    String what,
    Money amount,
    long certificates,
    boolean signed,
    List<String> figures) {
  static Told of(@Nullable String accountId, String what, String... figures) {
    return new Told(accountId, what, Money.ZERO, 0, false, List.of(figures));
  }

  static Told of(@Nullable String accountId, String what, Money amount) {
    return new Told(accountId, what, amount, 0, false, List.of());
  }

  static Told sumOf(List<Told> alike, Formats f) {
    Told first = alike.get(0);
    return new Told(
        null,
        f.count(alike.size()) + " × " + first.what(),
        Money.sum(alike.stream().map(Told::amount)),
        alike.stream().mapToLong(Told::certificates).sum(),
        first.signed(),
        List.of());
  }

  Consequence inWords(Formats f) {
    List<String> parts = new ArrayList<>();
    if (certificates != 0) {
      parts.add(f.say("word.ofCertificates", f.signed(certificates)));
    }
    if (amount.signum() != 0) {
      parts.add(signed ? f.signed(amount) : f.euros(amount));
    }
    parts.addAll(figures);
    return new Consequence(
        accountId,
        null,
        parts.isEmpty() ? what : f.say("format.fact", what, String.join(", ", parts)));
  }
}
