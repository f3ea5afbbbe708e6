package dev.uncross.query.trading.depth;

import static java.util.Objects.requireNonNull;

import dev.uncross.shared.auction.Ladder;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.Phase;
import dev.uncross.shared.market.Schedule;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Decides what the public sees of a book. No timer freezes the view: an unchanged book shows the
 * same at any hour, so a copy is needed only when something changes while the view is not live.
 *
 * @param changedAt when the book or the market last changed
 * @param frozen the view as it was at {@code frozenAt}, the last time that a copy was needed
 */
record Publication(MarketState market, Instant changedAt, Quotes frozen, Instant frozenAt) {
  static Publication first(MarketCreated created) {
    MarketState market = MarketState.fold(null, created);
    return new Publication(market, created.at(), Quotes.of(Ladder.EMPTY, market), created.at());
  }

  /** Takes in an event; {@code book} gives the book as it was before it, and is seldom asked. */
  Publication after(Event event, Supplier<Ladder> book) {
    Instant at = notBeforeLastChange(event.at());
    MarketState next =
        event instanceof MarketEvent change ? MarketState.fold(market, change) : market;
    Optional<Instant> lastLive = isLive(next, at) ? Optional.empty() : lastLiveSinceChange(at);
    return lastLive.isPresent()
        ? new Publication(next, at, Quotes.of(book.get(), market), lastLive.get())
        : new Publication(next, at, frozen, frozenAt);
  }

  Depth at(Instant clockTime, Quotes current) {
    Instant now = notBeforeLastChange(clockTime);
    Optional<Instant> lastLive = lastLiveSinceChange(now);
    Quotes shown = shownAt(clockTime, current);
    boolean live = isLive(market, now);
    return new Depth(
        shown.top().bids(),
        shown.top().offers(),
        shown.indicative().price(),
        shown.indicative().volume(),
        live,
        lastLive.orElse(frozenAt),
        live ? null : liveAgainAfter(now));
  }

  private Quotes shownAt(Instant clockTime, Quotes current) {
    return lastLiveSinceChange(notBeforeLastChange(clockTime)).isPresent() ? current : frozen;
  }

  private Optional<Instant> lastLiveSinceChange(Instant now) {
    if (market.phase() != Phase.OPEN) {
      return Optional.empty();
    }
    Instant openUntil = market.isOpenAt(now) ? now : market.schedule().nextRound().at();
    Instant last = market.rules().workingDays().lastWorkingMoment(openUntil);
    return last.isBefore(changedAt) ? Optional.empty() : Optional.of(last);
  }

  private Instant liveAgainAfter(Instant now) {
    Schedule schedule = market.schedule();
    if (schedule.opensAt() != null) {
      return schedule.opensAt();
    } else if (market.isOpenAt(now)) {
      return market.rules().workingDays().nextStart(now);
    }
    Instant roundAt =
        market.phase() == Phase.IN_ROUND
            ? requireNonNull(market.lastRound()).roundAt()
            : schedule.nextRound().at();
    return Schedule.openingAfter(roundAt, market.rules());
  }

  /** The clocks of two nodes differ a little; the view never goes back in time for that. */
  private Instant notBeforeLastChange(Instant instant) {
    return instant.isBefore(changedAt) ? changedAt : instant;
  }

  private static boolean isLive(MarketState market, Instant at) {
    return market.isOpenAt(at) && market.rules().workingDays().lastWorkingMoment(at).equals(at);
  }
}
