package dev.uncross.command;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.uncross.audit.Finding;
import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.account.state.NewOrder;
import dev.uncross.command.custody.bank.ImportingStatements;
import dev.uncross.command.custody.deposit.CorrectingCash;
import dev.uncross.command.custody.deposit.Depositing;
import dev.uncross.command.custody.deposit.ReversingDeposit;
import dev.uncross.command.custody.dividend.CancellingDividend;
import dev.uncross.command.custody.dividend.DeclaringDividend;
import dev.uncross.command.custody.payment.CancellingPayment;
import dev.uncross.command.custody.payment.FilingPayments;
import dev.uncross.command.custody.payment.ImportingReport;
import dev.uncross.command.custody.payment.Withdrawing;
import dev.uncross.command.custody.revocation.RevokingRound;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.custody.suspense.AssigningLine;
import dev.uncross.command.custody.suspense.Assignment;
import dev.uncross.command.custody.suspense.ReopeningLine;
import dev.uncross.command.custody.suspense.ReturningLine;
import dev.uncross.command.custody.suspense.SplittingLine;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.market.control.ClosingBook;
import dev.uncross.command.market.control.CreatingMarket;
import dev.uncross.command.market.control.OpeningBook;
import dev.uncross.command.market.control.ResumingMarket;
import dev.uncross.command.market.control.RunningRound;
import dev.uncross.command.market.control.SuspendingMarket;
import dev.uncross.command.market.member.AdmittingMember;
import dev.uncross.command.market.rulechange.ChangingRules;
import dev.uncross.command.market.rulechange.WithdrawingRuleChange;
import dev.uncross.command.market.state.MarketCache;
import dev.uncross.command.register.holder.ChangingIban;
import dev.uncross.command.register.holder.FreezingAccount;
import dev.uncross.command.register.holder.OpeningAccount;
import dev.uncross.command.register.holder.UnfreezingAccount;
import dev.uncross.command.register.issue.CorrectingHolding;
import dev.uncross.command.register.transfer.ReversingTransfer;
import dev.uncross.command.register.transfer.Transferring;
import dev.uncross.command.trading.order.CancellingOrder;
import dev.uncross.command.trading.order.PlacingOrder;
import dev.uncross.format.Json;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.account.TransferGround;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.HoldReason;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.custody.BankAccount;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.BookedCash;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.ledger.Ledger;
import dev.uncross.shared.ledger.LedgerAccount;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import dev.uncross.testing.Camt;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One market of a {@link MemoryVenue}, used as its operator. Amounts are given as text. */
public record MemoryMarket(MemoryVenue venue, String id) {
  public static final String MEMBER = "broker";
  public static final String WHY = "Looked into it";

  /** In a venue of its own, on {@link Given#BANK}, and without the return of idle cash. */
  public static MemoryMarket create() {
    var venue = new MemoryVenue();
    venue.run(AdmittingMember.class, AdmittingMember.NewMember.named(MEMBER, "Sample Broker"));
    return create(venue, Given.M, Json.API.createObjectNode().putNull("idleCashWorkingDays"));
  }

  public static MemoryMarket create(MemoryVenue venue, String id, ObjectNode rules) {
    venue.run(
        CreatingMarket.class,
        new CreatingMarket.NewMarket(
            id, "Sample", Given.BANK.custodian(), null, null, rules, null));
    return new MemoryMarket(venue, id);
  }

  public MemoryMarket open(String accountId, String iban, long certificates) {
    var account =
        new OpeningAccount.NewAccount(
            accountId, MEMBER, "Holder " + accountId, iban, certificates, null, null, null);
    venue.run(OpeningAccount.class, new OpeningAccount.Request(id, account));
    return this;
  }

  /** Returns the deposit's id. */
  public String deposit(String accountId, String amount, String iban) {
    var deposit = new Depositing.NewDeposit(Money.parse(amount), iban);
    return venue
        .run(Depositing.class, new Depositing.Request(id, accountId, deposit))
        .get("depositId")
        .asString();
  }

