package dev.uncross.command.custody.payment;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.custody.state.BankLine;
import dev.uncross.command.custody.state.BookedCash;
import dev.uncross.command.custody.state.CustodyBook;
import dev.uncross.command.custody.state.DividendFunds;
import dev.uncross.command.custody.state.Payment;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.bank.Holds;
import dev.uncross.shared.bank.LikelyMatch;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.dividend.Entitlement;
import dev.uncross.shared.ledger.Ledger;
import dev.uncross.shared.ledger.LedgerAccount;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.Phase;
import dev.uncross.shared.money.Money;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Gathers what {@link Holds} decides on, from the write side's own state. */
@Component
class HoldFacts {
  private final AccountCache accounts;
  private final PersonalData personalData;

  HoldFacts(AccountCache accounts, PersonalData personalData) {
    this.accounts = accounts;
    this.personalData = personalData;
  }

  Holds of(Transaction transaction, MarketState market, CustodyBook book) {
    Map<String, AccountState> all =
        accounts.all(market.marketId()).collect(toMap(AccountState::accountId, account -> account));
    Map<LedgerAccount, Money> balances = new HashMap<>(book.ledger().balances());
    balances.put(LedgerAccount.FEES, accounts.fees(market.marketId()).negated());
    List<Holds.Doubt> doubts =
        book.lines().filter(BankLine::waits).flatMap(line -> doubtOf(line, book).stream()).toList();
    return new Holds(
        book.statements() == 0
            ? null
            : new Holds.Bank(
                book.bankAccount().chain().balance(),
                Money.sum(book.payments(PaymentStatus.FILED).map(Payment::amount)),
                /* inUseElsewhere= */ false),
        new Ledger(balances),
        exposures(transaction, market, book, all, doubts),
        doubts,
        waiting(book, all));
  }

  private static Map<String, Holds.Exposure> exposures(
      Transaction transaction,
      MarketState market,
      CustodyBook book,
      Map<String, AccountState> all,
      List<Holds.Doubt> doubts) {
    Map<String, Money> unconfirmed =
        book.deposits()
            .filter(BookedCash::isAwaited)
            .collect(toMap(BookedCash::accountId, BookedCash::amount, Money::plus));
    Map<String, Money> unfunded =
        book.dividends()
            .filter(DividendFunds::isUnfunded)
            .flatMap(dividend -> dividend.entitlements(transaction))
            .collect(
                toMap(Entitlement::accountId, due -> due.gross().minus(due.tax()), Money::plus));
    Set<String> doubted =
        doubts.stream().map(Holds.Doubt::accountId).filter(Objects::nonNull).collect(toSet());
    Map<String, Holds.Exposure> exposures = new HashMap<>();
    all.forEach(
        (id, account) -> {
          if (account.balance().signum() < 0
              || unconfirmed.containsKey(id)
              || unfunded.containsKey(id)
              || doubted.contains(id)) {
            exposures.put(
                id,
                new Holds.Exposure(
                    account.balance(),
                    market.phase() == Phase.IN_ROUND ? account.reservedCash() : Money.ZERO,
                    unconfirmed.getOrDefault(id, Money.ZERO),
                    unfunded.getOrDefault(id, Money.ZERO)));
          }
        });
    return exposures;
  }

  private static Optional<Holds.Doubt> doubtOf(BankLine line, CustodyBook book) {
    LikelyMatch likely = line.booked().likely();
    BankLine recalled =
        likely != null && likely.to() == Resolution.LINE ? book.line(likely.id()) : null;
    Payment payment = null;
    if (likely != null && likely.to() == Resolution.PAYMENT) {
      payment = book.payment(likely.id());
    } else if (recalled != null && recalled.resolution() == Resolution.RETURNED) {
      payment = book.payment(recalled.targets().get(0));
    }
    return Holds.Doubt.of(
        line.amount(),
        likely,
        payment == null
            ? null
            : new Holds.Doubt.Suspect(payment.paymentId(), payment.accountId(), payment.status()),
        recalled != null && recalled.waits());
  }

  private List<Holds.Waiting> waiting(CustodyBook book, Map<String, AccountState> all) {
    List<Payment> payments = book.payments(PaymentStatus.WAITING).toList();
    Function<Payment, String> contraRef =
        payment ->
            payment.accountId() == null
                ? payment.payout().ibanRef()
                : requireNonNullElse(requireNonNull(all.get(payment.accountId())).ibanRef(), "");
    Set<String> blocked = Set.copyOf(personalData.findAll(book.blockedIbanRefs()).values());
    Map<String, String> ibans =
        personalData.findAll(
            payments.stream()
                .flatMap(payment -> Stream.of(payment.payout().ibanRef(), contraRef.apply(payment)))
                .collect(toSet()));
    return payments.stream()
        .map(
            payment -> {
              String iban = ibans.getOrDefault(payment.payout().ibanRef(), "");
              return new Holds.Waiting(
                  payment.paymentId(),
                  payment.accountId(),
                  payment.amount(),
                  iban,
                  blocked.contains(iban),
                  !iban.equals(ibans.getOrDefault(contraRef.apply(payment), "")),
                  payment.accountId() != null
                      && requireNonNull(all.get(payment.accountId())).frozenAt() != null);
            })
        .toList();
  }
}
