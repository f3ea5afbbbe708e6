package dev.uncross.command.message.telling;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.message.outbox.Draft;
import dev.uncross.plumbing.message.Content;
import dev.uncross.plumbing.message.MessageKind;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.bank.BankEvent.PaymentStatusChanged;
import dev.uncross.shared.bank.BankEvent.SuspenseResolved;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Tells of a payment once a statement shows that the bank has made it. */
@Component
record PaymentTeller(Custody custody) implements Teller {
  @Override
  public List<Class<?>> events() {
    return List.of(LineBooked.class, SuspenseResolved.class, PaymentStatusChanged.class);
  }

  @Override
  public void tell(Event event, Telling telling) {
    if (event instanceof LineBooked line) {
      line.paymentIds().forEach(id -> tellIfPaid(line.marketId(), id, line.lineId(), telling));
    } else if (event instanceof SuspenseResolved line && line.resolution() == Resolution.PAYMENT) {
      tellIfPaid(line.marketId(), requireNonNull(line.target()), line.lineId(), telling);
    } else if (event instanceof PaymentStatusChanged change && change.lineId() != null) {
      tellIfPaid(change.marketId(), change.paymentId(), change.lineId(), telling);
    }
  }

  /** The figures that any message about a payment has. */
  static Content about(Payment payment, @Nullable String iban, Content content) {
    Formats f = Formats.in(content.language());
    return content
        .fact(f.say("fact.amount"), f.euros(payment.amount()))
        .fact(f.say("withdraw.to"), f.iban(iban))
        .fact(f.say("ground." + payment.origin().ground()), f.day(payment.origin().at()));
  }

  private void tellIfPaid(String marketId, String paymentId, String lineId, Telling telling) {
    Payment payment =
        telling
            .remember(Streams.custody(marketId), CustodyBook.class, () -> custody.now(marketId))
            .payment(paymentId);
    if (payment.accountId() != null && lineId.equals(payment.paidBy())) {
      String iban = telling.note(payment.payout().ibanRef());
      telling.tell(
          payment.owner(),
          Draft.of(
                  MessageKind.PAYMENT_MADE,
                  f ->
                      about(
                          payment,
                          iban,
                          Content.of(
                                  f,
                                  f.say("message.PAYMENT_MADE.subject", f.euros(payment.amount())),
                                  f.say("message.PAYMENT_MADE"))
                              .then(f.say("message.PAYMENT_MADE.next"))))
              .once("paid/" + paymentId));
    }
  }
}
