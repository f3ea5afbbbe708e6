package dev.uncross.audit;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.uncross.format.Json;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketEvent.BookClosed;
import dev.uncross.shared.market.MarketEvent.BookOpened;
import dev.uncross.shared.market.MarketEvent.InvoiceNumberIssued;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import dev.uncross.shared.market.MarketEvent.MemberExcluded;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.market.MarketEvent.RoundSettled;
import dev.uncross.shared.market.MarketEvent.RoundSkipped;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.MarketEvent.RulesChanged;
import dev.uncross.shared.market.MarketEvent.TechnicalMidPriceSet;
import dev.uncross.shared.market.Phase;
import dev.uncross.shared.market.RoundEvent;
import dev.uncross.shared.market.RoundSlot;
import dev.uncross.shared.market.SkipReason;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.round.SettlementEvent.AllocationsRecorded;
import dev.uncross.shared.rules.MarketRules;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Follows one market through its events, and holds what the checks of its parts have in common. */
final class MarketAudit {
  final Findings findings;
  final Counterparts counterparts;
  final MemberAudit members;
  final DividendAudit dividends = new DividendAudit(this);
  final Map<String, AuditedAccount> accounts = new HashMap<>();
  final Set<String> excludedMembers = new HashSet<>();
  MarketRules rules;
  Phase phase = Phase.OPEN;
  boolean suspended;
  Instant cutOff = Instant.MIN;
  @Nullable Price previousPrice;
  @Nullable Price technicalMidPrice;
  @Nullable RoundAudit round;
  BigDecimal feesCharged = BigDecimal.ZERO;
  long nextInvoiceNumber = 1;

  private final Map<String, RuleChangeAnnounced> notices = new HashMap<>();
  private final Map<Integer, Expected.Round> results = new TreeMap<>();
  private final AccountAudit accountAudit = new AccountAudit(this);
  private final List<Consumer<Event>> followers;
  private final ControlAudit controls;
  private long sequence;

  MarketAudit(MarketCreated created, MemberAudit members, Findings findings) {
    this.findings = findings;
    this.members = members;
    this.controls = new ControlAudit(this);
    this.counterparts = new Counterparts(findings);
    this.followers =
        List.of(
            dividends::accept,
            new CorrectionAudit(this)::accept,
            new LineAudit(this)::accept,
            new PaymentAudit(this, created.custodianIbanRef())::accept);
    this.rules = created.rules();
    this.technicalMidPrice = created.technicalMidPrice();
    schedule(created.schedule().nextRound());
  }

  void accept(Event event, long eventSequence) {
    controls.accept(event);
    if (event instanceof AccountEvent accountEvent) {
      accountAudit.accept(accountEvent, eventSequence);
    } else if (event instanceof MarketEvent marketEvent) {
      findings.same("chain", "the market's sequence number", sequence + 1, eventSequence);
      sequence = eventSequence;
      week(marketEvent);
      settings(marketEvent);
    } else if (event instanceof AllocationsRecorded allocations) {
      running(allocations).allocate(allocations);
    }
    followers.forEach(follower -> follower.accept(event));
  }

  int rounds() {
    return results.size();
  }

  Expected expected() {
    return new Expected(
        accounts.values().stream()
            .collect(toMap(account -> account.accountId, AuditedAccount::expected)),
        Map.copyOf(results),
        feesCharged);
  }

  /** A journal ends between appends, so nothing that is stored together can be half there. */
  void finish() {
    accountAudit.finish();
    if (round != null) {
      round.requireAllChunks();
    }
    counterparts.finish();
  }

  /** The round that is running, which must be the one that an event names. */
  RoundAudit running(int number) {
    if (round == null || round.number() != number) {
      throw new IllegalStateException("round " + number + " is not running");
    }
    return round;
  }

  private RoundAudit running(RoundEvent event) {
    return running(event.round());
  }

  private void week(MarketEvent event) {
    if (event instanceof BookClosed) {
      move(Phase.OPEN, Phase.CLOSED);
    } else if (event instanceof BookOpened) {
      move(phase == Phase.CLOSED ? Phase.CLOSED : Phase.AWAITING_OPEN, Phase.OPEN);
    } else if (event instanceof RoundSkipped skipped) {
      findings.same(
          "5.2",
          "why a round is skipped",
          suspended ? SkipReason.MARKET_SUSPENDED : SkipReason.BOOK_NOT_OPENED,
          skipped.reason());
      if (!suspended) {
        move(Phase.AWAITING_OPEN, Phase.AWAITING_OPEN);
      }
      schedule(skipped.nextRound());
    } else if (event instanceof RoundStarted started) {
      start(started);
    } else if (event instanceof RoundPriced priced) {
      running(priced).price(priced);
      Price price = priced.pricing().price();
      previousPrice = price == null ? previousPrice : price;
      results.put(priced.round(), new Expected.Round(price, priced.pricing().volume(), false));
    } else if (event instanceof RoundSettled settled) {
      running(settled).settle();
      round = null;
      move(Phase.IN_ROUND, Phase.AWAITING_OPEN);
      results.computeIfPresent(
          settled.round(),
          (number, result) -> new Expected.Round(result.price(), result.volume(), true));
    }
  }

