package dev.uncross.command.message.telling;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.market.state.MarketCache;
import dev.uncross.command.message.outbox.Draft;
import dev.uncross.plumbing.journal.JournalHead;
import dev.uncross.plumbing.message.Content;
import dev.uncross.plumbing.message.MessageKind;
import dev.uncross.plumbing.worker.Workers;
import dev.uncross.shared.bank.HoldReason;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.Phase;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Tells a holder, once, of a payment that has waited for more than two working days and is being
 * held.
 */
@Component
class HeldPayments {
  private static final int WORKING_DAYS = 2;

  private final Messenger messenger;
  private final MarketCache markets;
  private final Custody custody;
  private final JournalHead head;
  private final Clock clock;
  private final Set<String> told = new HashSet<>();

  /** A look is worth taking only if either has changed since the last. */
  private record Seen(long position, LocalDate day) {}

  private @Nullable Seen last;

  HeldPayments(
      Messenger messenger,
      MarketCache markets,
      Custody custody,
      JournalHead head,
      Clock clock,
      Workers workers) {
    this.messenger = messenger;
    this.markets = markets;
    this.custody = custody;
    this.head = head;
    this.clock = clock;
    workers.warmUp("held-payments", Duration.ofSeconds(2), this::look);
  }

  private boolean look() {
    Instant now = clock.instant();
    var seen = new Seen(head.position(), Amsterdam.dateOf(now));
    if (!seen.equals(last)) {
      long began = messenger.began();
      // A running round may hold a payment for as long as it runs.
      markets.all().stream()
          .filter(market -> market.phase() != Phase.IN_ROUND)
          .forEach(market -> look(market, began, now));
      last = seen;
    }
    return false;
  }

  private void look(MarketState market, long began, Instant now) {
    Instant since =
        Amsterdam.startOf(market.rules().workingDays().before(Amsterdam.dateOf(now), WORKING_DAYS));
    List<Payment> old =
        custody
            .now(market.marketId())
            .payments(PaymentStatus.WAITING)
            .filter(
                payment ->
                    payment.accountId() != null
                        && payment.origin().position() > began
                        && payment.origin().at().isBefore(since)
                        && !told.contains(payment.paymentId()))
            .toList();
    Map<String, HoldReason> reasons = old.isEmpty() ? Map.of() : custody.holdsNow(market).decide();
    List<Payment> held =
        old.stream().filter(payment -> reasons.containsKey(payment.paymentId())).toList();
    if (!held.isEmpty()) {
      messenger.catchUp();
      messenger.tellAt(
          now,
          telling ->
              held.forEach(
                  payment ->
                      telling.tell(
                          payment.owner(),
                          draftOf(
                              payment,
                              requireNonNull(reasons.get(payment.paymentId())),
                              telling.note(payment.payout().ibanRef())))));
      held.forEach(payment -> told.add(payment.paymentId()));
    }
  }

  private static Draft draftOf(Payment payment, HoldReason reason, @Nullable String iban) {
    return Draft.of(
            MessageKind.PAYMENT_HELD,
            f ->
                PaymentTeller.about(
                    payment,
                    iban,
                    Content.of(
                            f,
                            f.say("message.PAYMENT_HELD.subject", f.euros(payment.amount())),
                            f.say("message.PAYMENT_HELD"))
                        .then(f.held(reason))))
        .once("held/" + payment.paymentId());
  }
}
