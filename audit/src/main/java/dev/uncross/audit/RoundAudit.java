package dev.uncross.audit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.auction.Pricing;
import dev.uncross.shared.auction.ReferencePrices;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.round.Allocation;
import dev.uncross.shared.round.SettlementEvent;
import dev.uncross.shared.round.SettlementEvent.AllocationsRecorded;
import dev.uncross.shared.round.SettlementEvent.AllocationsSettled;
import dev.uncross.shared.rules.MarketRules;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks one round: its price, its allocations, each execution, and that it all adds up. */
final class RoundAudit {
  private final MarketAudit market;
  private final Findings findings;
  private final int number;
  private final LocalDate day;
  private final Map<String, Allocation> unsettled = new HashMap<>();
  private Map<AuditedAccount.Resting, Long> unallocated = new HashMap<>();
  private @Nullable RoundPriced priced;
  private final Map<Integer, Integer> unsettledChunks = new HashMap<>();
  private long lastAllocated;
  private int chunks;
  private BigDecimal clearingCash = BigDecimal.ZERO;
  private long clearingCertificates;

  RoundAudit(MarketAudit market, RoundStarted started) {
    this.market = market;
    this.findings = market.findings;
    this.number = started.round();
    this.day = Sums.day(started.roundAt());
    market.requireNoneValidOnlyUntil(day.minusDays(1));
  }

  int number() {
    return number;
  }

  /** Whether an order with this last day may expire now: only after the round's executions. */
  boolean ends(LocalDate validUntil) {
    return priced != null && unsettled.isEmpty() && !validUntil.isAfter(day);
  }

  void price(RoundPriced recorded) {
    findings.same("6.1", "an earlier price of this round", null, priced);
    priced = recorded;
    List<AuditedAccount.Resting> orders =
        market.accounts.values().stream()
            .map(account -> account.order)
            .filter(Objects::nonNull)
            .toList();
    var book = new BookByDefinition(orders);
    Pricing pricing = recorded.pricing();
    Price price = pricing.price();
    Pricing expected = book.pricing(market.rules, market.previousPrice, market.technicalMidPrice);
    boolean sameVolume =
        price != null && expected.volume() > 0 && expected.volume() == book.volume(price.cents());
    if (findings.same(
        sameVolume ? "6.3" : "6.1", "the price of round " + number, expected.price(), price)) {
      findings.same("6.3", "the reason for the price", expected.reason(), pricing.reason());
    }
    findings.same(
        "6.3",
        "the reference prices",
        new ReferencePrices(market.previousPrice, market.technicalMidPrice),
        recorded.references());
    findings.same("6.1", "the number of orders in the book", orders.size(), recorded.orders());
    // The rest goes by the recorded price, so that a wrong one is one finding and not thousands.
    findings.same(
        "6.1", "the volume", price == null ? 0 : book.volume(price.cents()), pricing.volume());
    findings.same(
        "6.2",
        "demand and supply",
        price == null
            ? List.of(0L, 0L)
            : List.of(book.demand(price.cents()), book.supply(price.cents())),
        List.of(pricing.demand(), pricing.supply()));
    if (price != null) {
      unallocated = book.shares(price.cents());
    }
    findings.same("6.2", "the number of executions", unallocated.size(), recorded.executions());
    findings.same(
        "7.1(4)",
        "the first invoice number",
        market.nextInvoiceNumber,
        recorded.firstInvoiceNumber());
  }

  void accept(SettlementEvent event) {
    if (event instanceof AllocationsSettled settled) {
      findings.same(
          "7.1",
          "the executions of chunk " + settled.chunk(),
          unsettledChunks.remove(settled.chunk()),
          settled.executions());
    } else {
      allocate((AllocationsRecorded) event);
    }
  }

  private void allocate(AllocationsRecorded recorded) {
    unsettledChunks.put(recorded.chunk(), recorded.allocations().size());
    findings.same(
        "6.1", "the price of the allocations", result().pricing().price(), recorded.price());
    findings.same("chain", "the chunk's number", ++chunks, recorded.chunk());
    for (Allocation allocation : recorded.allocations()) {
      AuditedAccount account = market.accounts.get(allocation.accountId());
      AuditedAccount.Resting order = account == null ? null : account.order;
      Long share =
          order != null && order.orderId.equals(allocation.orderId())
              ? unallocated.remove(order)
              : null;
      findings.same(
          "6.2",
          "the share of account " + allocation.accountId(),
          requireNonNullElse(share, 0L),
          allocation.quantity());
      findings.same(
          "7.1(4)", "the invoice number", market.nextInvoiceNumber++, allocation.invoiceNumber());
      // With the book's own ids, a round does not hold each of them twice.
      Allocation kept =
          account == null || order == null || share == null
              ? allocation
              : new Allocation(
                  account.accountId,
                  order.orderId,
                  allocation.quantity(),
                  allocation.invoiceNumber());
      unsettled.put(kept.accountId(), kept);
      if (order != null) {
        findings.same(
            "7.1(4)",
            "whether the earlier order has the earlier invoice",
            true,
            order.position > lastAllocated);
        lastAllocated = order.position;
      }
    }
  }

  /** Checks an execution against its allocation and the fees in force. */
  void execute(AuditedAccount.Resting order, OrderExecuted executed) {
    String of = " of account " + executed.accountId();
    MarketRules rules = market.rules;
    findings.same(
        "7.1",
        "the execution" + of,
        unsettled.remove(executed.accountId()),
        new Allocation(
            executed.accountId(),
            executed.orderId(),
            executed.quantity(),
            executed.invoiceNumber()));
    findings.same("6.1", "the price" + of, result().pricing().price(), executed.price());
    BigDecimal amount = Sums.amount(executed.quantity(), executed.price().cents());
    findings.same("7.2", "the amount" + of, amount, executed.amount().euros());
    findings.same(
        "8.3",
        "the standard fee" + of,
        order.standardFeeCharged ? BigDecimal.ZERO : rules.standardFee().euros(),
        executed.standardFee().euros());
    findings.same(
        "8.1",
        "the execution fee" + of,
        Sums.executionFee(amount, rules),
        executed.executionFee().euros());
    findings.same(
        "6.2",
        "the rest of the order" + of,
        order.remaining - executed.quantity(),
        executed.remaining());
    findings.same(
        "4.1(6)",
        "the reservation" + of,
        order.buys ? Sums.cost(executed.remaining(), order.limitCents, rules) : BigDecimal.ZERO,
        executed.reservedCash().euros());
    clearingCash =
        clearingCash.add(
            order.buys ? executed.amount().euros() : executed.amount().euros().negate());
    clearingCertificates += order.buys ? -executed.quantity() : executed.quantity();
  }

  void requireAllChunks() {
    if (priced != null) {
      findings.same("6.2", "the chunks of allocations", priced.chunks(), chunks);
    }
  }

  void settle() {
    findings.same("7.1", "the chunks that are not settled", Map.of(), unsettledChunks);
    findings.same("6.2", "the chunks of allocations", result().chunks(), chunks);
    unallocated.forEach(
        (order, share) -> findings.add("6.2", "the share of order " + order.orderId, share, 0));
    unsettled.forEach(
        (accountId, allocation) ->
            findings.add("7.1", "the execution of account " + accountId, allocation, null));
    findings.same(
        "2.3(1)", "what buyers paid less what sellers got", BigDecimal.ZERO, clearingCash);
    findings.same("2.3(1)", "the certificates sold less those bought", 0L, clearingCertificates);
    market.requireNoneValidOnlyUntil(day);
  }

  private RoundPriced result() {
    return requireNonNull(priced, "the round has no price yet");
  }
}
