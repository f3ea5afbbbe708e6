package dev.uncross.command.oversight.surveillance;

import dev.uncross.plumbing.view.Alert;
import dev.uncross.plumbing.view.Alert.AlertKind;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.market.Indicative;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An account that cancels or replaces its order again and again between two rounds. */
final class RepeatedCancelling implements Detector {
  private final Thresholds thresholds;
  private final int round;
  private final Map<String, List<Alert.Evidence>> byAccount = new LinkedHashMap<>();

  RepeatedCancelling(Thresholds thresholds, int round) {
    this.thresholds = thresholds;
    this.round = round;
  }

  @Override
  public void see(Act act, Indicative before) {
    if (act.isVoluntaryCancellation()) {
      byAccount
          .computeIfAbsent(((OrderEvent) act.event()).accountId(), id -> new ArrayList<>())
          .add(act.evidence());
    }
  }

  @Override
  public List<Alert> alerts() {
    return byAccount.entrySet().stream()
        .filter(account -> account.getValue().size() >= thresholds.cancellations())
        .map(
            account ->
                new Alert(
                    AlertKind.REPEATED_CANCELLING,
                    round,
                    List.of(account.getKey()),
                    "The account cancelled or replaced an order "
                        + account.getValue().size()
                        + " times before this round.",
                    account.getValue()))
        .toList();
  }
}
