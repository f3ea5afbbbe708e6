package dev.uncross.command.market.state;

import static java.util.Comparator.naturalOrder;

import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.Phase;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Puts the work of all {@link Duty duties} in time order. */
@Component
public class Agenda {
  private static final Comparator<Due> IN_TURN =
      Comparator.<Due, Boolean>comparing(due -> due.what().equals(Due.OPENING))
          .thenComparing(Due::at);

  private final List<Duty> duties;

  Agenda(List<Duty> duties) {
    this.duties = duties;
  }

  /** The work to do at {@code now}, if any. Everything waits for a running round. */
  public Optional<Due> overdue(MarketState market, Instant now) {
    if (market.phase() == Phase.IN_ROUND) {
      return Optional.empty();
    }
    return all(market).filter(due -> !due.at().isAfter(now)).min(IN_TURN);
  }

  /** Whether work has fallen due that a running round holds up. */
  boolean waitsForRound(MarketState market, Instant now) {
    return market.phase() == Phase.IN_ROUND && !next(market).isAfter(now);
  }

  /** When the market next has something to do. */
  public Instant next(MarketState market) {
    return all(market).map(Due::at).min(naturalOrder()).orElseThrow();
  }

  private Stream<Due> all(MarketState market) {
    Stream.Builder<Due> agenda = Stream.builder();
    duties.forEach(duty -> duty.list(market, agenda));
    return agenda.build();
  }
}
