package dev.uncross.command.oversight.review;

import dev.uncross.command.custody.state.CashChanges;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.plumbing.document.Fact;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.Effect;
import dev.uncross.shared.account.MovementKind;
import dev.uncross.shared.bank.BankEvent;
import dev.uncross.shared.bank.Holds;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.custody.PaymentGround;
import dev.uncross.shared.event.Event;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The words for each event of one write. A holder reads only what has words in every language. For
 * staff, an account's event that has no words of its own goes by its type's name.
 */
record EventWords(Transaction transaction, Narration venue, Formats f) {
  /** The form's own rows say these. */
  private static final Set<Class<?>> TYPED_IN =
      Set.of(
          AccountEvent.OrderPlaced.class,
          AccountEvent.ApplicationMade.class,
          AccountEvent.HolderChanged.class,
          AccountEvent.AccountOpened.class,
          AccountEvent.InvitationIssued.class);

  Stream<Told> of(Event event) {
    if (event instanceof AccountEvent change) {
      return Stream.concat(
          change.effect().stream().map(effect -> movement(change, effect)), besides(change));
    }
    return event instanceof BankEvent bank && isForStaff() ? atTheBank(bank) : Stream.empty();
  }

  /** What no event says: the debts that they leave, and the payments that will be held. */
  Stream<Told> aftermath() {
    List<AccountEvent> changes =
        transaction.staged().stream()
            .filter(AccountEvent.class::isInstance)
            .map(AccountEvent.class::cast)
            .toList();
    Stream<Told> debts =
        changes.stream()
            .filter(change -> change.cashChange().signum() < 0)
            .map(change -> venue.accounts().in(transaction, change.marketId(), change.accountId()))
            .distinct()
            .filter(account -> account.balance().signum() < 0)
            .map(
                account ->
                    Told.of(
                        account.accountId(), f.say("effect.owes"), account.balance().negated()));
    return Stream.concat(
        debts,
        changes.stream()
            .filter(AccountEvent.CashWithdrawn.class::isInstance)
            .map(AccountEvent.CashWithdrawn.class::cast)
            .limit(1)
            .flatMap(withdrawn -> hold(withdrawn, changes)));
  }

  private Stream<Told> hold(AccountEvent.CashWithdrawn withdrawn, List<AccountEvent> changes) {
    Holds holds =
        venue
            .custody()
            .holdsAfter(
                transaction,
                venue.markets().in(transaction, withdrawn.marketId()),
                CashChanges.of(changes));
    return Stream.ofNullable(holds.decide().get(withdrawn.paymentId()))
        .map(reason -> Told.of(withdrawn.accountId(), f.say("effect.held") + " " + f.held(reason)));
  }

  private Told movement(AccountEvent event, Effect effect) {
    return new Told(
        event.accountId(),
        f.say("movement." + effect.kind()),
        effect.cash(),
        effect.certificates(),
        true,
        effect.kind() == MovementKind.STANDARD_FEE
            ? List.of()
            : Fact.charges(effect, f).stream()
                .map(fact -> fact.label().toLowerCase(Locale.ROOT) + " " + fact.value())
                .toList());
  }

