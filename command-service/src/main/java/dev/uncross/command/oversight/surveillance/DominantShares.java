package dev.uncross.command.oversight.surveillance;

import static java.util.Objects.requireNonNull;

import dev.uncross.plumbing.view.Alert;
import dev.uncross.plumbing.view.Alert.AlertKind;
import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.market.Indicative;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** One account with most of what its side traded. */
final class DominantShares implements Detector {
  private final Thresholds thresholds;
  private final RoundPriced round;
  private final Map<Side, Integer> executions = new EnumMap<>(Side.class);
  private final List<Act> large = new ArrayList<>();

  DominantShares(Thresholds thresholds, RoundPriced round) {
    this.thresholds = thresholds;
    this.round = round;
  }

  @Override
  public void see(Act act, Indicative before) {
    if (act.event() instanceof OrderExecuted executed) {
      executions.merge(executed.side(), 1, Integer::sum);
      if (Thresholds.compareShare(
              executed.quantity(), round.pricing().volume(), thresholds.dominantShare())
          > 0) {
        large.add(act);
      }
    }
  }

  @Override
  public List<Alert> alerts() {
    List<Alert> alerts = new ArrayList<>();
    for (Act act : large) {
      var executed = (OrderExecuted) act.event();
      int among = requireNonNull(executions.get(executed.side()));
      if (among >= thresholds.dominantAmong()) {
        alerts.add(
            new Alert(
                AlertKind.DOMINANT_SHARE,
                round.round(),
                List.of(executed.accountId()),
                "One of %s %s had %s of the %s certificates that traded."
                    .formatted(
                        among,
                        executed.side() == Side.BUY ? "buyers" : "sellers",
                        executed.quantity(),
                        round.pricing().volume()),
                List.of(act.evidence())));
      }
    }
    return alerts;
  }
}
