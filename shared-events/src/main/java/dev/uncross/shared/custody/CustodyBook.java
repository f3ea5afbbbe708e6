package dev.uncross.shared.custody;

import static java.util.Comparator.comparingInt;
import static java.util.Comparator.naturalOrder;
import static java.util.Objects.requireNonNull;
import static java.util.function.Predicate.not;
import static java.util.stream.Collectors.toCollection;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.CashCorrected;
import dev.uncross.shared.account.AccountEvent.CashDeposited;
import dev.uncross.shared.account.AccountEvent.CashWithdrawn;
import dev.uncross.shared.account.AccountEvent.DepositConfirmed;
import dev.uncross.shared.account.AccountEvent.DividendPaid;
import dev.uncross.shared.account.AccountEvent.ExecutionRevoked;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.account.CorrectionCause;
import dev.uncross.shared.bank.BankEvent;
import dev.uncross.shared.bank.BankEvent.IbanBlockChanged;
import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.bank.BankEvent.LineDetailsErased;
import dev.uncross.shared.bank.BankEvent.LineEvent;
import dev.uncross.shared.bank.BankEvent.LineReopened;
import dev.uncross.shared.bank.BankEvent.PaymentStatusChanged;
import dev.uncross.shared.bank.BankEvent.PaymentsReported;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.BankEvent.StatementImported;
import dev.uncross.shared.bank.BankEvent.SuspenseResolved;
import dev.uncross.shared.bank.DepositStatus;
import dev.uncross.shared.bank.Disposition;
import dev.uncross.shared.bank.Holds;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.bank.StatementChain;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.calendar.WorkingDays;
import dev.uncross.shared.dividend.RecordPoint;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.ledger.Ledger;
import dev.uncross.shared.ledger.LedgerAccount;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketEvent.CustodianIbanChanged;
import dev.uncross.shared.market.MarketEvent.DividendCancelled;
import dev.uncross.shared.market.MarketEvent.DividendCompleted;
import dev.uncross.shared.market.MarketEvent.DividendDeclared;
import dev.uncross.shared.market.MarketEvent.DividendRecorded;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import dev.uncross.shared.market.RoundEvent;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.offering.OfferingEvent;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One market's dealings with its custodian, folded from the journal. A book never changes: an event
 * gives a new one. Every list is in the order in which its items arose.
 */
public final class CustodyBook {
  public static final CustodyBook EMPTY = new CustodyBook();

  /** Trading is most of the journal and moves nothing at the bank, so the book does without it. */
  public static final List<Class<?>> NOT_NEEDED =
      List.of(OrderEvent.class, RoundEvent.class, ExecutionRevoked.class);

  /** The ledger accounts whose balances the book therefore does not know. */
  public static final Set<LedgerAccount> MOVED_BY_TRADING =
      Set.of(LedgerAccount.PARTICIPANTS, LedgerAccount.CLEARING, LedgerAccount.FEES);

  private Entries<String, BankAccount> bankAccounts = Entries.none();
  private Entries<Integer, StatementImported> statements = Entries.none();
  private Entries<String, BankLine> lines = Entries.none(BankLine::waits);
  private Entries<String, BookedCash> deposits = Entries.none(BookedCash::isAwaited);
  private Entries<String, String> depositByLine = Entries.none();
  private Entries<String, Payment> payments =
      Entries.none(payment -> payment.status().isUnderWay() || payment.isContested());
  private Entries<Integer, PayoutFileCreated> files = Entries.none();
  private Entries<Integer, DividendFunds> dividends = Entries.none();
  private Entries<String, IbanBlockChanged> blocks = Entries.none();
  private Entries<String, Holds.Gift> corrections = Entries.none();
  private Entries<Integer, OfferingFunds> offerings = Entries.none();
  private BankEvent.@Nullable IssuerSet issuer;
  private FirstCredits firstCredits = FirstCredits.NONE;
  private Ledger ledger = Ledger.EMPTY;
  private String ibanRef = "";
  private long certificates;

  private CustodyBook() {}

