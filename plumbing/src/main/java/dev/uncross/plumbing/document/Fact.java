package dev.uncross.plumbing.document;

import dev.uncross.plumbing.text.Formats;
import dev.uncross.shared.account.Billing;
import dev.uncross.shared.account.Effect;
import dev.uncross.shared.offering.Offer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A label and its value, both in the reader's language. */
public record Fact(String label, String value) {
  /** An offering's terms. It may have been closed before the time that they name. */
  public static List<Fact> of(Offer offer, Instant closesAt, Formats f) {
    List<Fact> facts =
        new ArrayList<>(
            List.of(
                new Fact(f.say("fact.price"), f.euros(offer.price())),
                new Fact(f.say("offering.quantity"), f.count(offer.quantity())),
                new Fact(f.say("offering.closesAt"), f.time(closesAt))));
    if (offer.guaranteed() > 0) {
      facts.add(new Fact(f.say("offering.guaranteed"), f.count(offer.guaranteed())));
    }
    if (offer.minimum() > 0) {
      facts.add(new Fact(f.say("offering.minimum"), f.count(offer.minimum())));
    }
    return facts;
  }

  /**
   * What explains a movement, beside what it adds to the cash and the holding.
   *
   * @param note the operator's reason
   */
  public static List<Fact> behind(Effect effect, @Nullable String note, Formats f) {
    List<Fact> facts = new ArrayList<>();
    Billing billing = effect.billing();
    if (billing != null && billing.price() != null) {
      facts.add(new Fact(f.say("fact.price"), f.euros(billing.price())));
    } else if (effect.kind().isBetweenAccounts() && effect.reference() != null) {
      facts.add(new Fact(f.say("fact.otherAccount"), effect.reference()));
    }
    if (effect.amount().signum() != 0 && !effect.amount().equals(effect.cash())) {
      facts.add(
          new Fact(
              f.say(effect.tax().signum() == 0 ? "fact.amount" : "fact.gross"),
              f.euros(effect.amount().abs())));
    }
    facts.addAll(charges(effect, f));
    if (billing != null) {
      facts.add(
          new Fact(
              f.say(billing.credits() == null ? "fact.invoice" : "fact.creditNote"),
              Long.toString(billing.number())));
    }
    if (effect.bankCode() != null) {
      facts.add(new Fact(f.say("fact.reason"), f.bankReason(effect.bankCode())));
    } else if (note != null) {
      facts.add(new Fact(f.say("fact.reason"), note));
    }
    return facts;
  }

  /** The fees and tax that a movement's cash is net of. */
  public static List<Fact> charges(Effect effect, Formats f) {
    List<Fact> facts = new ArrayList<>();
    if (effect.fees().signum() != 0) {
      facts.add(
          new Fact(
              f.say(effect.fees().signum() > 0 ? "word.fees" : "fact.feesBack"),
              f.euros(effect.fees().abs())));
    }
    if (effect.tax().signum() != 0) {
      facts.add(
          new Fact(
              f.say(effect.tax().signum() > 0 ? "annual.tax" : "fact.taxBack"),
              f.euros(effect.tax().abs())));
    }
    return facts;
  }

  public String inWords(Formats f) {
    return f.say("format.fact", label, value);
  }
}
