package dev.uncross.command.custody.bank;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.uncross.command.custody.bankfile.BankStatement;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.Charges;
import dev.uncross.shared.bank.LikelyMatch;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.money.Money;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Says which of the venue's payments a debit makes, or a credit returns. It changes nothing. */
final class PaymentMatcher {
  private static final Pattern ID = Pattern.compile("(?=([0-9a-f]{32}))");

  private final Supplier<CustodyBook> book;
  private final Map<String, Integer> fileByMessageId;

  /** The ids of the payments to the IBANs that the statements name, oldest first. */
  private final Map<String, List<String>> byIban = new HashMap<>();

  PaymentMatcher(Supplier<CustodyBook> book, List<PersonalData.KeptIban> ibans) {
    this.book = book;
    this.fileByMessageId =
        book.get().files().collect(toMap(PayoutFileCreated::messageId, PayoutFileCreated::file));
    Map<String, String> ibanByRef =
        ibans.stream().collect(toMap(PersonalData.KeptIban::ref, PersonalData.KeptIban::iban));
    book.get()
        .payments()
        .filter(payment -> ibanByRef.containsKey(payment.payout().ibanRef()))
        .forEach(
            payment ->
                byIban
                    .computeIfAbsent(
                        ibanByRef.get(payment.payout().ibanRef()), iban -> new ArrayList<>())
                    .add(payment.paymentId()));
  }

  /**
   * Goes by the payment's id, else by its file, else by the IBAN and amount. The payee is the
   * account that the line points to.
   */
  List<Match> debit(BankStatement.Line line, Optional<String> payee) {
    Money principal = line.amount().plus(line.charges());
    if (principal.signum() == 0) {
      return List.of(Match.suspended(line.amount(), SuspenseReason.CHARGES, null));
    }
    Optional<Payment> named = named(line);
    Optional<Integer> file =
        named.isPresent() ? Optional.empty() : fileOf(line, principal.negated());
    List<Payment> payments =
        named
            .map(List::of)
            .or(
                () ->
                    file.map(this::filedIn).filter(filed -> line.batch() || fits(filed, principal)))
            .orElseGet(
                () -> toIban(line, principal.negated(), PaymentStatus.FILED).limit(1).toList());
    if (file.isPresent() && paysWhatWasUndone(file.get(), principal)) {
      return Match.suspended(
              principal,
              SuspenseReason.UNKNOWN_DEBIT,
              LikelyMatch.of(Resolution.FILE, file.get().toString()))
          .within(line.amount());
    } else if (fits(payments, principal)
        && payments.stream().allMatch(payment -> payment.status().isUnderWay())) {
      return Match.paying(payments).within(line.amount());
    }
    LikelyMatch likely =
        named
            .or(
                () ->
                    toIban(
                            line,
                            principal.negated(),
                            PaymentStatus.WAITING,
                            PaymentStatus.CANCELLED,
                            PaymentStatus.REJECTED)
                        .min(comparing(Payment::status)))
            .or(() -> waitingOfAmount(line, principal.negated()))
            .map(PaymentMatcher::placeOfDebit)
            .or(() -> file.map(number -> LikelyMatch.of(Resolution.FILE, number.toString())))
            .or(() -> payee.map(accountId -> LikelyMatch.of(Resolution.ACCOUNT, accountId)))
            .orElse(null);
    return Match.suspended(principal, SuspenseReason.UNKNOWN_DEBIT, likely).within(line.amount());
  }

