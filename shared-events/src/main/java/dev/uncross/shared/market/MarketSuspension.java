package dev.uncross.shared.market;

import java.time.Instant;

/** Why a market takes no orders and holds no rounds. It is public. */
public record MarketSuspension(String reason, Instant since) {}