  private void start(RoundStarted started) {
    move(Phase.CLOSED, Phase.IN_ROUND);
    findings.same("5.2", "the round's number", results.size() + 1, started.round());
    boolean scheduled = !started.at().isBefore(cutOff);
    findings.same(
        "5.2(3)", "the round's time", scheduled ? cutOff : started.at(), started.roundAt());
    if (!scheduled) {
      findings.same(
          "5.2", "the next round after one of the operator's", cutOff, started.nextRound().at());
    }
    schedule(started.nextRound());
    round = new RoundAudit(this, started);
    results.put(started.round(), new Expected.Round(null, 0, false));
  }

  private void settings(MarketEvent event) {
    if (event instanceof TechnicalMidPriceSet set) {
      requireNoRound("6.3", "setting the technical mid price");
      technicalMidPrice = set.price();
    } else if (event instanceof InvoiceNumberIssued issued) {
      findings.same("7.1(4)", "the invoice number", nextInvoiceNumber++, issued.number());
    } else if (event instanceof MemberExcluded excluded) {
      excludedMembers.add(excluded.memberId());
    } else if (event instanceof RuleChangeAnnounced notice) {
      LocalDate earliest = Sums.day(notice.at()).plusDays(30);
      if (notice.urgentGround() == null && Sums.day(notice.effectiveAt()).isBefore(earliest)) {
        findings.add(
            "1.6", "the effective date", earliest + " or later", Sums.day(notice.effectiveAt()));
      }
      notices.put(notice.ruleChangeId(), notice);
    } else if (event instanceof RulesChanged changed) {
      change(changed);
    }
  }

  private void change(RulesChanged changed) {
    requireNoRound("1.6", "a rule change");
    RuleChangeAnnounced notice = notices.remove(changed.ruleChangeId());
    if (notice == null || changed.at().isBefore(notice.effectiveAt())) {
      findings.add("1.6", "a rule change", "a notice whose time has come", changed.ruleChangeId());
    } else {
      JsonNode before = Json.STORED.valueToTree(rules);
      JsonNode announced = Json.STORED.valueToTree(notice.values());
      Json.STORED
          .<ObjectNode>valueToTree(changed.rules())
          .forEachEntry(
              (setting, value) ->
                  findings.same(
                      "1.6",
                      "the setting " + setting,
                      (notice.settings().contains(setting) ? announced : before).get(setting),
                      value));
    }
    rules = changed.rules();
    schedule(changed.schedule().nextRound());
  }

  void charge(AuditedAccount account, BigDecimal fees) {
    account.balance = account.balance.subtract(fees);
    feesCharged = feesCharged.add(fees);
  }

  AuditedAccount account(String accountId) {
    return requireNonNull(accounts.get(accountId), "the account has not been opened");
  }

  void requireOpenBook(String rule, String what, Instant at) {
    findings.same(rule, "the phase for " + what, Phase.OPEN, phase);
    if (!at.isBefore(cutOff)) {
      findings.add(rule, "the time of " + what, "before " + cutOff, at);
    }
  }

  /** For one that a participant or its member asks for. */
  void requireTakesCancellation(String what, Instant at) {
    if (suspended) {
      requireNoRound("3.3(1)", what);
    } else {
      requireOpenBook("3.3(1)", what, at);
    }
  }

  void requireNoRound(String rule, String what) {
    if (phase == Phase.IN_ROUND) {
      findings.add(rule, "the phase for " + what, "any but IN_ROUND", phase);
    }
  }

  /** The holidays are taken as recorded, since a replay must not depend on today's list of them. */
  private void schedule(RoundSlot slot) {
    if (slot.at().equals(cutOff)) {
      return;
    }
    findings.same(
        "5.2(3)", "the next round's weekday", rules.tradingDay(), slot.tradingDay().getDayOfWeek());
    findings.same(
        "5.2(3)",
        "the next round's time of day",
        rules.tradingTime(),
        Sums.local(slot.at()).toLocalTime());
    cutOff = slot.at();
  }

  private void move(Phase from, Phase to) {
    findings.same("5.2", "the phase before " + to, from, phase);
    phase = to;
  }
}
