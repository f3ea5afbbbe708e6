package dev.uncross.command.custody.payment;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.account.state.AccountCommand;
import dev.uncross.command.account.state.AccountCommand.CancelOrder;
import dev.uncross.command.account.state.AccountCommand.Correct;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.market.state.MarketCache;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountEvent.CashCorrected;
import dev.uncross.shared.account.AccountEvent.Correction;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.Application;
import dev.uncross.shared.account.ApplicationEnd;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.account.CorrectionCause;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.bank.BankEvent.IbanBlockChanged;
import dev.uncross.shared.bank.BankEvent.PaymentStatusChanged;
import dev.uncross.shared.bank.BankReasons;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.Phase;
import dev.uncross.shared.money.Money;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/** Moves a payment through its states, and its money with it. */
@Component
public class Payments {
  private final Custody custody;
  private final MarketCache markets;

  private final AccountCache accountCache;
  private final PersonalData personalData;

  /** Looked up late, since a source may cancel payments in its turn. */
  private final ObjectProvider<PaymentSource> sources;

  Payments(
      Custody custody,
      MarketCache markets,
      AccountCache accountCache,
      PersonalData personalData,
      ObjectProvider<PaymentSource> sources) {
    this.sources = sources;

    this.custody = custody;
    this.markets = markets;

    this.accountCache = accountCache;
    this.personalData = personalData;
  }

  /**
   * Why a payment's money goes back.
   *
   * @param status {@code CANCELLED}, {@code REJECTED} or {@code RETURNED}
   * @param lineId the line that returned it
   */
  public record Undoing(
      PaymentStatus status,
      @Nullable String lineId,
      @Nullable String bankCode,
      @Nullable String reasonRef) {
    public static Undoing cancellation(@Nullable String reasonRef) {
      return new Undoing(PaymentStatus.CANCELLED, null, null, reasonRef);
    }

    public static Undoing returnBy(String lineId, String bankCode, @Nullable String reasonRef) {
      return new Undoing(
          PaymentStatus.RETURNED, lineId, bankCode.isEmpty() ? null : bankCode, reasonRef);
    }
  }

  /** The money goes back to its account, or to whatever else paid for it. */
  public void undo(Transaction transaction, Payment payment, Undoing why) {
    requireStep(payment, why.status());
    giveBack(transaction, payment, why);
  }

  private void giveBack(Transaction transaction, Payment payment, Undoing why) {
    change(transaction, payment, why.status(), why.lineId(), why.bankCode(), why.reasonRef());
    String accountId = payment.accountId();
    if (accountId == null) {
      sourceOf(payment).takeBack(transaction, payment, why.reasonRef());
      return;
    }
    CorrectionCause cause =
        switch (why.status()) {
          case REJECTED -> CorrectionCause.PAYMENT_REJECTED;
          case RETURNED -> CorrectionCause.PAYMENT_RETURNED;
          case CANCELLED -> CorrectionCause.PAYMENT_CANCELLED;
          case WAITING, FILED, PAID ->
              throw new IllegalArgumentException(
                  "No money goes back for a payment that is " + why.status());
        };
    transaction.send(
        new Correct(
            new CashCorrected(
                payment.marketId(),
                accountId,
                cause,
                payment.paymentId(),
                payment.amount(),
                why.bankCode(),
                why.reasonRef(),
                transaction.now())));
  }

  /** Blocks the payment's IBAN if the bank's reason lies with the account behind it. */
  public void blockIfPayees(Transaction transaction, Payment payment, String bankCode) {
    if (BankReasons.liesWithThePayee(bankCode)) {
      transaction.record(
          new IbanBlockChanged(
              payment.marketId(), payment.payout().ibanRef(), true, transaction.now()));
    }
  }

  /** Lifts every block on an IBAN, since the operator vouches for it again. */
  public void unblock(Transaction transaction, String marketId, String iban) {
    new TreeMap<>(personalData.findAll(custody.in(transaction, marketId).blockedIbanRefs()))
        .forEach(
            (ref, blocked) -> {
              if (blocked.equals(iban)) {
                transaction.record(new IbanBlockChanged(marketId, ref, false, transaction.now()));
              }
            });
  }

  /** Notes that a line paid it. If its money had gone back, that leaves again. */
  public void markPaid(
      Transaction transaction, Payment payment, String lineId, @Nullable String reasonRef) {
    requireStep(payment, PaymentStatus.PAID);
    change(transaction, payment, PaymentStatus.PAID, lineId, null, reasonRef);
    if (!payment.status().isUndone()) {
      return;
    }
    String accountId = payment.accountId();
    if (accountId == null) {
      sourceOf(payment).payAfterAll(transaction, payment, reasonRef);
      return;
    }
    correct(
        transaction,
        new CashCorrected(
            payment.marketId(),
            accountId,
            CorrectionCause.PAYMENT_MADE,
            payment.paymentId(),
            payment.amount().negated(),
            null,
            reasonRef,
            transaction.now()));
  }