  public void reverseDeposit(String accountId, String depositId) {
    venue.run(ReversingDeposit.class, new ReversingDeposit.Request(id, accountId, depositId, WHY));
  }

  /** Returns the payment's id. */
  public String withdraw(String accountId, String amount) {
    var withdrawal = new Withdrawing.NewWithdrawal(Money.parse(amount));
    return venue
        .run(Withdrawing.class, new Withdrawing.Request(id, accountId, withdrawal))
        .get("paymentId")
        .asString();
  }

  public void cancelPayment(String paymentId) {
    venue.run(CancellingPayment.class, new CancellingPayment.Request(id, paymentId, WHY));
  }

  public void correctCash(String accountId, String amount) {
    venue.run(
        CorrectingCash.class,
        new CorrectingCash.Request(
            id, accountId, new CorrectingCash.CashCorrection(Money.parse(amount), WHY)));
  }

  public void setIban(String accountId, String iban) {
    venue.run(
        ChangingIban.class,
        new ChangingIban.Request(id, accountId, new ChangingIban.NewIban(iban, WHY)));
  }

  /** Returns the order's id. */
  public String order(String accountId, Side side, long quantity, String limit) {
    return venue
        .run(PlacingOrder.class, newOrder(accountId, side, quantity, limit))
        .get("orderId")
        .asString();
  }

  public PlacingOrder.Request newOrder(String accountId, Side side, long quantity, String limit) {
    return new PlacingOrder.Request(
        id, accountId, new NewOrder(null, side, quantity, new BigDecimal(limit)));
  }

  public void cancel(String accountId, String orderId) {
    venue.run(
        CancellingOrder.class,
        new CancellingOrder.Request(id, accountId, orderId, CancellationGround.PARTICIPANT, null));
  }

  public void suspend() {
    venue.run(SuspendingMarket.class, new SuspendingMarket.Request(id, WHY));
  }

  public void resume() {
    venue.run(ResumingMarket.class, new ResumingMarket.Request(id));
  }

  public void freeze(String accountId) {
    venue.run(FreezingAccount.class, new FreezingAccount.Request(id, accountId, WHY));
  }

  public void closeBook() {
    venue.run(ClosingBook.class, new ClosingBook.Request(id, WHY));
  }

  public void openBook() {
    venue.run(OpeningBook.class, new OpeningBook.Request(id, WHY));
  }

  public void runRound() {
    venue.run(RunningRound.class, new RunningRound.Request(id));
  }

  public JsonNode revoke(int round) {
    return venue.run(RevokingRound.class, new RevokingRound.Request(id, round, WHY));
  }

  /** At once without a date. Returns the change's id. */
  public String changeRules(Map<String, ?> rules, LocalDate effectiveDate) {
    var change =
        new ChangingRules.NewRuleChange(
            null, Json.API.valueToTree(rules), effectiveDate, effectiveDate == null ? WHY : null);
    return venue
        .run(ChangingRules.class, new ChangingRules.Request(id, change))
        .get("ruleChangeId")
        .asString();
  }

  public void withdrawRuleChange(String ruleChangeId) {
    venue.run(
        WithdrawingRuleChange.class, new WithdrawingRuleChange.Request(id, ruleChangeId, WHY));
  }

  public MarketState state() {
    return venue
        .bean(Journal.class)
        .read(transaction -> venue.bean(MarketCache.class).in(transaction, id));
  }

  /** Returns the invoice's number. */
  public long transfer(String from, String to, long quantity) {
    return transfer(
        new Transferring.NewTransfer(from, to, quantity, TransferGround.GIFT, null, null, null));
  }

  /** Without a fee. */
  public long bequeath(String from, String to, long quantity, String cash) {
    return transfer(
        new Transferring.NewTransfer(
            from, to, quantity, TransferGround.INHERITANCE, Money.parse(cash), true, WHY));
  }

