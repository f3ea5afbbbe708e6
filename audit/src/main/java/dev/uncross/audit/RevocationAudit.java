package dev.uncross.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.uncross.format.Chain;
import dev.uncross.shared.account.AccountEvent.CashWithdrawn;
import dev.uncross.shared.account.AccountEvent.CertificatesTransferred;
import dev.uncross.shared.account.AccountEvent.ExecutionRevoked;
import dev.uncross.shared.account.AccountEvent.OrderCancelled;
import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.market.MarketEvent.DividendRecorded;
import dev.uncross.shared.market.MarketEvent.RevocationCompleted;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.market.MarketEvent.RoundRevoked;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import dev.uncross.shared.round.SettlementEvent.AllocationsRevoked;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks that only the last round that stands is revoked, and that each of its executions is undone
 * once and as it was. Of a round's executions it keeps only a digest.
 */
final class RevocationAudit {
  private static final String RULE = "revocation";

  private final MarketAudit market;
  private final Findings findings;

  /** The rounds that traded and stand, the last first. */
  private final Deque<Trade> standing = new ArrayDeque<>();

  private @Nullable Undoing undoing;

  /** The account and order whose rest has just been cancelled. */
  private @Nullable List<String> cancelled;

  private record Trade(RoundPriced priced, MessageDigest executions) {}

  private static final class Undoing {
    final RoundRevoked revoked;
    final Trade trade;
    final MessageDigest undone = Chain.sha256();
    int executions;
    int chunks;

    Undoing(RoundRevoked revoked, Trade trade) {
      this.revoked = revoked;
      this.trade = trade;
    }
  }

  RevocationAudit(MarketAudit market) {
    this.market = market;
    this.findings = market.findings;
  }

  boolean isUnderWay() {
    return undoing != null;
  }

  Stream<Instant> dueTimes() {
    return Stream.ofNullable(undoing).map(work -> work.revoked.at());
  }

  void accept(Event event) {
    if (event instanceof OrderExecuted e) {
      add(
          standing.element().executions(),
          e.accountId(),
          e.orderId(),
          e.side(),
          e.quantity(),
          e.amount(),
          e.standardFee(),
          e.executionFee(),
          e.invoiceNumber());
    } else if (event instanceof RoundPriced priced && priced.executions() > 0) {
      standing.push(new Trade(priced, Chain.sha256()));
    } else if (event instanceof RoundRevoked revoked) {
      begin(revoked);
    } else if (event instanceof AllocationsRevoked chunk) {
      Undoing work = of(chunk.round());
      findings.same(
          RULE,
          "the chunk that is undone",
          List.of(work.chunks * 500, ++work.chunks),
          List.of(work.executions, chunk.chunk()));
    } else if (event instanceof OrderCancelled order
        && order.ground() == CancellationGround.ROUND_REVOKED) {
      findings.same(
          RULE,
          "whether a round is being revoked, and the order before this one was of it",
          true,
          undoing != null && cancelled == null);
      cancelled = List.of(order.accountId(), order.orderId());
    } else if (event instanceof ExecutionRevoked execution) {
      undo(of(execution.round()), execution);
    } else if (event instanceof RevocationCompleted completed) {
      complete(of(completed.round()));
    } else if (undoing != null && restsOnBalances(event)) {
      findings.add(
          RULE,
          "what comes while round " + undoing.revoked.round() + " is undone",
          "only that",
          event.getClass().getSimpleName());
    }
  }

  static boolean restsOnBalances(Event event) {
    return Stream.of(
            PayoutFileCreated.class,
            CashWithdrawn.class,
            OrderPlaced.class,
            CertificatesTransferred.class,
            RoundStarted.class,
            DividendRecorded.class)
        .anyMatch(type -> type.isInstance(event));
  }

  private void begin(RoundRevoked revoked) {

    findings.same(RULE, "whether another revocation is under way", false, undoing != null);
    Trade trade = requireNonNull(standing.poll(), "no round that traded stands");
    RoundPriced priced = trade.priced();
    findings.same(
        RULE,
        "the round, its executions, chunks and first invoice, and the price before it",
        Arrays.asList(
            priced.round(),
            priced.executions(),
            priced.chunks(),
            priced.firstInvoiceNumber(),
            priced.references().previousPrice()),
        Arrays.asList(
            revoked.round(),
            revoked.executions(),
            revoked.chunks(),
            revoked.firstInvoiceNumber(),
            revoked.previousPrice()));
    market.requireRevocable(
        RULE,
        "the round",
        revoked.firstCreditNoteNumber(),
        point -> market.holdings.counts(priced.round(), point));
    market.holdings.revoke(priced.round());
    market.nextInvoiceNumber += priced.executions();
    market.previousPrice = priced.references().previousPrice();
    undoing = new Undoing(revoked, trade);
  }

  private void undo(Undoing work, ExecutionRevoked e) {
    String of = " of account " + e.accountId();
    findings.same(
        RULE,
        "the price, invoice and credit note" + of,
        Arrays.asList(
            work.trade.priced().pricing().price(),
            work.revoked.firstInvoiceNumber() + work.executions,
            work.revoked.firstCreditNoteNumber() + work.executions),
        List.of(e.price(), e.invoiceNumber(), e.creditNoteNumber()));
    findings.same(
        RULE, "the chunk of the execution" + of, Sums.chunks(++work.executions), work.chunks);
    AuditedAccount.Resting order = market.account(e.accountId()).order;
    findings.same(
        RULE,
        "whether the rest of the order" + of + " is still in the book",
        false,
        order != null && order.orderId.equals(e.orderId()));
    if (cancelled != null) {
      findings.same(
          RULE,
          "the order whose rest is cancelled",
          List.of(e.accountId(), e.orderId()),
          cancelled);
      cancelled = null;
    }
    add(
        work.undone,
        e.accountId(),
        e.orderId(),
        e.side(),
        e.quantity(),
        e.amount(),
        e.standardFee(),
        e.executionFee(),
        e.invoiceNumber());
  }

  private void complete(Undoing work) {
    findings.same(
        RULE,
        "the executions and chunks that are undone",
        List.of(work.trade.priced().executions(), work.trade.priced().chunks()),
        List.of(work.executions, work.chunks));
    findings.same(
        RULE,
        "whether what is undone is what round " + work.revoked.round() + " executed",
        true,
        MessageDigest.isEqual(work.trade.executions().digest(), work.undone.digest()));
    undoing = null;
  }

  private Undoing of(int round) {
    if (undoing == null || undoing.revoked.round() != round) {
      throw new IllegalStateException("round " + round + " is not being revoked");
    }
    return undoing;
  }

  private static void add(MessageDigest digest, Object... figures) {
    digest.update(Arrays.toString(figures).getBytes(UTF_8));
  }
}