  private Stream<Told> besides(AccountEvent event) {
    String id = event.accountId();
    if (event instanceof AccountEvent.OrderCancelled order) {
      return Stream.of(
          Told.of(
              id,
              f.say("effect.orderCancelled"),
              f.terms(order.side(), order.remaining(), order.limitPrice())));
    } else if (event instanceof AccountEvent.ApplicationEnded ended) {
      return Stream.of(Told.of(id, f.say("effect.applicationEnded", ended.offering())));
    } else if (!isForStaff()) {
      return Stream.empty();
    } else if (event instanceof AccountEvent.CashDeposited deposit) {
      boolean setsIban =
          deposit.ibanRef() != null
              && venue
                  .accounts()
                  .lastKnown(event.stream())
                  .filter(before -> before.ibanRef() == null)
                  .isPresent();
      return setsIban
          ? Stream.of(Told.of(id, "The payer's IBAN becomes the account's"))
          : Stream.empty();
    } else if (event instanceof AccountEvent.AccountLinked) {
      return Stream.of(Told.of(id, "Its holder can then sign in to it"));
    } else if (event instanceof AccountEvent.ContraIbanReleased) {
      return Stream.of(
          Told.of(id, "Its IBAN is cleared, so it cannot withdraw until it has another"));
    } else if (event instanceof AccountEvent.DepositConfirmed confirmed) {
      return Stream.of(
          Told.of(
              id,
              "A deposit that was booked by hand is confirmed",
              book(event.marketId()).line(confirmed.lineId()).amount()));
    }
    return event.effect().isPresent() || TYPED_IN.contains(event.getClass())
        ? Stream.empty()
        : Stream.of(Told.of(id, f.words(event.getClass().getSimpleName())));
  }

  private Stream<Told> atTheBank(BankEvent event) {
    if (event instanceof BankEvent.PaymentStatusChanged changed) {
      Payment payment = book(event.marketId()).payment(changed.paymentId());
      // An account's own movement says that its money is back.
      return changed.status().isUndone() && payment.accountId() != null
          ? Stream.empty()
          : Stream.of(
              payment(payment, "is then " + f.words(changed.status()).toLowerCase(Locale.ROOT)));
    } else if (event instanceof BankEvent.PayoutFileCreated file) {
      return payments(event, file.payouts().stream().map(Payout::paymentId), "goes into the file");
    } else if (event instanceof BankEvent.IssuerPaymentBooked booked) {
      return payments(event, Stream.of(booked.payout().paymentId()), "waits for the next file");
    } else if (event instanceof BankEvent.PaymentsReported report) {
      return payments(
          event,
          report.paymentIds().stream(),
          "is reported as " + f.words(report.finding()).toLowerCase(Locale.ROOT));
    } else if (event instanceof BankEvent.LineBooked line) {
      // A part that the same write assigns never waits.
      return line.suspension() != null
          ? Stream.of(Told.of(null, "A line waits in suspense", line.amount()))
              .filter(told -> book(event.marketId()).line(line.lineId()).waits())
          : line.amount().signum() < 0
              ? payments(event, line.paymentIds().stream(), "is then paid")
              : Stream.empty();
    } else if (event instanceof BankEvent.SuspenseResolved line && line.payout() != null) {
      return payments(event, Stream.of(line.payout().paymentId()), "waits for the next file");
    } else if (event instanceof BankEvent.SuspenseResolved line) {
      return Stream.of(
          Told.of(
              null,
              "A line leaves suspense ("
                  + f.words(line.resolution()).toLowerCase(Locale.ROOT)
                  + ")",
              line.amount()));
    } else if (event instanceof BankEvent.LineReopened line) {
      return Stream.of(Told.of(null, "A line goes back to suspense", line.amount()));
    } else if (event instanceof BankEvent.IbanBlockChanged block) {
      return Stream.of(
          Told.of(
              null,
              block.blocked() ? "The payee's IBAN is blocked" : "The block on the IBAN is lifted"));
    }
    return Stream.empty();
  }

  private Stream<Told> payments(BankEvent event, Stream<String> paymentIds, String what) {
    CustodyBook book = book(event.marketId());
    return paymentIds.map(id -> payment(book.payment(id), what));
  }

  static Told payment(Payment payment, String what) {
    String whose =
        payment.accountId() != null
            ? "A payment "
            : payment.origin().ground() == PaymentGround.ISSUER
                ? "A payment to the issuer "
                : "A return to a payer ";
    return Told.of(payment.accountId(), whose + what, payment.amount());
  }

  private CustodyBook book(String marketId) {
    return venue.custody().in(transaction, marketId);
  }

  private boolean isForStaff() {
    return f.equals(Formats.STAFF);
  }
}
