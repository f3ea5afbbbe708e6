package dev.uncross.command.oversight.surveillance;

import dev.uncross.plumbing.view.Alert;
import dev.uncross.plumbing.view.Alert.AlertKind;
import dev.uncross.shared.account.AccountEvent.OrderCancelled;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.market.Indicative;
import dev.uncross.shared.market.MarketEvent.BookOpened;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.MarketEvent.RulesChanged;
import dev.uncross.shared.market.MarketEvent.TechnicalMidPriceSet;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.Phase;
import dev.uncross.shared.money.Price;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the operator did that moved the indicative price, or could have while nobody could answer.
 */
final class OperatorActs implements Detector {
  private static final Set<CancellationGround> AT_WILL =
      EnumSet.of(
          CancellationGround.LAW,
          CancellationGround.MARKET_RULES,
          CancellationGround.EXCEPTIONAL,
          CancellationGround.MEMBER_SUSPENDED,
          CancellationGround.ACCOUNT_FROZEN,
          CancellationGround.CORRECTION);
  private static final String CANCELLED = "cancelled orders";

  private final Thresholds thresholds;
  private final int round;
  private final Set<String> urgentChanges = new HashSet<>();
  private final List<Alert> alerts = new ArrayList<>();

  /** The last act, or a run of cancellations, whose effect the next event will show. */
  private @Nullable Open open;

  private record Open(
      String words, boolean inClosedBook, @Nullable Price from, List<Alert.Evidence> evidence) {}

  OperatorActs(Thresholds thresholds, int round) {
    this.thresholds = thresholds;
    this.round = round;
  }

  @Override
  public void see(Act act, Indicative before) {
    String words = wordsFor(act, before.market());
    if (open != null && !(CANCELLED.equals(words) && open.words().equals(words))) {
      conclude(open, before.pricing().price());
      open = null;
    }
    if (words != null) {
      open =
          open != null
              ? open
              : new Open(
                  words,
                  before.market().phase() == Phase.CLOSED,
                  before.pricing().price(),
                  new ArrayList<>());
      open.evidence().add(act.evidence());
    }
  }

  @Override
  public List<Alert> alerts() {
    return alerts;
  }

  /** Null for any event that is not such an act. */
  private @Nullable String wordsFor(Act act, MarketState market) {
    Event event = act.event();
    if (event instanceof RuleChangeAnnounced notice && notice.urgentGround() != null) {
      urgentChanges.add(notice.ruleChangeId());
    } else if (event instanceof RulesChanged changed
        && urgentChanges.contains(changed.ruleChangeId())) {
      return "changed the rules without notice";
    } else if (event instanceof TechnicalMidPriceSet set) {
      return "set the technical mid price to " + set.price();
    } else if (event instanceof BookOpened && market.phase() == Phase.CLOSED) {
      return "reopened the book";
    }
    // In an open book, the operator may simply be acting for a holder.
    boolean unanswerable =
        act.isByOperator() && (market.phase() == Phase.CLOSED || market.suspension() != null);
    return event instanceof OrderCancelled cancelled
            && (unanswerable || AT_WILL.contains(cancelled.ground()))
        ? CANCELLED
        : null;
  }

  private void conclude(Open act, @Nullable Price to) {
    if (act.inClosedBook()
        || thresholds.isMove(act.from(), to)
        || (act.from() == null) != (to == null)) {
      alerts.add(
          new Alert(
              AlertKind.OPERATOR_INFLUENCE,
              round,
              act.evidence().stream()
                  .map(Alert.Evidence::accountId)
                  .filter(Objects::nonNull)
                  .toList(),
              "The operator %s%s. The indicative price was %s before, and %s after."
                  .formatted(
                      act.words(),
                      act.inClosedBook() ? " while the book was closed" : "",
                      Detector.shown(act.from()),
                      Detector.shown(to)),
              act.evidence()));
    }
  }
}