  /** The book with one more of its market's events. */
  public CustodyBook after(Event event, long position) {
    if (NOT_NEEDED.stream().anyMatch(type -> type.isInstance(event))) {
      return this;
    }
    var next = new CustodyBook();
    next.bankAccounts = bankAccounts;
    next.statements = statements;
    next.lines = lines;
    next.deposits = deposits;
    next.depositByLine = depositByLine;
    next.payments = payments;
    next.files = files;
    next.dividends = dividends;
    next.offerings = offerings;
    next.issuer = issuer;
    next.blocks = blocks;
    next.corrections = corrections;
    next.firstCredits = firstCredits;
    next.ledger = ledger;
    next.ibanRef = ibanRef;
    next.certificates = certificates;
    next.apply(event, position);
    return next;
  }

  /** The one that the market has now. */
  public BankAccount bankAccount() {
    return bankAccounts.get(ibanRef);
  }

  public BankAccount bankAccount(String ref) {
    return bankAccounts.get(ref);
  }

  public Optional<BankAccount> findBankAccount(String ref) {
    return bankAccounts.find(ref);
  }

  public Stream<BankAccount> bankAccounts() {
    return bankAccounts.values();
  }

  /** Those of any of its accounts. */
  public Stream<StatementImported> statements() {
    return statements.values();
  }

  /**
   * What happened before this time should be on a statement by now, since they cover two working
   * days after it.
   */
  public Instant overdueBefore(WorkingDays days) {
    return overdueBefore(
        bankAccounts()
            .flatMap(account -> account.statements().stream())
            .map(StatementChain.Span::to),
        days);
  }

  private static Instant overdueBefore(Stream<LocalDate> lastDays, WorkingDays days) {
    return lastDays
        .max(naturalOrder())
        .map(covered -> Amsterdam.startOf(DepositStatus.overdueBefore(covered, days)))
        .orElse(Instant.MIN);
  }

  public int statementCount() {
    return statements.size();
  }

  public Optional<BankLine> findLine(String lineId) {
    return lines.find(lineId);
  }

  public BankLine line(String lineId) {
    return lines.get(lineId);
  }

  public Stream<BankLine> lines() {
    return lines.values();
  }

  /** Those that wait for the operator. */
  public Stream<BankLine> suspense() {
    return lines.open();
  }

  /**
   * Whether nothing has shown yet that a doubtful line is money of its own. That takes a statement
   * of a later day which bears the books out, with no line waiting that the bank's balances leave
   * no room for.
   */
  public boolean mayBeDuplicate(BankLine line) {
    if (line.reason() != SuspenseReason.POSSIBLE_DUPLICATE) {
      return false;
    }
    BankAccount account = bankAccount(line.bankAccount());
    return account.lastStatement() == line.booked().statement()
        || !requireNonNull(account.chain().lastDate()).isAfter(line.booked().bookedOn())
        || account.difference().signum() != 0
        || suspense().anyMatch(other -> other.reason() == SuspenseReason.NOT_AT_BANK);
  }

  public Optional<BookedCash> deposit(String depositId) {
    return deposits.find(depositId);
  }

  /** The deposit that a line last made or confirmed. */
  public Optional<BookedCash> depositOf(String lineId) {
    return depositByLine
        .find(lineId)
        .flatMap(deposits::find)
        .filter(deposit -> lineId.equals(deposit.lineId()));
  }

  public Stream<BookedCash> deposits() {
    return deposits.values();
  }

  /** Those that no statement has shown yet. */
  public Stream<BookedCash> awaitedDeposits() {
    return deposits.open();
  }

  /** Those of them that came with a register, in its order. */
  public Stream<BookedCash> awaitedOpeningCash() {
    return awaitedDeposits().filter(BookedCash::isOpeningCash);
  }

  /** Whether this line is the one that shows an account's opening cash. */
  public boolean showsOpeningCash(BankLine line) {
    return depositOf(line.lineId()).filter(BookedCash::isOpeningCash).isPresent();
  }

  public Optional<Payment> findPayment(String paymentId) {
    return payments.find(paymentId);
  }

  public Payment payment(String paymentId) {
    return payments.get(paymentId);
  }

  public Stream<Payment> payments() {
    return payments.values();
  }

  public Stream<Payment> payments(PaymentStatus status) {
    return (status.isUnderWay() ? payments.open() : payments())
        .filter(payment -> payment.is(status));
  }

  /**
   * Those for which the statements have yet to cover two more working days. A date that was still
   * to come proves nothing.
   */
  public Stream<Payment> contestedPayments(WorkingDays days) {
    Instant decided =
        overdueBefore(
            bankAccounts()
                .flatMap(account -> account.imported().received().stream())
                .map(Statements.Received::coversAtMost),
            days);
    return payments
        .open()
        .filter(payment -> payment.isContested() && !payment.reportedAt().isBefore(decided));
  }

