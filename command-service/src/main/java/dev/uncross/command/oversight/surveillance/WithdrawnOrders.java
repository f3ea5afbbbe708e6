package dev.uncross.command.oversight.surveillance;

import dev.uncross.plumbing.view.Alert;
import dev.uncross.plumbing.view.Alert.AlertKind;
import dev.uncross.shared.account.AccountEvent.OrderCancelled;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.auction.Ladder;
import dev.uncross.shared.auction.Pricing;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.market.Indicative;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A large order that its owner took out before the close, and that changed what the public saw when
 * it came or when it went.
 */
final class WithdrawnOrders implements Detector {
  /** How many levels of each side are published (rule 5.3). */
  private static final int LEVELS_SHOWN = 5;

  private final Thresholds thresholds;
  private final RoundPriced round;
  private final Map<String, Move> placements = new HashMap<>();
  private final List<Alert> alerts = new ArrayList<>();

  /** The last event, if the next will show what it did to the price. */
  private @Nullable Move open;

  /** The cancellation of the last alert, if its replacement comes next. */
  private @Nullable OrderCancelled replaced;

  /**
   * The indicative result before an event and after it, and whether its order's level is among
   * those published.
   */
  private record Move(Act act, Pricing from, Pricing to, boolean shown) {
    String words(String verb) {
      return "%s it took the indicative price from %s to %s and the volume from %s to %s%s."
          .formatted(
              verb,
              Detector.shown(from.price()),
              Detector.shown(to.price()),
              from.volume(),
              to.volume(),
              shown ? ", in the published depth" : "");
    }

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
      conclude(new Move(open.act(), open.from(), before.pricing(), open.shown()));
      open = null;
    }
    if (act.event() instanceof OrderEvent order
        && isLarge(order)
        && (order instanceof OrderPlaced || act.isVoluntaryCancellation())) {
      open = new Move(act, before.pricing(), before.pricing(), isShown(order, before.ladder()));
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
    if (Stream.concat(placement.stream(), Stream.of(move)).anyMatch(this::misleads)) {
      alerts.add(
          new Alert(
              AlertKind.CANCELLED_BEFORE_CLOSE,
              round.round(),
              List.of(order.accountId()),
              "An order for %s at %s was cancelled, in a round that traded %s. %s%s"
                  .formatted(
                      order.remaining(),
                      order.limitPrice(),
                      round.pricing().volume(),
                      placement.map(placed -> placed.words("Placing") + " ").orElse(""),
                      move.words("Cancelling")),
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

  /** Beside a round in which nothing traded, every order would loom. */
  private boolean misleads(Move move) {
    long traded = round.pricing().volume();
    boolean looms =
        traded > 0
            && Thresholds.compareShare(move.order().remaining(), traded, thresholds.loomingOrder())
                >= 0;
    return thresholds.isMove(move.from().price(), move.to().price())
        || (looms && (move.shown() || move.from().volume() != move.to().volume()));
  }

  private static boolean isShown(OrderEvent order, Ladder ladder) {
    return (order.side() == Side.BUY ? ladder.bids() : ladder.offers())
            .stream()
                .filter(level -> !order.side().allows(order.limitPrice(), level.price()))
                .count()
        < LEVELS_SHOWN;
  }

  private boolean isLarge(OrderEvent order) {
    return Thresholds.compareShare(
            order.remaining(), round.pricing().volume(), thresholds.largeOrder())
        >= 0;
  }
}
