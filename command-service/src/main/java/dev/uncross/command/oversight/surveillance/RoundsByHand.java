package dev.uncross.command.oversight.surveillance;

import static java.util.Comparator.comparingLong;

import dev.uncross.plumbing.view.Alert;
import dev.uncross.plumbing.view.Alert.AlertKind;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.market.Indicative;
import dev.uncross.shared.market.MarketEvent.RoundSkipped;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import dev.uncross.shared.money.Price;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A round whose moment the operator chose: in place of one that its suspension skipped, or just
 * after its own order moved the price.
 */
final class RoundsByHand implements Detector {
  private final Thresholds thresholds;
  private final List<Act> steering = new ArrayList<>();
  private final List<Alert> alerts = new ArrayList<>();
  private @Nullable Act skipped;

  /**
   * The operator's last order event, whose effect the next event will show, and the price before
   * it.
   */
  private @Nullable Act open;

  private @Nullable Price from;

  RoundsByHand(Thresholds thresholds) {
    this.thresholds = thresholds;
  }

  @Override
  public void see(Act act, Indicative before) {
    if (open != null && thresholds.isMove(from, before.pricing().price())) {
      steering.add(open);
    }
    open = null;
    if (act.event() instanceof OrderEvent && act.isByOperator()) {
      open = act;
      from = before.pricing().price();
    } else if (act.event() instanceof RoundSkipped && before.market().suspension() != null) {
      skipped = act;
    } else if (act.event() instanceof RoundStarted round && act.isByOperator()) {
      judge(act, round);
    }
  }

  @Override
  public List<Alert> alerts() {
    return alerts;
  }

  private void judge(Act start, RoundStarted round) {
    List<Act> recent =
        steering.stream()
            .filter(act -> !act.event().at().isBefore(round.at().minus(thresholds.late())))
            .toList();
    if (skipped != null || !recent.isEmpty()) {
      List<Alert.Evidence> evidence =
          Stream.of(Stream.of(start), Stream.ofNullable(skipped), recent.stream())
              .flatMap(acts -> acts)
              .map(Act::evidence)
              .sorted(comparingLong(Alert.Evidence::position))
              .toList();
      alerts.add(
          new Alert(
              AlertKind.OPERATOR_INFLUENCE,
              round.round(),
              evidence.stream().map(Alert.Evidence::accountId).filter(Objects::nonNull).toList(),
              "The operator ran this round by hand, "
                  + (recent.isEmpty()
                      ? "after its suspension had skipped the scheduled one."
                      : "just after it had placed or cancelled an order that moved the indicative price."),
              evidence));
    }
  }
}
