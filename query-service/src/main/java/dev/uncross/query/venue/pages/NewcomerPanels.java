package dev.uncross.query.venue.pages;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.view.MarketView;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.register.newcomer.NewcomerQueries;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.newcomer.NewcomerState;
import dev.uncross.shared.newcomer.RequestStatus;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

@Component
record NewcomerPanels(MarketQueries markets, NewcomerQueries newcomers) implements Panels {
  /**
   * A market in which a person can ask for an account, or has. The status is that of their last
   * request.
   */
  public record Door(MarketView market, boolean open, @Nullable RequestStatus status) {}

  @Override
  public Stream<Panel> onMarket(String marketId) {
    return newcomers.state(marketId).memberId() != null
            && Caller.find().map(caller -> caller.role() == Role.PERSON).orElse(true)
        ? Stream.of(new Panel("doors", "invitation", marketId))
        : Stream.empty();
  }

  @Override
  public Stream<Panel> onHome(Set<String> marketIds) {
    Caller caller = Caller.current();
    return markets.states().stream()
        .filter(market -> caller.role() == Role.PERSON && !marketIds.contains(market.marketId()))
        .map(market -> doorOf(market, caller.subject()))
        .filter(door -> door.open() || door.status() != null)
        .map(door -> new Panel("doors", "door", door));
  }

  private Door doorOf(MarketState market, String subject) {
    NewcomerState state = newcomers.state(market.marketId());
    RequestStatus status = state.lastStatus().get(subject);
    return new Door(
        MarketView.of(market),
        state.memberId() != null,
        status == RequestStatus.ACCEPTED ? null : status);
  }
}
