package dev.uncross.plumbing.custody;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.shared.bank.HoldReason;
import dev.uncross.shared.bank.Holds;
import dev.uncross.shared.bank.LikelyMatch;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.BookedCash;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.DividendFunds;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.custody.PaymentGround;
import dev.uncross.shared.ledger.Ledger;
import dev.uncross.shared.ledger.LedgerAccount;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.Phase;
import dev.uncross.shared.money.Money;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Gathers what {@link Holds} decides on. The file and the list of payments both ask here. */
@Component
public class HoldFacts {
  private final PersonalData personalData;

  public HoldFacts(PersonalData personalData) {
    this.personalData = personalData;
  }

  /** What trading changes too, and the custody book therefore cannot know. */
  public interface Register {
    /** All that the market's accounts have been charged. */
    Money fees();

    /** These accounts, and every account whose balance is below zero. */
    List<Standing> withDebtors(Set<String> accountIds);
  }

  /** As much of an account as bears on its payments. */
  public record Standing(
      String accountId,
      String holderRef,
      Money balance,
      Money reservedCash,
      @Nullable String ibanRef,
      boolean frozen) {}

  /** The other market that had this one's bank account first, and whose balance it therefore is. */
  public Optional<String> inUseBy(Books books, MarketState market) {
    List<String> iban = personalData.find(market.custodianIbanRef()).stream().toList();
    return books
        .claimant(personalData.keptIbans(iban))
        .filter(first -> !first.equals(market.marketId()));
  }

  public Holds of(Books books, MarketState market, Register register) {
    CustodyBook book = books.of(market.marketId());
    List<Payment> waiting = book.payments(PaymentStatus.WAITING).toList();
    var stakes = new OfferingStakes(book);
    List<Holds.Doubt> doubts =
        Stream.of(
                book.suspense()
                    .filter(line -> !line.isCredit())
                    .flatMap(line -> doubtOf(line, book).stream()),
                reportedDebits(book, market, waiting, stakes),
                stakes.debts())
            .flatMap(some -> some)
            .toList();
    Map<String, Money> unconfirmed =
        book.awaitedDeposits()
            .collect(toMap(BookedCash::accountId, BookedCash::amount, Money::plus));
    Map<String, Money> unfunded =
        book.dividends()
            .flatMap(dividend -> dividend.unfundedShares().stream())
            .collect(
                toMap(DividendFunds.NetShare::accountId, DividendFunds.NetShare::net, Money::plus));

    Set<String> concerned = new HashSet<>(unconfirmed.keySet());
    concerned.addAll(unfunded.keySet());
    stakes.creditors().forEach(concerned::add);
    List<Holds.Gift> gifts = book.gifts();
    gifts.forEach(gift -> concerned.add(gift.accountId()));
    Stream.concat(
            doubts.stream().map(Holds.Doubt::accountId),
            waiting.stream().flatMap(payment -> sourcesOf(payment, book)))
        .filter(Objects::nonNull)
        .forEach(concerned::add);
    Map<String, Standing> accounts = new HashMap<>();
    Map<String, Holds.Exposure> exposures = new HashMap<>();
    for (Standing account : register.withDebtors(concerned)) {
      String id = account.accountId();
      accounts.put(id, account);
      exposures.put(
          id,
          new Holds.Exposure(
              account.balance(),
              market.phase() == Phase.IN_ROUND ? account.reservedCash() : Money.ZERO,
              unconfirmed.getOrDefault(id, Money.ZERO),
              unfunded.getOrDefault(id, Money.ZERO),
              stakes.onIssuer(id),
              stakes.subscribed(id)));
    }

    Map<LedgerAccount, Money> balances = new HashMap<>(book.ledger().balances());
    balances.put(LedgerAccount.FEES, register.fees().negated());
    return new Holds(
        bankOf(book, inUseBy(books, market).isPresent()),
        new Ledger(balances),
        exposures,
        doubts,
        describe(waiting, book, accounts, stakes),
        gifts,
        stakes.issuerDebt());
  }

