package dev.uncross.query.venue.pages;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.query.custody.offering.OfferingQueries;
import dev.uncross.query.machinery.read.Paging;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

@Component
record OfferingPanels(OfferingQueries offerings) implements Panels {
  @Override
  public Stream<Panel> onMarket(String marketId) {
    return Stream.of(
        new Panel(
            "offerings",
            "ofMarket",
            PublicPages.newestFirst(
                Paging.all(
                    paging -> offerings.offerings(Caller.find().orElse(null), marketId, paging)))));
  }

  @Override
  public Stream<Panel> onAccount(String marketId, String accountId) {
    return Stream.of(new Panel("offerings", "stakes", offerings.stakesOf(marketId, accountId)));
  }

  @Override
  public Stream<Panel> onHolding(String marketId, String accountId) {
    return offerings.stakesOf(marketId, accountId).stream()
        .map(OfferingQueries.Stake::offering)
        .filter(OfferingQueries.OfferingView::awaitsAllotment)
        .map(offering -> new Panel("offerings", "reminder", offering));
  }
}
