package dev.uncross.command.oversight.surveillance;

import dev.uncross.plumbing.view.Alert;
import dev.uncross.plumbing.view.Alert.AlertKind;
import dev.uncross.shared.account.AccountEvent.OrderCancelled;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.market.Indicative;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.money.Price;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A large order that moved the indicative price, when it came or when it went, and that its owner
 * took out before the close.
 */
final class WithdrawnOrders implements Detector {
  private final Thresholds thresholds;
  private final RoundPriced round;
  private final Map<String, Move> placements = new HashMap<>();
  private final List<Alert> alerts = new ArrayList<>();

  /** The last event, if the next will show what it did to the price. */
  private @Nullable Move open;

  /** The cancellation of the last alert, if its replacement comes next. */
  private @Nullable OrderCancelled replaced;

  private record Move(Act act, @Nullable Price from, @Nullable Price to) {
    OrderEvent order() {
      return (OrderEvent) act.event();
    }
  }

  WithdrawnOrders(Thresholds thresholds, RoundPriced round) {
    this.thresholds = thresholds;
    this.round = round;
  }

  @Override
  public void see(Act act, Indicative before) {
    if (open != null) {
      conclude(new Move(open.act(), open.from(), before.pricing().price()));
      open = null;
    }
    if (act.event() instanceof OrderEvent order
        && isLarge(order)
        && (order instanceof OrderPlaced || act.isVoluntaryCancellation())) {
      open = new Move(act, before.pricing().price(), null);
    }
    if (act.event() instanceof OrderPlaced placed) {
      forgive(placed);
    }
  }

  @Override
  public List<Alert> alerts() {
    return alerts;
  }

  /** A replacement that bids or offers as much, and at least as well, has withdrawn nothing. */
  private void forgive(OrderPlaced placed) {
    if (replaced != null
        && replaced.accountId().equals(placed.accountId())
        && replaced.side() == placed.side()
        && placed.quantity() >= replaced.remaining()
        && placed.side().allows(placed.limitPrice(), replaced.limitPrice())) {
      alerts.remove(alerts.size() - 1);
    }
    replaced = null;
  }

  private void conclude(Move move) {
    OrderEvent order = move.order();
    if (order instanceof OrderPlaced) {
      placements.put(order.accountId(), move);
      return;
    }
    Optional<Move> placement =
        Optional.ofNullable(placements.remove(order.accountId()))
            .filter(placed -> placed.order().orderId().equals(order.orderId()));
    if (Stream.concat(placement.stream(), Stream.of(move))
        .anyMatch(each -> thresholds.isMove(each.from(), each.to()))) {
      String came =
          placement
              .map(
                  placed ->
                      "Placing it took the indicative price from %s to %s. "
                          .formatted(Detector.shown(placed.from()), Detector.shown(placed.to())))
              .orElse("");
      alerts.add(
          new Alert(
              AlertKind.CANCELLED_BEFORE_CLOSE,
              round.round(),
              List.of(order.accountId()),
              "An order for %s at %s was cancelled, in a round that traded %s. %sCancelling it took the indicative price from %s to %s."
                  .formatted(
                      order.remaining(),
                      order.limitPrice(),
                      round.pricing().volume(),
                      came,
                      Detector.shown(move.from()),
                      Detector.shown(move.to())),
              Stream.concat(placement.stream(), Stream.of(move))
                  .map(each -> each.act().evidence())
                  .toList()));
      replaced =
          order instanceof OrderCancelled cancelled
                  && cancelled.ground() == CancellationGround.REPLACED
              ? cancelled
              : null;
    }
  }

  private boolean isLarge(OrderEvent order) {
    return Thresholds.compareShare(
            order.remaining(), round.pricing().volume(), thresholds.largeOrder())
        >= 0;
  }
}
