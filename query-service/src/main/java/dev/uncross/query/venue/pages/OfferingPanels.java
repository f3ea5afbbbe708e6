package dev.uncross.query.venue.pages;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.query.custody.offering.OfferingQueries;
import dev.uncross.query.machinery.read.Paging;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

@Component
record OfferingPanels(OfferingQueries offerings) implements Panels {
  @Override
  public Stream<Panel> onMarket(String marketId) {
    return newestFirst(marketId).stream()
        .filter(OfferingQueries.OfferingView::awaitsAllotment)
        .map(offering -> new Panel("offerings", "pointer", offering));
  }

  @Override
  public Stream<Panel> belowMarket(String marketId) {
    return Stream.of(new Panel("offerings", "ofMarket", newestFirst(marketId)));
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

  private List<OfferingQueries.OfferingView> newestFirst(String marketId) {
    return PublicPages.newestFirst(
        Paging.all(paging -> offerings.offerings(Caller.find().orElse(null), marketId, paging)));
  }
}
