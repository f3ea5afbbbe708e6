package dev.uncross.command.oversight.surveillance;

import dev.uncross.plumbing.view.Alert;
import dev.uncross.plumbing.view.Alert.AlertKind;
import dev.uncross.shared.account.AccountEvent.OrderEnded;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.auction.BookOrder;
import dev.uncross.shared.auction.Pricing;
import dev.uncross.shared.auction.ReferencePrices;
import dev.uncross.shared.market.Indicative;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.money.Price;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An order that came shortly before the scheduled close, and without which the round's price would
 * have been another.
 */
final class LateOrders implements Detector {
  private final Thresholds thresholds;
  private final Instant close;
  private final Map<String, Act> late = new LinkedHashMap<>();
  private final List<Alert> alerts = new ArrayList<>();

  /** The close of a round by hand is that of the scheduled round that it came before. */
  LateOrders(Thresholds thresholds, Instant close) {
    this.thresholds = thresholds;
    this.close = close;
  }

  @Override
  public void see(Act act, Indicative before) {
    if (act.event() instanceof OrderPlaced placed
        && !placed.at().isBefore(close.minus(thresholds.late()))) {
      late.put(placed.accountId(), act);
    } else if (act.event() instanceof OrderEnded ended) {
      late.remove(ended.accountId());
    } else if (act.event() instanceof RoundPriced priced) {
      Map<BookOrder, Pricing> without = new HashMap<>();
      late.values()
          .forEach(
              each -> {
                var order = (OrderPlaced) each.event();
                judge(
                    each,
                    order,
                    without
                        .computeIfAbsent(
                            new BookOrder(order.side(), order.limitPrice(), order.quantity()),
                            before::without)
                        .price(),
                    priced);
              });
    }
  }

  @Override
  public List<Alert> alerts() {
    return alerts;
  }

  private void judge(Act act, OrderPlaced order, @Nullable Price without, RoundPriced priced) {
    ReferencePrices references = priced.references();
    // If nothing trades, the price stays what it was.
    Price standing =
        references.previousPrice() != null
            ? references.previousPrice()
            : references.technicalMidPrice();
    if (thresholds.isMove(without != null ? without : standing, priced.pricing().price())) {
      alerts.add(
          new Alert(
              AlertKind.LATE_PRICE_MOVE,
              priced.round(),
              List.of(order.accountId()),
              "An order for %s at %s came %s seconds before the close. The price was %s; without that order %s."
                  .formatted(
                      order.quantity(),
                      order.limitPrice(),
                      Duration.between(order.at(), close).toSeconds(),
                      priced.pricing().price(),
                      without != null
                          ? "it would have been " + without
                          : "nothing would have traded, and it would have stayed " + standing),
              List.of(act.evidence())));
    }
  }
}
