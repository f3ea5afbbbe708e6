package dev.uncross.command;

import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.auction.PriceReason;
import dev.uncross.shared.auction.Pricing;
import dev.uncross.shared.auction.ReferencePrices;
import dev.uncross.shared.market.Checkpoint;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketEvent.BookClosed;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.market.MarketEvent.RoundSettled;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.RoundSlot;
import dev.uncross.shared.market.Schedule;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.MarketRules;
import dev.uncross.testing.Camt;
import java.time.Instant;
import java.time.LocalDate;
import org.axonframework.test.matchers.Matchers;
import org.hamcrest.Matcher;

/** The market and the moment in which the aggregate tests play. */
public final class Given {
  public static final String M = "m";

  /** Monday 4 January 2027, 10:00 in Amsterdam. */
  public static final Instant MONDAY = Instant.parse("2027-01-04T09:00:00Z");

  public static final Instant WEDNESDAY = Instant.parse("2027-01-06T13:00:00Z");
  public static final RoundSlot NEXT_WEEK =
      new RoundSlot(LocalDate.of(2027, 1, 13), Instant.parse("2027-01-13T13:00:00Z"));
  public static final MarketCreated CREATED =
      new MarketCreated(
          M,
          "Market",
          null,
          "ref",
          null,
          MarketRules.DEFAULTS,
          Schedule.first(MONDAY, MarketRules.DEFAULTS),
          MONDAY);
  public static final BookClosed CLOSED = new BookClosed(M, null, WEDNESDAY);
  public static final RoundStarted STARTED =
      new RoundStarted(M, 1, WEDNESDAY, NEXT_WEEK, WEDNESDAY);

  public static final RoundSettled SETTLED =
      new RoundSettled(
          M,
          1,
          Instant.parse("2027-01-07T08:00:00Z"),
          new Checkpoint(1, "hash", "key", "signature"),
          WEDNESDAY);

  public static final Camt BANK = new Camt("NL69TEST0000000001");
  public static final String ANN = "NL85TEST0000000101";
  public static final String BOB = "NL58TEST0000000102";
  public static final String STRANGER = "NL62TEST0000001000";

  private Given() {}

  public static RoundPriced priced(int chunks) {
    var pricing = new Pricing(Price.parse("62.00"), 10, 10, 10, PriceReason.HIGHEST_VOLUME);
    return new RoundPriced(
        M, 1, pricing, new ReferencePrices(null, null), 2, 2, chunks, 1, WEDNESDAY);
  }

  /** The market after its creation and these events. */
  public static MarketState market(MarketEvent... events) {
    MarketState market = MarketState.fold(null, CREATED);
    for (MarketEvent event : events) {
      market = MarketState.fold(market, event);
    }
    return market;
  }

  public static Matcher<Object> refusal(Code code) {
    return Matchers.matches(thrown -> thrown instanceof Refusal refusal && refusal.code() == code);
  }
}