  public Stream<PayoutFileCreated> files() {
    return files.values();
  }

  /** A file's payments as they stand now; none if there is no such file. */
  public List<Payment> paymentsIn(int file) {
    return files.find(file).stream()
        .flatMap(created -> created.payouts().stream())
        .map(payout -> payment(payout.paymentId()))
        .toList();
  }

  /** A file's payments that no line has paid, whatever their status. */
  public List<Payment> withoutDebitIn(int file) {
    return paymentsIn(file).stream().filter(payment -> payment.paidBy() == null).toList();
  }

  public Optional<DividendFunds> findDividend(int number) {
    return dividends.find(number);
  }

  public DividendFunds dividend(int number) {
    return dividends.get(number);
  }

  public Stream<DividendFunds> dividends() {
    return dividends.values();
  }

  /** Empty until the operator has named it. */
  public Optional<BankEvent.IssuerSet> issuer() {
    return Optional.ofNullable(issuer);
  }

  public Optional<OfferingFunds> findOffering(int number) {
    return offerings.find(number);
  }

  public Stream<OfferingFunds> offerings() {
    return offerings.values();
  }

  /** Empty unless it is a payment to the issuer. */
  public Optional<OfferingFunds> offeringOf(Payment payment) {
    return payment.origin().ground() == PaymentGround.ISSUER
        ? offerings()
            .filter(offering -> offering.paymentIds().contains(payment.paymentId()))
            .findAny()
        : Optional.empty();
  }

  /** Oldest first. */
  public Stream<Payment> paymentsOf(OfferingFunds offering) {
    return offering.paymentIds().stream().map(this::payment);
  }

  /** The numbers of the dividends that stand, and were recorded on holdings after a movement. */
  public List<String> dividendsCounting(long position, Instant countsFrom) {
    return dividends()
        .filter(
            dividend ->
                !dividend.cancelled()
                    && dividend.recorded() != null
                    && recordPointOf(dividend).includes(position, countsFrom))
        .map(dividend -> "" + dividend.number())
        .toList();
  }

  /**
   * One that looks back to an earlier dividend's record time, as a replacement does, divides where
   * that one did.
   */
  public RecordPoint recordPointOf(DividendFunds dividend) {
    Instant time = dividend.terms().recordAt();
    if (!dividend.looksBack()) {
      return new RecordPoint(time, dividend.recordPosition());
    }
    return dividends()
        .filter(
            old ->
                old.number() < dividend.number()
                    && old.recorded() != null
                    && old.terms().recordAt().equals(time))
        .max(comparingInt(DividendFunds::number))
        .map(this::recordPointOf)
        .orElse(new RecordPoint(time, null));
  }

  /**
   * The line of the deposit that gave an account its contra IBAN, unless the operator placed that
   * line or has set the IBAN since.
   */
  public Optional<BankLine> firstCreditOf(String accountId) {
    return firstCredits
        .depositOf(accountId)
        .map(deposits::get)
        .map(BookedCash::lineId)
        .map(lines::get)
        .filter(not(BankLine::hasWaited));
  }

  public List<String> blockedIbanRefs() {
    return blocks
        .values()
        .filter(IbanBlockChanged::blocked)
        .map(IbanBlockChanged::ibanRef)
        .toList();
  }

  /** What each account has had of the venue's own money, the one that was corrected last first. */
  public List<Holds.Gift> gifts() {
    List<Holds.Gift> gifts =
        corrections
            .values()
            .filter(gift -> gift.amount().signum() > 0)
            .collect(toCollection(ArrayList::new));
    Collections.reverse(gifts);
    return gifts;
  }

  /** Right for every account but those in {@link #MOVED_BY_TRADING}. */
  public Ledger ledger() {
    return ledger;
  }

  /** In all accounts together. */
  public long certificates() {
    return certificates;
  }

