package dev.uncross.command.custody.state;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.AccountEvent.CashCorrected;
import dev.uncross.shared.account.AccountEvent.CashDeposited;
import dev.uncross.shared.account.AccountEvent.CashWithdrawn;
import dev.uncross.shared.account.AccountEvent.DepositConfirmed;
import dev.uncross.shared.account.AccountEvent.HoldingCorrected;
import dev.uncross.shared.account.CorrectionCause;
import dev.uncross.shared.bank.BankEvent;
import dev.uncross.shared.bank.BankEvent.IbanBlockChanged;
import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.bank.BankEvent.LineDetailsErased;
import dev.uncross.shared.bank.BankEvent.LineEvent;
import dev.uncross.shared.bank.BankEvent.LineReopened;
import dev.uncross.shared.bank.BankEvent.PaymentStatusChanged;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.BankEvent.StatementImported;
import dev.uncross.shared.bank.BankEvent.SuspenseResolved;
import dev.uncross.shared.bank.Disposition;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.bank.SuspenseReason;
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
import dev.uncross.shared.money.Money;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One market's dealings with its custodian, folded from the journal. */
public final class CustodyBook {
  static final Selection EVENTS =
      Selection.of(
          BankEvent.class,
          MarketCreated.class,
          CustodianIbanChanged.class,
          DividendDeclared.class,
          DividendRecorded.class,
          DividendCompleted.class,
          DividendCancelled.class,
          AccountOpened.class,
          HoldingCorrected.class,
          CashDeposited.class,
          DepositConfirmed.class,
          CashWithdrawn.class,
          CashCorrected.class);

  private final Layer<String, BankAccount> bankAccounts;
  private final Layer<String, BankLine> lines;
  private final Layer<String, BookedCash> deposits;
  private final Layer<String, String> depositByLine;
  private final Layer<String, Payment> payments;
  private final Layer<Integer, PayoutFileCreated> files;
  private final Layer<Integer, DividendFunds> dividends;
  private final Layer<String, IbanBlockChanged> blocks;
  private Ledger ledger = Ledger.EMPTY;
  private String ibanRef = "";
  private int statements;
  private @Nullable StatementImported firstStatement;
  private long certificates;

  /** An empty one, or a draft that takes events in without changing its base. */
  CustodyBook(@Nullable CustodyBook base) {
    bankAccounts = new Layer<>(base == null ? null : base.bankAccounts);
    lines = new Layer<>(base == null ? null : base.lines);
    deposits = new Layer<>(base == null ? null : base.deposits);
    depositByLine = new Layer<>(base == null ? null : base.depositByLine);
    payments = new Layer<>(base == null ? null : base.payments);
    files = new Layer<>(base == null ? null : base.files);
    dividends = new Layer<>(base == null ? null : base.dividends);
    blocks = new Layer<>(base == null ? null : base.blocks);
    if (base != null) {
      ledger = base.ledger;
      ibanRef = base.ibanRef;
      statements = base.statements;
      firstStatement = base.firstStatement;
      certificates = base.certificates;
    }
  }

  /** The one that the market has now. */
  public BankAccount bankAccount() {
    return bankAccount(ibanRef);
  }

  public BankAccount bankAccount(String ref) {
    return bankAccounts.find(ref).orElseThrow();
  }

  public Stream<BankAccount> bankAccounts() {
    return bankAccounts.values();
  }

  /** How many have been imported, of any of its accounts. */
  public int statements() {
    return statements;
  }

  public Optional<StatementImported> firstStatement() {
    return Optional.ofNullable(firstStatement);
  }

  public BankLine line(String lineId) {
    return lines.find(lineId).orElseThrow(() -> Refusal.notFound("Line " + lineId));
  }

