package dev.uncross.command.oversight.surveillance;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.view.Alert;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.auction.Ladder;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.Indicative;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.market.MarketEvent.RoundSettled;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.Phase;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.springframework.stereotype.Component;

/**
 * Replays one week of a market's journal, from the end of a round to the end of the next, past the
 * detectors.
 */
@Component
class Surveyor {
  private static final Selection EVENTS = Selection.of(MarketEvent.class, OrderEvent.class);

  /** About so many indicative prices are kept of a week, beside those around the evidence. */
  private static final int POINTS = 200;

  private final JournalReader journal;
  private final PersonalData personalData;

  private final AccountCache accounts;

  Surveyor(JournalReader journal, PersonalData personalData, AccountCache accounts) {
    this.accounts = accounts;
    this.journal = journal;
    this.personalData = personalData;
  }

  /**
   * The market as the week found it, the week's stretch of the journal, its scheduled close and its
   * result.
   */
  private record Week(
      MarketState market, long after, long through, Instant close, RoundPriced priced) {}

  /** Empty until the round after that one is settled. */
  Optional<Survey> after(Survey last, String marketId, Thresholds thresholds) {
    return weekAfter(last, marketId)
        .map(
            week -> {
              int round = week.priced().round();
              List<Detector> detectors =
                  List.of(
                      new WithdrawnOrders(thresholds, week.priced()),
                      new LateOrders(thresholds, week.close()),
                      new BothSides(personalData, accounts.links(), round),
                      new DominantShares(thresholds, week.priced()),
                      new RepeatedCancelling(thresholds, round),
                      new OperatorActs(thresholds, round),
                      new RoundsByHand(thresholds));
              var book = new Indicative(week.market(), last.ladder());
              long beforeRound = 0;
              for (Iterator<Act> acts = actsOf(week).iterator(); acts.hasNext(); ) {
                Act act = acts.next();
                detectors.forEach(detector -> detector.see(act, book));
                book.accept(act.event());
                beforeRound += book.market().phase() == Phase.IN_ROUND ? 0 : 1;
              }
              List<Alert> alerts =
                  detectors.stream().flatMap(detector -> detector.alerts().stream()).toList();
              return new Survey(
                  round,
                  week.through(),
                  book.ladder(),
                  alerts.isEmpty()
                      ? List.of()
                      : prices(week, last.ladder(), alerts, beforeRound / POINTS + 1),
                  alerts);
            });
  }

  /** After every so many events, and before and after each that is evidence. */
  private List<Alert.IndicativePrice> prices(
      Week week, Ladder start, List<Alert> alerts, long every) {
    Set<Long> evidence =
        alerts.stream()
            .flatMap(alert -> alert.evidence().stream())
            .map(Alert.Evidence::position)
            .limit(POINTS)
            .collect(toSet());
    List<Alert.IndicativePrice> prices = new ArrayList<>();
    var book = new Indicative(week.market(), start);
    long position = week.after();
    long count = 0;
    for (Iterator<Act> acts = actsOf(week).iterator();
        book.market().phase() != Phase.IN_ROUND;
        count++) {
      Act act = acts.next();
      boolean marked = evidence.contains(act.stored().position());
      if (marked && (prices.isEmpty() || prices.get(prices.size() - 1).position() != position)) {
        prices.add(priceOf(book, position, act));
      }
      book.accept(act.event());
      position = act.stored().position();
      if (marked || count % every == 0 || act.event() instanceof RoundStarted) {
        prices.add(priceOf(book, position, act));
      }
    }
    return prices;
  }

  private static Alert.IndicativePrice priceOf(Indicative book, long position, Act act) {
    return new Alert.IndicativePrice(
        position, act.event().at(), book.pricing().price(), book.pricing().volume());
  }

  private Stream<Act> actsOf(Week week) {
    return StreamSupport.stream(
            journal.scan(week.after(), week.through(), EVENTS).spliterator(), false)
        .filter(stored -> week.market().marketId().equals(Streams.marketOf(stored.stream())))
        .map(stored -> new Act(stored, stored.decode()));
  }

  private Optional<Week> weekAfter(Survey last, String marketId) {
    MarketState market = null;
    MarketState atStart = null;
    long after = 0;
    Instant close = Instant.MAX;
    RoundPriced priced = null;
    for (StoredEvent stored : journal.stream(Streams.market(marketId))) {
      var event = (MarketEvent) stored.decode();
      close =
          event instanceof RoundStarted
              ? requireNonNull(market).schedule().nextRound().at()
              : close;
      priced = event instanceof RoundPriced result ? result : priced;
      market = MarketState.fold(market, event);
      if (atStart == null || stored.position() <= last.position()) {
        atStart = market;
        after = stored.position();
      } else if (event instanceof RoundSettled) {
        return Optional.of(
            new Week(atStart, after, stored.position(), close, requireNonNull(priced)));
      }
    }
    return Optional.empty();
  }
}
