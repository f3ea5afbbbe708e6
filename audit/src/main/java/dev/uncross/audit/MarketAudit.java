package dev.uncross.audit;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.OrderRefused;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketEvent.BookClosed;
import dev.uncross.shared.market.MarketEvent.BookOpened;
import dev.uncross.shared.market.MarketEvent.CustodianIbanChanged;
import dev.uncross.shared.market.MarketEvent.InvoiceNumberIssued;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import dev.uncross.shared.market.MarketEvent.RevocationCompleted;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.market.MarketEvent.RoundSettled;
import dev.uncross.shared.market.MarketEvent.RoundSkipped;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import dev.uncross.shared.market.MarketEvent.TechnicalMidPriceSet;
import dev.uncross.shared.market.Phase;
import dev.uncross.shared.market.SkipReason;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.round.SettlementEvent;
import dev.uncross.shared.round.SettlementEvent.AllocationsRevoked;
import dev.uncross.shared.rules.MarketRules;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows one market through its events, and holds what the checks of its parts have in common. */
final class MarketAudit {
  final Findings findings;
  final Counterparts counterparts;
  final MemberAudit members;
  final OnTrust onTrust;
  final ScheduleAudit schedule;
  final DividendAudit dividends = new DividendAudit(this);
  final HoldingsAudit holdings = new HoldingsAudit(this);
  final OfferingAudit offerings;
  final NewcomerAudit newcomers;
  final ControlAudit controls;
  final Map<String, AuditedAccount> accounts = new HashMap<>();
  final Set<String> excludedMembers = new HashSet<>();
  MarketRules rules;
  String custodianIbanRef;
  @Nullable String custodianName;
  Phase phase = Phase.OPEN;
  boolean suspended;
  @Nullable Price previousPrice;
  @Nullable Price technicalMidPrice;
  @Nullable RoundAudit round;
  BigDecimal feesCharged = BigDecimal.ZERO;
  long nextInvoiceNumber = 1;

  /** That of the event at hand. A rule does not bind what was stored before it. */
  int revision;

  private final Map<Integer, Expected.Round> results = new TreeMap<>();
  private final AccountAudit accountAudit = new AccountAudit(this);
  private final NoticeAudit notices;

  private final IdleCashAudit idleCash;
  private final RevocationAudit revocations;
  final StatementAudit statements;
  final LineAudit lines;
  final BalanceAudit balances;
  final PaymentAudit payments;
  private final List<Consumer<Event>> followers;

  MarketAudit(MarketCreated created, MemberAudit members, Findings findings, Duration skew) {
    this.findings = findings;
    this.members = members;
    this.rules = created.rules();
    this.custodianIbanRef = created.custodianIbanRef();
    this.technicalMidPrice = created.technicalMidPrice();
    this.counterparts = new Counterparts(findings);
    this.onTrust = new OnTrust(created.marketId());
    this.schedule = new ScheduleAudit(this, created, skew);
    this.notices = new NoticeAudit(this);
    this.controls = new ControlAudit(this);
    this.idleCash = new IdleCashAudit(this, skew);
    this.revocations = new RevocationAudit(this);
    this.statements = new StatementAudit(this);
    this.lines = new LineAudit(this);
    this.balances = new BalanceAudit(this);
    this.payments = new PaymentAudit(this);
    this.offerings = new OfferingAudit(this);
    this.newcomers = new NewcomerAudit(this);
    this.followers =
        List.of(
            offerings::accept,
            newcomers::accept,
            holdings::accept,
            revocations::accept,
            dividends::accept,
            new CorrectionAudit(this)::accept,
            statements::accept,
            lines::accept,
            balances::accept,
            new CoverAudit(this)::accept,
            payments::accept,
            new PayeeAudit(this)::accept,
            new MessageAudit(this)::accept);
    schedule.update(Stream.empty());
  }

  void accept(Event event, long sequence, int storedRevision) {
    revision = storedRevision;
    controls.accept(event);
    idleCash.accept(event);
    if (event instanceof AccountEvent change) {
      AuditedAccount before = accounts.get(change.accountId());
      BigDecimal balance = before == null ? BigDecimal.ZERO : before.balance;
      AuditedAccount.Resting order = before == null ? null : before.order;
      accountAudit.accept(change, sequence);
      follow(event);
      IdleCashAudit.note(account(change.accountId()), change, balance, order);
    } else if (event instanceof MarketEvent change) {
      notices.accept(change);
      schedule.accept(change);
      week(change);
      settings(change);
      follow(event);
      schedule.update(
          Stream.of(
                  notices.dueTimes(),
                  dividends.dueTimes(),
                  controls.dueTimes(),
                  revocations.dueTimes(),
                  offerings.dueTimes())
              .flatMap(times -> times));
    } else if (event instanceof SettlementEvent chunk && !(chunk instanceof AllocationsRevoked)) {
      running(chunk.round()).accept(chunk);
    } else if (event instanceof OrderRefused refused) {
      account(refused.accountId());
    } else {
      follow(event);
    }
  }

