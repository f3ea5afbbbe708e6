package dev.uncross.plumbing.view;

import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.MarketSuspension;
import dev.uncross.shared.market.Phase;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.MarketRules;
import dev.uncross.shared.rules.OrderLimits;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A market as anyone may see it. */
public record MarketView(
    String marketId,
    String name,
    @Nullable String isin,
    Phase phase,
    Instant nextRoundAt,
    @Nullable Instant opensAt,
    @Nullable Price lastPrice,
    @Nullable Price technicalMidPrice,
    MarketRules rules,
    @Nullable Long issuedCertificates,
    @Nullable MarketSuspension suspension,
    OrderLimits orderLimits,
    @Nullable String custodianName) {

  public static MarketView of(MarketState market) {
    return new MarketView(
        market.marketId(),
        market.name(),
        market.isin(),
        market.phase(),
        market.expectedRoundAt(),
        market.schedule().opensAt(),
        market.references().previousPrice(),
        market.references().technicalMidPrice(),
        market.rules(),
        market.issuedCertificates(),
        market.suspension(),
        market.orderLimits(),
        market.custodianName());
  }
}
