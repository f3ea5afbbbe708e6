package dev.uncross.query.venue.pages;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** What one concept adds to the pages that all concepts share. Each is a bean. */
public interface Panels {
  /** A template's fragment, and what it gets as {@code of}. */
  record Panel(String template, String fragment, Object of) {}

  default Stream<Panel> onMarket(String marketId) {
    return Stream.empty();
  }

  /** Under a market's book and prices. */
  default Stream<Panel> belowMarket(String marketId) {
    return Stream.empty();
  }

  default Stream<Panel> onAccount(String marketId, String accountId) {
    return Stream.empty();
  }

  /** In an account's card on its holder's first page. */
  default Stream<Panel> onHolding(String marketId, String accountId) {
    return Stream.empty();
  }

  /** Under a holder's accounts, which lie in these markets. */
  default Stream<Panel> onHome(Set<String> marketIds) {
    return Stream.empty();
  }

  static List<Panel> of(List<Panels> all, Function<Panels, Stream<Panel>> page) {
    return all.stream().flatMap(page).toList();
  }
}
