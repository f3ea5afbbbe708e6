package dev.uncross.plumbing.view;

import dev.uncross.format.Json;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.MarketEvent.RuleChangeWithdrawn;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * The notice of a rule change.
 *
 * @param rules only the settings that change
 * @param urgentGround null unless the change was made without notice
 * @param withdrawnAt null unless the change will never take effect
 */
public record RuleChangeView(
    String ruleChangeId,
    String marketId,
    ObjectNode rules,
    Instant announcedAt,
    Instant effectiveAt,
    LocalDate effectiveDate,
    @Nullable String urgentGround,
    boolean inEffect,
    @Nullable Instant withdrawnAt,
    @Nullable String withdrawalReason) {

  public static RuleChangeView of(RuleChangeAnnounced change, boolean inEffect) {
    return of(change, inEffect, null, null);
  }

  public static RuleChangeView withdrawn(
      RuleChangeAnnounced change, RuleChangeWithdrawn withdrawn) {
    return of(change, /* inEffect= */ false, withdrawn.at(), withdrawn.reason());
  }

  private static RuleChangeView of(
      RuleChangeAnnounced change,
      boolean inEffect,
      @Nullable Instant withdrawnAt,
      @Nullable String reason) {
    ObjectNode values = Json.API.valueToTree(change.values());
    return new RuleChangeView(
        change.ruleChangeId(),
        change.marketId(),
        values.retain(change.settings()),
        change.at(),
        change.effectiveAt(),
        Amsterdam.dateOf(change.effectiveAt()),
        change.urgentGround(),
        inEffect,
        withdrawnAt,
        reason);
  }
}