  /**
   * Whether the venue is taking a dividend, a round or an offering back, and so cancels payments
   * and orders by itself.
   */
  boolean isUndoing() {
    return dividends.isTakingBack() || revocations.isUnderWay() || offerings.isUndoing();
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
  void finish(Instant longAgo) {
    accountAudit.finish();
    dividends.finish();
    offerings.finish();
    statements.finish();
    lines.finish();
    balances.finish();
    schedule.requireNothingOverdue(longAgo);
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

  AuditedAccount account(String accountId) {
    return requireNonNull(accounts.get(accountId), "the account has not been opened");
  }

  void charge(AuditedAccount account, BigDecimal fees) {
    account.balance = account.balance.subtract(fees);
    feesCharged = feesCharged.add(fees);
  }

  void requireOpenBook(String rule, String what, Instant at) {
    findings.same(rule, "the phase for " + what, Phase.OPEN, phase);
    if (!at.isBefore(schedule.cutOff())) {
      findings.add(rule, "the time of " + what, "before " + schedule.cutOff(), at);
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

  void requireNoneValidOnlyUntil(LocalDate lastDay) {
    for (AuditedAccount account : accounts.values()) {
      AuditedAccount.Resting order = account.order;
      if (order != null && !order.validUntil.isAfter(lastDay)) {
        findings.add(
            "3.2",
            "the order of account " + account.accountId,
            "expired after " + order.validUntil,
            "still in the book");
      }
    }
  }

  private void follow(Event event) {
    followers.forEach(follower -> follower.accept(event));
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
    } else if (event instanceof RoundStarted started) {
      move(Phase.CLOSED, Phase.IN_ROUND);
      findings.same("5.2", "the round's number", results.size() + 1, started.round());
      round = new RoundAudit(this, started);
      results.put(started.round(), new Expected.Round(null, 0, false, false));
    } else if (event instanceof RoundPriced priced) {
      running(priced.round()).price(priced);
      Price price = priced.pricing().price();
      previousPrice = price == null ? previousPrice : price;
      results.put(
          priced.round(), new Expected.Round(price, priced.pricing().volume(), false, false));
    } else if (event instanceof RoundSettled settled) {
      running(settled.round()).settle();
      round = null;
      move(Phase.IN_ROUND, Phase.AWAITING_OPEN);
      results.computeIfPresent(
          settled.round(),
          (number, result) -> new Expected.Round(result.price(), result.volume(), true, false));
    } else if (event instanceof RevocationCompleted completed) {
      results.computeIfPresent(
          completed.round(),
          (number, result) -> new Expected.Round(result.price(), result.volume(), true, true));
    }
  }

  private void settings(MarketEvent event) {
    if (event instanceof TechnicalMidPriceSet set) {
      requireNoRound("6.3", "setting the technical mid price");
      technicalMidPrice = set.price();
    } else if (event instanceof InvoiceNumberIssued issued) {
      findings.same("7.1(4)", "the invoice number", nextInvoiceNumber++, issued.number());
      counterparts.expect("invoice " + issued.number(), BigDecimal.ONE);
    } else if (event instanceof CustodianIbanChanged changed) {
      findings.same(
          "2.3(3)",
          "whether the custodian's account is another",
          true,
          !custodianIbanRef.equals(changed.ibanRef()));
      custodianIbanRef = changed.ibanRef();
    } else if (event instanceof MarketEvent.CustodianNamed named) {
      findings.same(
          "2.3(3)",
          "whether the custodian's name is another",
          true,
          !named.name().equals(custodianName));
      custodianName = named.name();
    } else if (event instanceof MarketCreated) {
      throw new IllegalStateException("the market exists");
    }
  }

  private void move(Phase from, Phase to) {
    findings.same("5.2", "the phase before " + to, from, phase);
    phase = to;
  }

  /** What any revocation needs, of a round or of an offering. */
  void requireRevocable(
      String rule, String what, long firstCreditNote, Predicate<HoldingsAudit.Point> counts) {
    requireNoRound(rule, "a revocation");
    findings.same("7.1(4)", "the first credit note's number", nextInvoiceNumber, firstCreditNote);
    findings.same(
        rule,
        "whether a dividend stands that counted " + what,
        false,
        dividends.standingPoints().anyMatch(counts));
  }
}
