package dev.uncross.query.venue.pages;

import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.calendar.Validity;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.MarketRules;
import java.time.Instant;
import java.time.LocalDate;
import java.util.regex.Pattern;

/**
 * An order as somebody typed it, with what it would cost or bring if all of it executed at its
 * limit. The command service decides; this only saves a surprise.
 */
public record Ticket(
    Side side,
    long quantity,
    Price limit,
    Money amount,
    Money standardFee,
    Money executionFee,
    LocalDate validUntil) {
  private static final Pattern QUANTITY = Pattern.compile("[0-9]{1,10}");
  private static final Pattern PRICE = Pattern.compile("[0-9]{1,7}([.,][0-9]{1,2})?");

  /** A decimal comma or point. Three digits after either could be thousands, and are refused. */
  static Ticket read(
      Side side, String quantityText, String limitText, MarketRules rules, Instant now) {
    String digits = quantityText.replaceAll("[\\s\\h]", "");
    if (!QUANTITY.matcher(digits).matches() || Long.parseLong(digits) == 0) {
      throw Refusal.invalid(
          "The number of certificates must be a whole number above 0, without points or commas.");
    }
    String euros = limitText.replaceAll("[\\s\\h€]", "");
    if (!PRICE.matcher(euros).matches() || !euros.matches(".*[1-9].*")) {
      throw Refusal.invalid(
          "The limit must be a price above 0 with at most two decimals, such as 62.01 or 62,01.");
    }
    Price limit = Price.parse(euros.replace(',', '.'));
    if (limit.cents() % rules.tick().cents() != 0) {
      throw Refusal.invalid("The limit must be a multiple of " + rules.tick() + ".");
    }
    long quantity = Long.parseLong(digits);
    Money amount = limit.times(quantity);
    return new Ticket(
        side,
        quantity,
        limit,
        amount,
        rules.standardFee(),
        rules.fees().executionFee(amount),
        Validity.lastDay(now));
  }

  public boolean buys() {
    return side == Side.BUY;
  }

  public Money total() {
    Money fees = standardFee.plus(executionFee);
    return buys() ? amount.plus(fees) : amount.minus(fees);
  }
}
