package dev.uncross.command.market.state;

import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.MarketSuspension;
import dev.uncross.shared.market.Phase;
import java.time.Instant;

/** When a market takes orders and cancellations (rules 3.1(6), 3.3 and 5.2(3)). */
public final class Trading {
  private Trading() {}

  public static void requireTakesOrders(MarketState market, Instant now) {
    requireNotSuspended(market);
    requireOpenBook(market, now, "5.2(3)");
  }

  /** Nobody is held to an order in a suspended market, so there the book need not be open. */
  public static void requireTakesCancellation(
      MarketState market, CancellationGround ground, Instant now) {
    boolean inRound = market.phase() == Phase.IN_ROUND;
    if (!ground.isVoluntary()) {
      if (inRound) {
        throw new Refusal(
            Code.WRONG_PHASE, "No order can be cancelled while the market is IN_ROUND.", "3.3(2)");
      }
    } else if (market.suspension() == null || inRound) {
      requireOpenBook(market, now, "3.3(1)");
    }
  }

  public static void requireNotSuspended(MarketState market) {
    MarketSuspension suspension = market.suspension();
    if (suspension != null) {
      throw new Refusal(
          Code.MARKET_SUSPENDED, "The market is suspended: " + suspension.reason(), "3.1(6)");
    }
  }

  private static void requireOpenBook(MarketState market, Instant now, String rule) {
    if (!market.isOpenAt(now)) {
      Instant opensAt = market.schedule().opensAt();
      throw new Refusal(
              Code.BOOK_CLOSED,
              opensAt == null
                  ? "The book is closed until after the round."
                  : "The book is closed until " + Amsterdam.format(opensAt) + ".",
              rule)
          .saying(
              f ->
                  f.say("refusal.BOOK_CLOSED")
                      + (opensAt == null ? "" : " " + f.say("account.opensAt", f.time(opensAt))));
    }
  }
}
