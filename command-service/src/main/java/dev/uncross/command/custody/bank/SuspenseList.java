package dev.uncross.command.custody.bank;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.account.state.AccountCommand.ReverseDeposit;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.bank.BankEvent.LineEvent;
import dev.uncross.shared.bank.BankEvent.SuspenseResolved;
import dev.uncross.shared.bank.BankEvent.Suspension;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The operator's decisions on the statement lines that no import could place. */
@Component
class SuspenseList {
  private final Markets markets;
  private final AccountCache accountCache;
  private final PaymentsUnderWay payments;
  private final PersonalData personalData;

  SuspenseList(
      Markets markets,
      AccountCache accountCache,
      PaymentsUnderWay payments,
      PersonalData personalData) {
    this.markets = markets;
    this.accountCache = accountCache;
    this.payments = payments;
    this.personalData = personalData;
  }

  /** Whose personal data a line's is until it is assigned to an account. */
  static String ownerOf(String marketId, String lineId) {
    return "suspense/" + marketId + "/" + lineId;
  }

  SuspenseResolved assign(
      Transaction transaction,
      String marketId,
      String lineId,
      Resolution to,
      @Nullable String target,
      @Nullable String reason) {
    MarketState market = markets.current(transaction, marketId);
    LineBooked line = waiting(transaction, marketId, lineId);
    String reasonRef =
        reason == null
            ? null
            : Vault.of(transaction).keep(ownerOf(marketId, lineId), Vault.Kind.NOTE, reason);
    switch (to) {
      case ACCOUNT -> toAccount(transaction, line, requireNonNull(target), reason != null);
      case DIVIDEND -> requireDividend(market, requireNonNull(target));
      case PAYMENT -> requirePayment(line, requireNonNull(target));
      case LINE ->
          offset(transaction, line, waiting(transaction, marketId, requireNonNull(target)));
      case VENUE, TAX -> {}
      case RETURNED -> throw Refusal.invalid("To send a credit back, use the line's /return.");
    }
    return resolve(transaction, line, to, target, null, reasonRef);
  }

  SuspenseResolved sendBack(Transaction transaction, String marketId, String lineId) {
    markets.current(transaction, marketId);
    LineBooked line = waiting(transaction, marketId, lineId);
    Suspension known = requireNonNull(line.suspension());
    Check.that(
        line.amount().signum() > 0, "Only a credit can be returned, and this line is a debit.");
    if (!Identifiers.isIban(payerIban(line))) {
      throw new Refusal(
          Code.NO_IBAN, "The bank gave no valid IBAN for this line's payer.", "2.2(2)");
    }
    var payout =
        new Payout(
            Ids.compact(), line.amount(), null, requireNonNull(known.ibanRef()), known.holderRef());
    return resolve(transaction, line, Resolution.RETURNED, payout.paymentId(), payout, null);
  }

  private void toAccount(
      Transaction transaction, LineBooked line, String accountId, boolean vouchedFor) {
    String marketId = line.marketId();
    accountCache.in(transaction, marketId, accountId);
    if (line.amount().signum() < 0) {
      transaction.send(
          new ReverseDeposit(
              marketId, accountId, line.amount().negated(), line.lineId(), transaction.now()));
    } else {
      String iban = payerIban(line);
      var credits = new Credits(transaction, marketId, accountCache, personalData, Set.of(iban));
      // Where the bank names no IBAN, the operator's word stands in for it.
      boolean confirmed =
          (vouchedFor && iban.isEmpty())
              ? credits.confirm(accountId, deposit -> true, line.amount(), line.lineId())
              : credits.confirm(accountId, iban, line.amount(), line.lineId());
      if (!confirmed) {
        if (!vouchedFor && !credits.takesFrom(accountId, iban)) {
          throw new Refusal(
              Code.IBAN_MISMATCH,
              "The money is not from the contra IBAN of account "
                  + accountId
                  + ". Return it, or give a reason.",
              "2.2(2)");
        }
        credits.credit(accountId, iban, line.amount(), line.lineId());
      }
    }
    Vault.of(transaction)
        .handOver(ownerOf(marketId, line.lineId()), Streams.account(marketId, accountId));
  }

  private static void requireDividend(MarketState market, String number) {
    if (!number.matches("[1-9][0-9]{0,8}") || Integer.parseInt(number) > market.dividends()) {
      throw Refusal.notFound("Dividend " + number);
    }
  }

  private void requirePayment(LineBooked line, String paymentId) {
    Money amount =
        payments.of(line.marketId()).payments().stream()
            .filter(
                payment ->
                    payment.messageId() != null && payment.payout().paymentId().equals(paymentId))
            .map(payment -> payment.payout().amount())
            .findAny()
            .orElseThrow(() -> Refusal.notFound("A filed and unpaid payment " + paymentId));
    Check.that(
        amount.equals(line.amount().negated()),
        "The payment is for %s, but the line is %s.".formatted(amount, line.amount()));
  }

  private static void offset(Transaction transaction, LineBooked line, LineBooked other) {
    Check.that(
        line.amount().equals(other.amount().negated()),
        "The lines must cancel out, but they are %s and %s."
            .formatted(line.amount(), other.amount()));
    resolve(transaction, other, Resolution.LINE, line.lineId(), null, null);
  }

  private String payerIban(LineBooked line) {
    return personalData.find(requireNonNull(line.suspension()).ibanRef()).orElse("");
  }

  private static LineBooked waiting(Transaction transaction, String marketId, String lineId) {
    List<Event> events =
        transaction.events(Streams.line(marketId, lineId)).stream()
            .filter(event -> ((LineEvent) event).lineId().equals(lineId))
            .toList();
    if (events.isEmpty() || ((LineBooked) events.get(0)).suspension() == null) {
      throw Refusal.notFound("Suspended line " + lineId);
    } else if (events.size() > 1) {
      throw new Refusal(
          Code.WRONG_PHASE, "Line " + lineId + " has already left the suspense list.");
    }
    return (LineBooked) events.get(0);
  }

  private static SuspenseResolved resolve(
      Transaction transaction,
      LineBooked line,
      Resolution resolution,
      @Nullable String target,
      @Nullable Payout payout,
      @Nullable String reasonRef) {
    var resolved =
        new SuspenseResolved(
            line.marketId(),
            line.lineId(),
            line.amount(),
            resolution,
            target,
            payout,
            reasonRef,
            transaction.now());
    transaction.record(resolved);
    return resolved;
  }
}