  /** Its line was not its debit after all, so it goes back to where it was. */
  public void markUnpaid(Transaction transaction, Payment payment, String reasonRef) {
    if (!payment.is(PaymentStatus.PAID)) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "Payment %s has been returned since. Reopen line %s first."
              .formatted(payment.paymentId(), payment.returnedBy()));
    }
    if (payment.unpaidStatus().isUndone()) {
      giveBack(transaction, payment, new Undoing(payment.unpaidStatus(), null, null, reasonRef));
    } else {
      change(transaction, payment, payment.unpaidStatus(), null, null, reasonRef);
    }
  }

  /**
   * Makes a correction. As far as free cash does not cover it, the account's waiting payments are
   * cancelled, the latest first, then its bid, and then its applications. The rest it owes. An
   * offer or application of certificates that it takes ends too.
   */
  public AccountState correct(Transaction transaction, Correction correction) {
    AccountState account =
        accountCache.in(transaction, correction.marketId(), correction.accountId());
    if (correction.cashChange().signum() < 0) {
      freeCash(transaction, account, correction);
    }
    Supplier<AccountState> now =
        () -> accountCache.in(transaction, correction.marketId(), correction.accountId());
    if (account.order() != null && isInTheWay(account.order().side(), now.get(), correction)) {
      cancelOrder(transaction, account, correction.reasonRef());
    }
    for (int i = account.applications().size() - 1; i >= 0; i--) {
      Application application = account.applications().get(i);
      if (isInTheWay(application.side(), now.get(), correction)) {
        transaction.send(
            new AccountCommand.EndApplication(
                account.marketId(),
                account.accountId(),
                application.offering(),
                ApplicationEnd.CORRECTION,
                transaction.now()));
      }
    }
    transaction.send(new Correct(correction));
    return accountCache.in(transaction, correction.marketId(), correction.accountId());
  }

  /** Whether a correction needs what the account has reserved for this side. */
  private static boolean isInTheWay(Side side, AccountState account, Correction correction) {
    long taken = -correction.certificatesChange();
    return side == Side.BUY
        ? correction.cashChange().signum() < 0
            && account.balance().plus(correction.cashChange()).isLessThan(account.reservedCash())
        : account.freeCertificates() < taken && taken <= account.certificates();
  }

  /** Cancels waiting payments until the cash that is not reserved covers a correction. */
  private void freeCash(Transaction transaction, AccountState account, Correction correction) {
    Money lacking =
        correction.cashChange().negated().minus(account.balance().minus(account.reservedCash()));
    List<Payment> waiting = lacking.signum() > 0 ? waitingOf(transaction, account) : List.of();
    for (int i = waiting.size() - 1; i >= 0 && lacking.signum() > 0; i--) {
      undo(transaction, waiting.get(i), Undoing.cancellation(correction.reasonRef()));
      lacking = lacking.minus(waiting.get(i).amount());
    }
  }

  private void cancelOrder(
      Transaction transaction, AccountState account, @Nullable String reasonRef) {
    MarketState market = markets.in(transaction, account.marketId());
    if (market.phase() == Phase.IN_ROUND) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "This would cancel the order of account "
              + account.accountId()
              + ", which is in the running round. Try again once that is settled.");
    }
    transaction.send(
        new CancelOrder(
            market,
            account.accountId(),
            requireNonNull(account.order()).orderId(),
            CancellationGround.CORRECTION,
            reasonRef,
            transaction.now()));
  }

  /** Oldest first. */
  public List<Payment> waitingOf(Transaction transaction, AccountState account) {
    CustodyBook book = custody.in(transaction, account.marketId());
    return transaction
        .attachment(WaitingByAccount.class, first -> WaitingByAccount.of(book))
        .paymentIds()
        .getOrDefault(account.accountId(), List.of())
        .stream()
        .map(book::payment)
        .filter(payment -> payment.is(PaymentStatus.WAITING))
        .toList();
  }

  /** Made once, since a transaction may go over hundreds of accounts. */
  private record WaitingByAccount(Map<String, List<String>> paymentIds) {
    static WaitingByAccount of(CustodyBook book) {
      return new WaitingByAccount(
          book.payments(PaymentStatus.WAITING)
              .filter(payment -> payment.accountId() != null)
              .collect(
                  groupingBy(
                      payment -> requireNonNull(payment.accountId()),
                      mapping(Payment::paymentId, toList()))));
    }
  }

  private PaymentSource sourceOf(Payment payment) {
    return sources.stream().filter(source -> source.paysFor(payment)).findAny().orElseThrow();
  }

  private static void requireStep(Payment payment, PaymentStatus next) {
    if (!payment.status().canBecome(next)) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "Payment "
              + payment.paymentId()
              + " is "
              + payment.status()
              + (payment.is(next) ? " already." : ", and cannot become " + next + "."));
    }
  }

  private static void change(
      Transaction transaction,
      Payment payment,
      PaymentStatus next,
      @Nullable String lineId,
      @Nullable String bankCode,
      @Nullable String reasonRef) {

    transaction.record(
        new PaymentStatusChanged(
            payment.marketId(),
            payment.paymentId(),
            next,
            lineId,
            bankCode,
            reasonRef,
            transaction.now()));
  }
}