  /** Empty for a credit that is no return. */
  Optional<List<Match>> credit(BankStatement.Line line) {
    Optional<Payment> named = named(line);
    if (named.isEmpty() && !line.reversal()) {
      return Optional.empty();
    }
    Money principal = line.amount().plus(line.charges());
    List<Payment> alike = toIban(line, principal, PaymentStatus.PAID).toList();
    boolean oneAccount =
        alike.stream().map(payment -> Optional.ofNullable(payment.accountId())).distinct().count()
            == 1;
    Optional<Payment> payment = named.or(() -> alike.stream().reduce((earlier, later) -> later));
    if (payment.isPresent()
        && payment.get().is(PaymentStatus.PAID)
        && (named.isPresent() || oneAccount)) {
      Money less = payment.get().amount().minus(line.amount());
      if (less.signum() == 0
          || less.equals(line.charges())
          || Charges.couldBe(less, payment.get().amount())) {
        return Optional.of(Match.returning(payment.get()).within(line.amount()));
      }
    }
    LikelyMatch likely =
        payment.map(found -> LikelyMatch.of(Resolution.PAYMENT, found.paymentId())).orElse(null);
    return Optional.of(
        List.of(Match.suspended(line.amount(), SuspenseReason.RETURNED_PAYMENT, likely)));
  }

  /** A second debit for a payment is its account's, which has had the money twice. */
  private static LikelyMatch placeOfDebit(Payment payment) {
    String accountId = payment.accountId();
    return accountId != null && payment.paidBy() != null
        ? LikelyMatch.of(Resolution.ACCOUNT, accountId)
        : LikelyMatch.of(Resolution.PAYMENT, payment.paymentId());
  }

  /** Then what is over the payments that stand is no charge. */
  private boolean paysWhatWasUndone(int file, Money debit) {
    List<Payment> unpaid = book.get().withoutDebitIn(file);
    return unpaid.stream().anyMatch(payment -> payment.status().isUndone())
        && Money.sum(unpaid.stream().map(Payment::amount)).equals(debit.negated());
  }

  /** Whether a debit is these payments, with no more on top than a bank might charge. */
  private static boolean fits(List<Payment> payments, Money debit) {
    Money total = Money.sum(payments.stream().map(Payment::amount));
    Money over = debit.negated().minus(total);
    return !payments.isEmpty()
        && (over.signum() == 0 || (payments.size() == 1 && Charges.couldBe(over, total)));
  }

  private Optional<Payment> named(BankStatement.Line line) {
    return idsIn(line.details().endToEndId() + " " + line.details().text())
        .flatMap(id -> book.get().findPayment(id).stream())
        .findFirst();
  }

  /** The file that a debit names, or for a batch the only one with that much left to pay. */
  private Optional<Integer> fileOf(BankStatement.Line line, Money amount) {
    Optional<Integer> named =
        idsIn(line.batchId() + " " + line.details().text())
            .map(fileByMessageId::get)
            .filter(Objects::nonNull)
            .findFirst();
    if (named.isPresent() || !line.batch()) {
      return named;
    }
    Map<Integer, Money> unpaid =
        book.get()
            .payments(PaymentStatus.FILED)
            .collect(
                toMap(payment -> requireNonNull(payment.file()), Payment::amount, Money::plus));
    unpaid.values().removeIf(total -> !total.equals(amount));
    return unpaid.size() == 1 ? unpaid.keySet().stream().findAny() : Optional.empty();
  }

  private List<Payment> filedIn(int file) {
    return book.get().paymentsIn(file).stream()
        .filter(payment -> payment.is(PaymentStatus.FILED))
        .toList();
  }

  private Stream<Payment> toIban(BankStatement.Line line, Money amount, PaymentStatus... statuses) {
    return byIban.getOrDefault(line.details().iban(), List.of()).stream()
        .map(book.get()::payment)
        .filter(
            payment ->
                payment.amount().equals(amount) && List.of(statuses).contains(payment.status()));
  }

  /** A payment made by hand may show without its payee. */
  private Optional<Payment> waitingOfAmount(BankStatement.Line line, Money amount) {
    return line.details().iban().isEmpty() && !line.batch()
        ? book.get()
            .payments(PaymentStatus.WAITING)
            .filter(payment -> payment.amount().equals(amount))
            .findFirst()
        : Optional.empty();
  }

  private static Stream<String> idsIn(String text) {
    return ID.matcher(text.toLowerCase(Locale.ROOT)).results().map(found -> found.group(1));
  }
}