  private void apply(Event event, long position) {
    Money atBank = ledger.debit(LedgerAccount.BANK);
    ledger = ledger.after(event);
    if (event instanceof LineEvent line) {
      applyToLine(line, position);
      Money moved = ledger.debit(LedgerAccount.BANK).minus(atBank);
      bankAccounts =
          bankAccounts.changing(line(line.lineId()).bankAccount(), account -> account.plus(moved));
    } else if (event instanceof BankEvent bank) {
      applyAtBank(bank, position);
    } else if (event instanceof AccountEvent account) {
      applyToAccount(account, position);
    } else if (event instanceof MarketEvent market) {
      applyToMarket(market, position);
    } else if (event instanceof OfferingEvent.OfferingOpened opened) {
      offerings = offerings.with(opened.offering(), OfferingFunds.of(opened));
    } else if (event instanceof OfferingEvent step) {
      offerings = offerings.changing(step.offering(), offering -> offering.after(step, position));
    }
  }

  private void applyToLine(LineEvent event, long position) {
    String lineId = event.lineId();
    if (event instanceof LineBooked booked) {
      String partOf = booked.partOf();
      BankLine line =
          BankLine.of(booked, position, partOf == null ? ibanRef : line(partOf).bankAccount());
      lines = lines.with(lineId, partOf == null ? line : line.outOf(line(partOf).cameOutOf()));
      if (booked.disposition() == Disposition.PAID) {
        booked.paymentIds().forEach(id -> markPaid(id, booked));
      }
      if (booked.undoes() != null) {
        lines = lines.changing(booked.undoes(), BankLine::asUndone);
      }
      if (line.reason() == SuspenseReason.OPENING_BALANCE) {
        bankAccounts = bankAccounts.changing(line.bankAccount(), BankAccount::withOpening);
      }
    } else if (event instanceof SuspenseResolved resolved) {
      lines = lines.changing(lineId, line -> line.after(resolved));
      if (resolved.resolution() == Resolution.SPLIT && resolved.target() != null) {
        lines = lines.changing(resolved.target(), whole -> whole.outOf(line(lineId).cameOutOf()));
      }
      Payout payout = resolved.payout();
      if (payout != null) {
        add(
            new Payment.Origin(
                resolved.marketId(),
                payout,
                PaymentGround.RETURN,
                lineId,
                null,
                position,
                resolved.at()));
      } else if (resolved.resolution() == Resolution.PAYMENT && resolved.amount().signum() < 0) {
        markPaid(requireNonNull(resolved.target()), resolved);
      }
      fund(resolved.resolution(), resolved.target(), resolved.amount());
    } else if (event instanceof LineReopened reopened) {
      lines = lines.changing(lineId, line -> line.after(reopened).outOf(accountsWith(line)));
      fund(reopened.resolution(), reopened.target(), reopened.amount().negated());
      depositOf(lineId)
          .ifPresent(
              deposit -> deposits = deposits.with(deposit.depositId(), deposit.shownBy(null)));
    }
  }

  private void applyAtBank(BankEvent event, long position) {
    if (event instanceof StatementImported statement) {
      statements = statements.with(statement.statement(), statement);
      bankAccounts = bankAccounts.changing(ibanRef, account -> account.with(statement, position));
    } else if (event instanceof PayoutFileCreated file) {
      files = files.with(file.file(), file);
      for (Payout payout : file.payouts()) {
        payments = payments.changing(payout.paymentId(), payment -> payment.filedIn(file));
      }
    } else if (event instanceof PaymentStatusChanged changed) {
      var why = new Payment.Cause(changed.lineId(), changed.bankCode(), changed.reasonRef());
      payments =
          payments.changing(
              changed.paymentId(), payment -> payment.movedTo(changed.status(), why, changed.at()));
    } else if (event instanceof PaymentsReported report) {
      report
          .paymentIds()
          .forEach(id -> payments = payments.changing(id, payment -> payment.after(report)));
    } else if (event instanceof IbanBlockChanged block) {
      blocks = blocks.with(block.ibanRef(), block);
    } else if (event instanceof BankEvent.IssuerSet set) {
      issuer = set;
    } else if (event instanceof BankEvent.IssuerPaymentBooked booked) {
      Payout payout = booked.payout();
      add(
          new Payment.Origin(
              booked.marketId(), payout, PaymentGround.ISSUER, null, null, position, booked.at()));
      offerings =
          offerings.changing(
              booked.offering(), offering -> offering.paying(payout.paymentId(), payout.amount()));
    } else if (event instanceof BankEvent.IssuerPaymentCorrected back) {
      offerings =
          offerings.changing(
              back.offering(),
              offering -> offering.paying(back.paymentId(), back.amount().negated()));
    } else if (event instanceof LineDetailsErased erased) {
      erased.lineIds().forEach(lineId -> lines = lines.changing(lineId, BankLine::erased));
    }
  }

