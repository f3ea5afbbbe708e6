package dev.uncross.audit;

import static java.util.Objects.requireNonNull;

import dev.uncross.format.Json;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketEvent.MemberExcluded;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.MarketEvent.RuleChangeWithdrawn;
import dev.uncross.shared.market.MarketEvent.RulesChanged;
import dev.uncross.shared.rules.MarketRules;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Checks that rules change only as they were announced, and that only a coming change is objected
 * to (rules 1.6 and 1.7).
 */
final class NoticeAudit {
  private static final String RULE = "1.6";

  private final MarketAudit market;
  private final Findings findings;
  private final Map<String, RuleChangeAnnounced> notices = new HashMap<>();

  NoticeAudit(MarketAudit market) {
    this.market = market;
    this.findings = market.findings;
  }

  Stream<Instant> dueTimes() {
    return notices.values().stream().map(RuleChangeAnnounced::effectiveAt);
  }

  void accept(MarketEvent event) {
    if (event instanceof RuleChangeAnnounced notice) {
      announce(notice);
    } else if (event instanceof RulesChanged changed) {
      change(changed);
    } else if (event instanceof RuleChangeWithdrawn withdrawn) {
      Instant effectiveAt =
          requireNonNull(notices.remove(withdrawn.ruleChangeId()), "no such change is announced")
              .effectiveAt();
      if (!withdrawn.at().isBefore(effectiveAt)) {
        findings.add(
            RULE, "the time of a change's withdrawal", "before " + effectiveAt, withdrawn.at());
      }
    } else if (event instanceof MemberExcluded excluded) {
      findings.same(
          "1.7",
          "the standing of member " + excluded.memberId(),
          MemberAudit.Standing.TERMINATED,
          market.members.standing(excluded.memberId()));
      findings.same(
          "1.7",
          "whether member " + excluded.memberId() + " was excluded before",
          false,
          !market.excludedMembers.add(excluded.memberId()));
    }
  }

  private void announce(RuleChangeAnnounced notice) {
    LocalDate day = Sums.day(notice.effectiveAt());
    LocalDate earliest = Sums.day(notice.at()).plusDays(30);
    if (notice.urgentGround() == null && day.isBefore(earliest)) {
      findings.add(RULE, "the effective date", earliest + " or later", day);
    }
    findings.same(
        RULE,
        "the effective time",
        notice.urgentGround() == null ? Sums.midnight(day) : notice.at(),
        notice.effectiveAt());
    findings.same(
        RULE,
        "whether the settings exist",
        true,
        Json.STORED.valueToTree(market.rules).propertyNames().containsAll(notice.settings()));
    compare(notice, notice.values());
    notices.put(notice.ruleChangeId(), notice);
  }

  private void change(RulesChanged changed) {
    RuleChangeAnnounced notice =
        requireNonNull(notices.remove(changed.ruleChangeId()), "no such change is announced");
    compare(notice, changed.rules());
    market.rules = changed.rules();
    market.schedule.reschedule(changed, notice.effectiveAt());
  }

  /** They must be those of now, but for the settings that the notice names. */
  private void compare(RuleChangeAnnounced notice, MarketRules rules) {
    JsonNode before = Json.STORED.valueToTree(market.rules);
    JsonNode announced = Json.STORED.valueToTree(notice.values());
    Json.STORED
        .<ObjectNode>valueToTree(rules)
        .forEachEntry(
            (setting, value) ->
                findings.same(
                    RULE,
                    "the setting " + setting,
                    (notice.settings().contains(setting) ? announced : before).get(setting),
                    value));
  }
}
