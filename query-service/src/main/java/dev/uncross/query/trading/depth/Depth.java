package dev.uncross.query.trading.depth;

import dev.uncross.shared.auction.Level;
import dev.uncross.shared.money.Price;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The best five levels of each side, with the price and volume that a round would have now.
 *
 * @param asOf the moment that it shows
 * @param liveAgainAt when a frozen view is expected to move again; null while it is live
 */
public record Depth(
    List<Level> bids,
    List<Level> offers,
    @Nullable Price indicativePrice,
    long indicativeVolume,
    boolean live,
    Instant asOf,
    @Nullable Instant liveAgainAt) {}