  private void applyToAccount(AccountEvent event, long position) {
    // A transfer adds to one account what it takes from another, in the same append.
    certificates += event.certificatesChange();
    firstCredits = firstCredits.after(event);
    if (event instanceof CashDeposited deposited) {
      show(new BookedCash(deposited, position, deposited.lineId(), false));
    } else if (event instanceof DepositConfirmed confirmed) {
      show(deposits.get(confirmed.depositId()).shownBy(confirmed.lineId()));
    } else if (event instanceof CashCorrected corrected
        && corrected.cause() == CorrectionCause.DEPOSIT_REVERSED) {
      deposits = deposits.changing(corrected.reference(), BookedCash::asReversed);
    } else if (event instanceof CashCorrected corrected
        && corrected.cause() == CorrectionCause.CASH_CORRECTION) {
      String id = corrected.accountId();
      Money before = corrections.find(id).map(Holds.Gift::amount).orElse(Money.ZERO);
      corrections =
          corrections
              .without(id)
              .with(id, new Holds.Gift(id, before.atLeastZero().plus(corrected.amount())));
    } else if (event instanceof CashWithdrawn withdrawn) {
      add(Payment.Origin.of(withdrawn, position));
    } else if (event instanceof AccountEvent.ApplicationEvent application) {
      offerings = offerings.changing(application.offering(), offering -> offering.after(event));
    } else if (event instanceof AccountEvent.AllotmentRevoked revoked) {
      offerings = offerings.changing(revoked.offering(), offering -> offering.after(event));
    } else if (event instanceof DividendPaid paid) {
      dividends = dividends.changing(paid.dividend(), dividend -> dividend.after(paid));
    }
  }

  private void applyToMarket(MarketEvent event, long position) {
    if (event instanceof MarketCreated created) {
      use(created.custodianIbanRef());
    } else if (event instanceof CustodianIbanChanged changed) {
      use(changed.ibanRef());
    } else if (event instanceof DividendDeclared declared) {
      dividends = dividends.with(declared.dividend(), DividendFunds.of(declared));
    } else if (event instanceof DividendRecorded recorded) {
      dividends =
          dividends.changing(recorded.dividend(), dividend -> dividend.after(event, position));
    } else if (event instanceof DividendCompleted completed) {
      dividends =
          dividends.changing(completed.dividend(), dividend -> dividend.after(event, position));
    } else if (event instanceof DividendCancelled cancelled) {
      dividends =
          dividends.changing(cancelled.dividend(), dividend -> dividend.after(event, position));
    }
  }

  /** Those that have its money, as a deposit or as a payment that came back. */
  private List<String> accountsWith(BankLine line) {
    if (line.resolution() == Resolution.PAYMENT) {
      return line.targets().stream()
          .map(id -> payment(id).accountId())
          .filter(Objects::nonNull)
          .toList();
    }
    return line.resolution() == Resolution.ACCOUNT ? line.targets() : List.of();
  }

  private void add(Payment.Origin origin) {
    payments = payments.with(origin.payout().paymentId(), Payment.of(origin));
  }

  private void markPaid(String paymentId, LineEvent debit) {
    payments =
        payments.changing(
            paymentId,
            payment ->
                payment.movedTo(
                    PaymentStatus.PAID, new Payment.Cause(debit.lineId(), null, null), debit.at()));
  }

  private void fund(Resolution resolution, @Nullable String number, Money amount) {
    if (resolution == Resolution.DIVIDEND) {
      dividends =
          dividends.changing(
              Integer.parseInt(requireNonNull(number)), dividend -> dividend.plus(amount));
    } else if (resolution == Resolution.OFFERING) {
      offerings =
          offerings.changing(
              Integer.parseInt(requireNonNull(number)), offering -> offering.funding(amount));
    }
  }

  private void show(BookedCash deposit) {
    deposits = deposits.with(deposit.depositId(), deposit);
    if (deposit.lineId() != null) {
      depositByLine = depositByLine.with(deposit.lineId(), deposit.depositId());
    }
  }

  private void use(String ref) {
    ibanRef = ref;
    if (bankAccounts.find(ref).isEmpty()) {
      bankAccounts = bankAccounts.with(ref, BankAccount.unused(ref));
    }
  }
}