  public long transfer(Transferring.NewTransfer transfer) {
    return venue
        .run(Transferring.class, new Transferring.Request(id, transfer))
        .get("invoiceNumber")
        .asLong();
  }

  public JsonNode reverseTransfer(long invoiceNumber) {
    return venue.run(
        ReversingTransfer.class, new ReversingTransfer.Request(id, invoiceNumber, WHY));
  }

  /** One that is recorded and due at once. Returns its number. */
  public int declareDividend(
      String amountPerCertificate, String withholdingRate, boolean whenFunded) {
    var dividend =
        new DeclaringDividend.NewDividend(
            new BigDecimal(amountPerCertificate),
            venue.now(),
            venue.now(),
            new BigDecimal(withholdingRate),
            whenFunded,
            null);
    return declareDividend(dividend);
  }

  public void correctHolding(String accountId, long certificates, Instant since) {
    venue.run(
        CorrectingHolding.class,
        new CorrectingHolding.Request(
            id, accountId, new CorrectingHolding.HoldingCorrection(certificates, WHY, since)));
  }

  public int declareDividend(DeclaringDividend.NewDividend dividend) {
    return venue
        .run(DeclaringDividend.class, new DeclaringDividend.Request(id, dividend))
        .get("number")
        .asInt();
  }

  public void cancelDividend(int number) {
    venue.run(CancellingDividend.class, new CancellingDividend.Request(id, number, WHY));
  }

  public JsonNode importStatement(String xml) {
    return venue.run(
        ImportingStatements.class,
        read(xml, file -> venue.bean(ImportingStatements.class).read(id, file)));
  }

  /** Imports the next day's statement, which carries on from the books. */
  public JsonNode bankBooks(String... entries) {
    BankAccount account = look(CustodyBook::bankAccount);
    LocalDate last = account.chain().lastDate();
    Money change =
        Money.sum(
            Stream.of(entries)
                .map(
                    entry ->
                        Pattern.compile(">([\\d.]+)</Amt><CdtDbtInd>(\\w+)")
                            .matcher(entry)
                            .results()
                            .findFirst()
                            .orElseThrow())
                .map(
                    amount ->
                        Money.parse(
                            (amount.group(2).equals("DBIT") ? "-" : "") + amount.group(1))));
    Money opening = account.chain().balance();
    return importStatement(
        Camt.file(
            Given.BANK.statement(
                last == null ? Camt.DAY : last.plusDays(1).toString(),
                opening.toString(),
                opening.plus(change).toString(),
                entries)));
  }

  public JsonNode importReport(String xml) {
    return venue.run(
        ImportingReport.class, read(xml, file -> ImportingReport.Request.read(id, file)));
  }

  public PayoutFileCreated makeFile() {
    venue.run(FilingPayments.class, new FilingPayments.Request(id));
    return look(book -> book.files().reduce((earlier, later) -> later).orElseThrow());
  }

  public JsonNode assign(String lineId, Resolution to, String target) {
    return assign(lineId, new Assignment(to, target, WHY, null, null));
  }

  public JsonNode assign(String lineId, Assignment assignment) {
    return venue.run(AssigningLine.class, new AssigningLine.Request(id, lineId, assignment));
  }

  /** Why each waiting payment that may not leave is held. */
  public Map<String, HoldReason> held() {
    MarketState state = state();
    return venue
        .bean(Journal.class)
        .read(transaction -> venue.bean(Custody.class).holds(transaction, state));
  }

  public void unfreeze(String accountId) {
    venue.run(UnfreezingAccount.class, new UnfreezingAccount.Request(id, accountId));
  }

  /** Returns the payment's id. */
  public String sendBack(String lineId) {
    return venue
        .run(ReturningLine.class, new ReturningLine.Request(id, lineId))
        .get("id")
        .asString();
  }