  public Stream<BankLine> lines() {
    return lines.values();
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

  /** Oldest first, as are the payments. */
  public Stream<BookedCash> deposits() {
    return deposits.values();
  }

  public Optional<Payment> findPayment(String paymentId) {
    return payments.find(paymentId);
  }

  public Payment payment(String paymentId) {
    return findPayment(paymentId).orElseThrow(() -> Refusal.notFound("Payment " + paymentId));
  }

  public Stream<Payment> payments() {
    return payments.values();
  }

  public Stream<Payment> payments(PaymentStatus status) {
    return payments().filter(payment -> payment.is(status));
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

  public DividendFunds dividend(int number) {
    return dividends.find(number).orElseThrow(() -> Refusal.notFound("Dividend " + number));
  }

  public Stream<DividendFunds> dividends() {
    return dividends.values();
  }

  public List<String> blockedIbanRefs() {
    return blocks
        .values()
        .filter(IbanBlockChanged::blocked)
        .map(IbanBlockChanged::ibanRef)
        .toList();
  }

  /** Right for the bank, the venue and the corrections, all of whose events it follows. */
  public Ledger ledger() {
    return ledger;
  }

  /** In all accounts together. */
  public long certificates() {
    return certificates;
  }

  void apply(Event event, long position) {
    Money atBank = ledger.debit(LedgerAccount.BANK);
    ledger = ledger.after(event);
    if (event instanceof LineEvent line) {
      line(line);
      Money moved = ledger.debit(LedgerAccount.BANK).minus(atBank);
      bankAccounts.update(line(line.lineId()).bankAccount(), account -> account.plus(moved));
    } else if (event instanceof BankEvent bank) {
      bank(bank, position);
    } else if (event instanceof AccountEvent account) {
      account(account);
    } else if (event instanceof MarketEvent market) {
      market(market);
    }
  }

  private void line(LineEvent event) {
    String lineId = event.lineId();
    if (event instanceof LineBooked booked) {
      String partOf = booked.partOf();
      BankLine line = BankLine.of(booked, partOf == null ? ibanRef : line(partOf).bankAccount());
      lines.put(lineId, line);
      if (booked.disposition() == Disposition.PAID) {
        booked.paymentIds().forEach(id -> move(id, PaymentStatus.PAID, lineId));
      }
      if (booked.undoes() != null) {
        lines.update(booked.undoes(), BankLine::asUndone);
      }
      if (line.reason() == SuspenseReason.OPENING_BALANCE) {
        bankAccounts.update(line.bankAccount(), BankAccount::withOpening);
      }
    } else if (event instanceof SuspenseResolved resolved) {
      lines.update(lineId, line -> line.after(resolved));
      resolve(resolved);
    } else if (event instanceof LineReopened reopened) {
      lines.update(lineId, line -> line.after(reopened));
      fund(reopened.resolution(), reopened.target(), reopened.amount().negated());
      depositOf(lineId)
          .ifPresent(
              deposit ->
                  deposits.put(
                      deposit.depositId(),
                      new BookedCash(deposit.deposited(), null, deposit.reversed())));
    }
  }

  private void resolve(SuspenseResolved resolved) {
    Payout payout = resolved.payout();
    if (payout != null) {
      payments.put(
          payout.paymentId(),
          new Payment(
              resolved.marketId(),
              payout,
              resolved.lineId(),
              PaymentStatus.WAITING,
              null,
              null,
              null,
              PaymentStatus.WAITING));
    } else if (resolved.resolution() == Resolution.PAYMENT && resolved.amount().signum() < 0) {
      move(requireNonNull(resolved.target()), PaymentStatus.PAID, resolved.lineId());
    }
    fund(resolved.resolution(), resolved.target(), resolved.amount());
  }

  private void fund(Resolution resolution, @Nullable String number, Money amount) {
    if (resolution == Resolution.DIVIDEND) {
      dividends.update(Integer.parseInt(requireNonNull(number)), dividend -> dividend.plus(amount));
    }
  }

  private void bank(BankEvent event, long position) {
    if (event instanceof StatementImported statement) {
      statements = statement.statement();
      firstStatement = requireNonNullElse(firstStatement, statement);
      bankAccounts.update(ibanRef, account -> account.with(statement, position));
    } else if (event instanceof PayoutFileCreated file) {
      files.put(file.file(), file);
      file.payouts()
          .forEach(
              payout ->
                  payments.update(payout.paymentId(), payment -> payment.filedIn(file.file())));
    } else if (event instanceof PaymentStatusChanged changed) {
      move(changed.paymentId(), changed.status(), changed.lineId());
    } else if (event instanceof IbanBlockChanged block) {
      blocks.put(block.ibanRef(), block);
    } else if (event instanceof LineDetailsErased erased) {
      erased.lineIds().forEach(lineId -> lines.update(lineId, BankLine::erased));
    }
  }

  private void move(String paymentId, PaymentStatus status, @Nullable String lineId) {
    payments.update(paymentId, payment -> payment.movedTo(status, lineId));
  }

  private void account(AccountEvent event) {
    if (event instanceof AccountOpened || event instanceof HoldingCorrected) {
      certificates += event.certificatesChange();
    } else if (event instanceof CashDeposited deposited) {
      show(deposited, deposited.lineId());
    } else if (event instanceof DepositConfirmed confirmed) {
      show(deposit(confirmed.depositId()).orElseThrow().deposited(), confirmed.lineId());
    } else if (event instanceof CashCorrected corrected
        && corrected.cause() == CorrectionCause.DEPOSIT_REVERSED) {
      deposits.update(
          corrected.reference(),
          deposit -> new BookedCash(deposit.deposited(), deposit.lineId(), true));
    } else if (event instanceof CashWithdrawn withdrawn) {
      payments.put(
          withdrawn.paymentId(),
          new Payment(
              withdrawn.marketId(),
              Payout.of(withdrawn),
              null,
              PaymentStatus.WAITING,
              null,
              null,
              null,
              PaymentStatus.WAITING));
    }
  }

  private void show(CashDeposited deposited, @Nullable String lineId) {
    deposits.put(deposited.depositId(), new BookedCash(deposited, lineId, false));
    if (lineId != null) {
      depositByLine.put(lineId, deposited.depositId());
    }
  }

  private void market(MarketEvent event) {
    if (event instanceof MarketCreated created) {
      use(created.custodianIbanRef());
    } else if (event instanceof CustodianIbanChanged changed) {
      use(changed.ibanRef());
    } else if (event instanceof DividendDeclared declared) {
      dividends.put(
          declared.dividend(),
          new DividendFunds(
              declared.dividend(),
              declared.terms(),
              declared.terms().recordAt().isBefore(declared.at()),
              null,
              false,
              false,
              Money.ZERO));
    } else if (event instanceof DividendRecorded recorded) {
      dividends.update(recorded.dividend(), dividend -> dividend.after(event));
    } else if (event instanceof DividendCompleted completed) {
      dividends.update(completed.dividend(), dividend -> dividend.after(event));
    } else if (event instanceof DividendCancelled cancelled) {
      dividends.update(cancelled.dividend(), dividend -> dividend.after(event));
    }
  }

  private void use(String ref) {
    ibanRef = ref;
    if (bankAccounts.find(ref).isEmpty()) {
      bankAccounts.put(ref, BankAccount.unused(ref));
    }
  }

  /** A file's payments that no line has paid, whatever their status. */
  public List<Payment> withoutDebitIn(int file) {
    return paymentsIn(file).stream().filter(payment -> payment.paidBy() == null).toList();
  }
}
