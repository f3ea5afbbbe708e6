package dev.uncross.command.oversight.review;

import static java.util.Objects.requireNonNull;
import static java.util.function.Predicate.not;

import dev.uncross.command.custody.state.CashChanges;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.OpenOrder;
import dev.uncross.shared.bank.BankEvent;
import dev.uncross.shared.bank.HoldReason;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketEvent.CancellationOrdered;
import dev.uncross.shared.market.MarketEvent.MarketResumed;
import dev.uncross.shared.market.MarketEvent.MarketSuspended;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.MarketEvent.RuleChangeWithdrawn;
import dev.uncross.shared.market.MarketState;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What a write does to a market as a whole, for staff: its next round, its open orders and its
 * waiting payments.
 */
record MarketWords(Transaction transaction, Narration venue) {
  private static final Formats f = Formats.STAFF;

  Stream<Told> all() {
    List<Event> staged = transaction.staged();
    return Stream.concat(
        staged.stream()
            .filter(MarketEvent.class::isInstance)
            .map(MarketEvent.class::cast)
            .flatMap(this::of),
        staged.stream()
            .filter(MarketWords::bearsOnHolds)
            .limit(1)
            .flatMap(event -> holds(marketOf(requireNonNull(Streams.marketOf(event.stream()))))));
  }

  private Stream<Told> of(MarketEvent event) {
    if (event instanceof RuleChangeAnnounced change) {
      return Stream.concat(nextRound(change), offTheStep(change));
    } else if (event instanceof RuleChangeWithdrawn) {
      return nextRound(event);
    } else if (event instanceof MarketSuspended) {
      return Stream.of(
          Told.of(null, "No round is held and no order is taken until the suspension ends"),
          openOrders(event));
    } else if (event instanceof MarketResumed) {
      return Stream.of(
          Told.of(null, "The next round", f.time(marketOf(event.marketId()).expectedRoundAt())),
          openOrders(event));
    } else if (event instanceof CancellationOrdered order && order.memberId() != null) {
      return venue
          .accounts()
          .accounts(
              event.marketId(),
              account -> account.order() != null && account.memberId().equals(order.memberId()))
          .stream()
          .map(
              account -> {
                OpenOrder open = requireNonNull(account.order());
                return Told.of(
                    account.accountId(),
                    f.say("effect.orderCancelled"),
                    f.terms(open.side(), open.remaining(), open.limitPrice()));
              });
    }
    return Stream.empty();
  }

  private Stream<Told> nextRound(MarketEvent event) {
    Instant then = marketOf(event.marketId()).expectedRoundAt();
    return venue.markets().all().stream()
        .filter(stored -> stored.marketId().equals(event.marketId()))
        .map(MarketState::expectedRoundAt)
        .filter(not(then::equals))
        .map(
            before ->
                Told.of(
                    null, "The next round moves from " + f.time(before) + " to " + f.time(then)));
  }

  private Stream<Told> offTheStep(RuleChangeAnnounced change) {
    long count =
        change.settings().contains("tick")
            ? orders(change)
                .filter(order -> order.limitPrice().cents() % change.values().tick().cents() != 0)
                .count()
            : 0;
    return count == 0
        ? Stream.empty()
        : Stream.of(
            Told.of(
                null,
                "Open orders that are off the new price step, and stay valid",
                f.count(count)));
  }

  private Told openOrders(MarketEvent event) {
    return Told.of(null, "Open orders that stay in the book", f.count(orders(event).count()));
  }

  private Stream<OpenOrder> orders(MarketEvent event) {
    return venue.accounts().all(event.marketId()).map(AccountState::order).filter(Objects::nonNull);
  }

  private static boolean bearsOnHolds(Event event) {
    return event instanceof AccountEvent.AccountFrozen
        || event instanceof AccountEvent.AccountUnfrozen
        || event instanceof AccountEvent.Correction
        || event instanceof BankEvent.LineEvent
        || event instanceof BankEvent.IbanBlockChanged;
  }

  /** Of the payments that waited before, and still do. */
  private Stream<Told> holds(MarketState market) {
    CustodyBook stored = venue.custody().now(market.marketId());
    List<Payment> waiting =
        venue
            .custody()
            .in(transaction, market.marketId())
            .payments(PaymentStatus.WAITING)
            .filter(
                payment ->
                    stored
                        .findPayment(payment.paymentId())
                        .filter(before -> before.is(PaymentStatus.WAITING))
                        .isPresent())
            .toList();
    if (waiting.isEmpty()) {
      return Stream.empty();
    }
    Map<String, HoldReason> before = venue.custody().holdsNow(market).decide();
    Map<String, HoldReason> after =
        venue
            .custody()
            .holdsAfter(
                transaction,
                market,
                CashChanges.of(
                    transaction.staged().stream()
                        .filter(AccountEvent.class::isInstance)
                        .map(AccountEvent.class::cast)
                        .toList()))
            .decide();
    return waiting.stream()
        .filter(
            payment ->
                before.containsKey(payment.paymentId()) != after.containsKey(payment.paymentId()))
        .map(
            payment ->
                EventWords.payment(
                    payment,
                    after.containsKey(payment.paymentId()) ? "is then held" : "is no longer held"));
  }

  private MarketState marketOf(String marketId) {
    return venue.markets().in(transaction, marketId);
  }
}