  public void split(String lineId, String... amounts) {
    venue.run(
        SplittingLine.class,
        new SplittingLine.Request(
            id,
            lineId,
            new SplittingLine.Split(Stream.of(amounts).map(Money::parse).toList(), null)));
  }

  public void reopen(String lineId) {
    venue.run(ReopeningLine.class, new ReopeningLine.Request(id, lineId, WHY));
  }

  public <T> T look(Function<CustodyBook, T> look) {
    return look.apply(venue.bean(Custody.class).now(id));
  }

  public AccountState account(String accountId) {
    return venue
        .bean(Journal.class)
        .read(transaction -> venue.bean(AccountCache.class).in(transaction, id, accountId));
  }

  public String reference(String accountId) {
    return account(accountId).paymentReference();
  }

  /** Joined by spaces. */
  public String balances(String... accountIds) {
    return Stream.of(accountIds)
        .map(accountId -> account(accountId).balance().toString())
        .collect(joining(" "));
  }

  /** Of all payments, oldest first and joined by spaces. */
  public String statuses() {
    return look(
        book -> book.payments().map(payment -> payment.status().name()).collect(joining(" ")));
  }

  /** Each waiting line's amount, reason and likely account. */
  public List<String> suspense() {
    return waiting().stream()
        .map(line -> line.amount() + " " + line.reason() + " " + line.booked().accountId())
        .toList();
  }

  public List<BankLine> waiting() {
    return look(book -> book.lines().filter(BankLine::waits).toList());
  }

  public String waitingLine(int index) {
    return waiting().get(index).lineId();
  }

  public String lastLine() {
    return look(book -> book.lines().reduce((earlier, later) -> later).orElseThrow().lineId());
  }

  /** The bank's balance less the books. */
  public String difference() {
    return look(book -> book.bankAccount().difference().toString());
  }

  /** The verifier finds nothing, and the ledger has what the accounts, lines and payments have. */
  public List<String> complaints() {
    Ledger ledger = Ledger.EMPTY;
    for (Event event : venue.events(Event.class)) {
      ledger = id.equals(Streams.marketOf(event.stream())) ? ledger.after(event) : ledger;
    }
    Map<LedgerAccount, Money> expected =
        look(
            book ->
                Map.of(
                    LedgerAccount.PARTICIPANTS,
                        Money.sum(venue.bean(AccountCache.class).all(id).map(AccountState::balance))
                            .negated(),
                    LedgerAccount.SUSPENSE,
                        Money.sum(book.lines().filter(BankLine::waits).map(BankLine::amount))
                            .negated(),
                    LedgerAccount.PAYMENTS_UNDER_WAY,
                        Money.sum(
                                book.payments()
                                    .filter(payment -> payment.status().isUnderWay())
                                    .map(Payment::amount))
                            .negated(),
                    LedgerAccount.DEPOSITS_AWAITED,
                        Money.sum(
                            book.deposits().filter(BookedCash::isAwaited).map(BookedCash::amount)),
                    LedgerAccount.CLEARING, Money.ZERO));
    List<String> complaints =
        new ArrayList<>(venue.findings().stream().map(Finding::toString).toList());
    for (LedgerAccount account : expected.keySet()) {
      if (!ledger.debit(account).equals(expected.get(account))) {
        complaints.add(account + " is " + ledger.debit(account) + ", not " + expected.get(account));
      }
    }
    return complaints;
  }

  /** The code with which something is refused; null if it is not. */
  public static Code refusal(Runnable attempt) {
    Refusal refusal = catchThrowableOfType(Refusal.class, attempt::run);
    return refusal == null ? null : refusal.code();
  }

  private interface FileReader<T> {
    T read(Path file) throws IOException;
  }

  private static <T> T read(String content, FileReader<T> reader) {
    try {
      Path file = Files.writeString(Files.createTempFile("memory-market", null), content);
      try {
        return reader.read(file);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