  /**
   * A market may run without statements, but not one that has moved in with cash which nobody has
   * seen.
   */
  private static Holds.@Nullable Bank bankOf(CustodyBook book, boolean inUseElsewhere) {
    return book.statementCount() == 0
            && !inUseElsewhere
            && book.awaitedOpeningCash().findAny().isEmpty()
        ? null
        : new Holds.Bank(
            book.bankAccount().chain().balance(),
            Money.sum(book.payments(PaymentStatus.FILED).map(Payment::amount)),
            inUseElsewhere);
  }

  /** Each contested payment counts as a debit in suspense, against wherever its money is now. */
  private static Stream<Holds.Doubt> reportedDebits(
      CustodyBook book, MarketState market, List<Payment> waiting, OfferingStakes stakes) {
    return book.contestedPayments(market.rules().workingDays())
        .flatMap(
            payment -> {
              String source = payment.origin().source();
              if (payment.origin().ground() == PaymentGround.ISSUER) {
                return stakes.contested(payment);
              } else if (source == null) {
                return Stream.of(new Holds.Doubt(payment.amount(), payment.accountId(), null));
              }
              BankLine line = book.line(source);
              String again =
                  waiting.stream()
                      .filter(other -> source.equals(other.origin().source()))
                      .map(Payment::paymentId)
                      .findAny()
                      .orElse(null);
              return line.waits()
                  ? Stream.empty()
                  : Stream.of(
                      new Holds.Doubt(
                          payment.amount(),
                          line.resolution() == Resolution.ACCOUNT ? line.targets().get(0) : null,
                          again));
            });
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

  private List<Holds.Waiting> describe(
      List<Payment> payments,
      CustodyBook book,
      Map<String, Standing> accounts,
      OfferingStakes stakes) {
    Set<String> blocked = Set.copyOf(personalData.findAll(book.blockedIbanRefs()).values());
    Function<Payment, Optional<Standing>> accountOf =
        payment -> Optional.ofNullable(payment.accountId()).map(accounts::get);
    Function<Payment, String> contraRef =
        payment ->
            payment.origin().ground() == PaymentGround.ISSUER
                ? book.issuer().orElseThrow().ibanRef()
                : payment.accountId() == null
                    ? payment.payout().ibanRef()
                    : accountOf.apply(payment).map(Standing::ibanRef).orElse("");
    Map<String, String> ibans =
        personalData.findAll(
            payments.stream()
                .flatMap(payment -> Stream.of(payment.payout().ibanRef(), contraRef.apply(payment)))
                .collect(toSet()));
    Set<String> toOtherNames = new OtherNames(personalData, book).overdrawing(accounts.values());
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
                  sourcesOf(payment, book)
                      .map(accounts::get)
                      .anyMatch(account -> account != null && account.frozen()),
                  causesOf(payment, book, toOtherNames),
                  stakes.payersOf(payment, accounts.keySet()));
            })
        .toList();
  }

  private static Set<HoldReason> causesOf(
      Payment payment, CustodyBook book, Set<String> toOtherNames) {
    Set<HoldReason> causes = EnumSet.noneOf(HoldReason.class);
    Payment.Origin origin = payment.origin();
    if (origin.source() != null && book.mayBeDuplicate(book.line(origin.source()))) {
      causes.add(HoldReason.POSSIBLE_DUPLICATE);
    }
    if (origin.dividend() != null && !book.dividend(origin.dividend()).unfundedShares().isEmpty()) {
      causes.add(HoldReason.UNFUNDED_DIVIDEND);
    }
    if (toOtherNames.contains(payment.paymentId())) {
      causes.add(HoldReason.IBAN_OF_ANOTHER_NAME);
    }
    return causes;
  }

  /** Its account, or those that the line which it returns came out of. */
  private static Stream<String> sourcesOf(Payment payment, CustodyBook book) {
    String source = payment.origin().source();
    return source == null
        ? Stream.ofNullable(payment.accountId())
        : book.line(source).cameOutOf().stream();
  }
}
