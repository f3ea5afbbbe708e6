package dev.uncross.command.message.telling;

import dev.uncross.command.message.outbox.Draft;
import dev.uncross.format.EventCodec;
import dev.uncross.plumbing.document.Fact;
import dev.uncross.plumbing.message.Content;
import dev.uncross.plumbing.message.Enclosure;
import dev.uncross.plumbing.message.MessageKind;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.MovesNothing;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.account.Billing;
import dev.uncross.shared.account.Effect;
import dev.uncross.shared.account.MovementKind;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.money.Price;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Tells of cash and certificates that came or went, by their {@link Effect}. A new kind of movement
 * needs only its line in {@link #kindOf}.
 */
@Component
class MovementTeller implements Teller {
  @Override
  public List<Class<?>> events() {

    return EventCodec.classes().values().stream()
        .filter(
            type ->
                AccountEvent.class.isAssignableFrom(type)
                    && !isToldTogether(type)
                    && !MovesNothing.class.isAssignableFrom(type))
        .<Class<?>>map(type -> type)
        .toList();
  }

  @Override
  public void tell(Event event, Telling telling) {
    if (event instanceof AccountEvent change && !isToldTogether(event.getClass())) {
      change
          .effect()
          .flatMap(effect -> draftOf(effect, telling.note(effect.reasonRef())))
          .ifPresent(draft -> telling.tell(change.stream(), draft));
    }
  }

  /** What a round or an offering settles is told by its own teller, once all of it is. */
  private static boolean isToldTogether(Class<?> type) {
    return OrderEvent.class.isAssignableFrom(type) || type == AccountEvent.ApplicationSettled.class;
  }

  /** Empty for a movement that is not told. */
  static Optional<Draft> draftOf(Effect effect, @Nullable String reason) {
    Billing billing = effect.billing();
    return Optional.ofNullable(kindOf(effect.kind()))
        .map(kind -> Draft.of(kind, f -> words(kind, effect, reason, f)))
        .map(
            draft ->
                billing == null
                    ? draft
                    : draft.enclosing(Enclosure.Type.INVOICE, billing.number()));
  }

  private static @Nullable MessageKind kindOf(MovementKind movement) {
    return switch (movement) {
      case PURCHASE, SALE -> MessageKind.EXECUTION;
      case SUBSCRIPTION, BUY_BACK -> MessageKind.ALLOTMENT;
      case DEPOSIT -> MessageKind.DEPOSIT;
      case DIVIDEND -> MessageKind.DIVIDEND;
      case TRANSFER_IN, TRANSFER_OUT -> MessageKind.TRANSFER;
      case PAYMENT_REJECTED, PAYMENT_RETURNED -> MessageKind.PAYMENT_REFUSED;
      case PURCHASE_REVOKED, SALE_REVOKED, SUBSCRIPTION_REVOKED, BUY_BACK_REVOKED ->
          MessageKind.REVOCATION;
      case DEPOSIT_REVERSED,
          BANK_DEBIT_UNDONE,
          PAYMENT_CANCELLED,
          PAYMENT_MADE,
          CASH_CORRECTION,
          HOLDING_CORRECTION,
          TRANSFER_REVERSED,
          DIVIDEND_CANCELLED ->
          MessageKind.CORRECTION;
      // A payment is told of once the bank has made it.
      case WITHDRAWAL, IDLE_CASH_RETURNED, DIVIDEND_PAID_OUT, OPENING_HOLDING, STANDARD_FEE -> null;
    };
  }

  private static Content words(
      MessageKind kind, Effect effect, @Nullable String reason, Formats f) {
    String what = f.say("movement." + effect.kind());
    Price price = effect.billing() == null ? null : effect.billing().price();
    String subject =
        price != null && kind != MessageKind.REVOCATION
            ? f.say(
                "format.fact",
                what,
                f.count(Math.abs(effect.certificates())) + " × " + f.euros(price))
            : effect.certificates() != 0
                ? what
                : f.say(
                    "format.fact",
                    what,
                    f.euros(kind == MessageKind.CORRECTION ? effect.cash() : effect.cash().abs()));
    Content content = Content.of(f, subject, f.say("message." + kind));
    if (effect.certificates() != 0) {
      content = content.fact(f.say("word.certificates"), f.signed(effect.certificates()));
    }
    content = content.facts(Fact.behind(effect, reason, f));
    if (effect.cash().signum() != 0) {
      content =
          content.fact(
              f.say(effect.cash().signum() > 0 ? "message.cashIn" : "message.cashOut"),
              f.euros(effect.cash().abs()));
    }
    return content.then(f.say("message." + kind + ".next"));
  }
}
