package dev.uncross.command.oversight.surveillance;

import dev.uncross.command.market.state.MarketCache;
import dev.uncross.format.Json;
import dev.uncross.plumbing.journal.ReplicationGuard;
import dev.uncross.plumbing.worker.Workers;
import dev.uncross.shared.auction.Ladder;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.Phase;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/**
 * Surveys each settled round once, the past ones first, and keeps what it found. Any node may; the
 * first to finish a round stores it.
 */
@Component
class Surveillance {
  private final MarketCache markets;
  private final Surveyor surveyor;
  private final Thresholds thresholds;
  private final JdbcOperations jdbc;
  private final ReplicationGuard guard;

  /** The last round that is known to be stored for a market, on the server of that epoch. */
  private final Map<String, Integer> surveyed = new HashMap<>();

  private long epoch;

  Surveillance(
      MarketCache markets,
      Surveyor surveyor,
      Thresholds thresholds,
      JdbcOperations jdbc,
      ReplicationGuard guard,
      Workers workers) {
    this.markets = markets;
    this.surveyor = surveyor;
    this.thresholds = thresholds;
    this.jdbc = jdbc;
    this.guard = guard;
    workers.warmUp("surveillance", Duration.ofMillis(500), this::step);
  }

  /** Does a round of each market that has one waiting, and says whether any had. */
  private boolean step() {
    if (epoch != guard.epoch()) {
      epoch = guard.epoch();
      surveyed.clear();
    }
    List<String> behind =
        markets
            .known()
            .filter(market -> lastSettled(market) > surveyed.getOrDefault(market.marketId(), 0))
            .map(MarketState::marketId)
            .toList();
    for (String marketId : behind) {
      Survey last = last(marketId);
      surveyed.put(marketId, last.round());
      surveyor.after(last, marketId, thresholds).ifPresent(survey -> store(marketId, survey));
    }
    return !behind.isEmpty();
  }

  private static int lastSettled(MarketState market) {
    MarketState.Round round = market.lastRound();
    return round == null ? 0 : round.number() - (market.phase() == Phase.IN_ROUND ? 1 : 0);
  }

  private Survey last(String marketId) {
    return jdbc
        .query(
            "select round, position, ladder from personal.survey where market_id = ? order by round desc limit 1",
            (row, number) ->
                new Survey(
                    row.getInt(1),
                    row.getLong(2),
                    Json.STORED.readValue(row.getString(3), Ladder.class),
                    List.of(),
                    List.of()),
            marketId)
        .stream()
        .findAny()
        .orElse(Survey.NONE);
  }

  private void store(String marketId, Survey survey) {
    jdbc.update(
        """
        with stored as (insert into personal.survey values (?, ?, ?, ?, ?) on conflict do nothing returning market_id, round)
        insert into personal.alert
        select market_id, (select coalesce(max(number), 0) from personal.alert where market_id = stored.market_id) + place, round, body
        from stored, unnest(?::text[]) with ordinality found (body, place)""",
        marketId,
        survey.round(),
        survey.position(),
        Json.STORED.writeValueAsString(survey.ladder()),
        Json.STORED.writeValueAsString(survey.prices()),
        survey.alerts().stream().map(Json.STORED::writeValueAsString).toArray(String[]::new));
  }
}
