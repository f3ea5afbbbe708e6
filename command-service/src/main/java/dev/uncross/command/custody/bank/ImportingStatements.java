package dev.uncross.command.custody.bank;

import static java.util.Comparator.naturalOrder;
import static java.util.stream.Collectors.toSet;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.custody.bankfile.BankStatement;
import dev.uncross.command.custody.bankfile.CamtFile;
import dev.uncross.command.custody.bankfile.Download;
import dev.uncross.command.custody.bankfile.Original;
import dev.uncross.command.custody.deposit.Deposits;
import dev.uncross.command.custody.deposit.Payers;
import dev.uncross.command.custody.dividend.Entitlements;
import dev.uncross.command.custody.payment.Payments;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.bank.BankEvent.SuspenseResolved;
import dev.uncross.shared.bank.Disposition;
import dev.uncross.shared.bank.StatementChain;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.custody.BankAccount;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.DividendFunds;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.market.MarketEvent.DividendRecorded;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Books the statements of the custodian's account in a bank's download. */
@Component
public class ImportingStatements
    implements UseCase.Approved<ImportingStatements.Request, ImportingStatements.ImportResult> {

  /**
   * From this many lines on, it is cheaper to keep the market waiting than to risk starting again.
   */
  private static final int WORTH_RESERVING = 1_000;

  private final Journal journal;
  private final Markets markets;
  private final AccountCache accounts;
  private final Custody custody;
  private final Deposits deposits;
  private final Payments payments;
  private final Entitlements entitlements;
  private final PersonalData personalData;

  ImportingStatements(
      Journal journal,
      Markets markets,
      AccountCache accounts,
      Custody custody,
      Deposits deposits,
      Payments payments,
      Entitlements entitlements,
      PersonalData personalData) {
    this.journal = journal;
    this.markets = markets;
    this.accounts = accounts;
    this.custody = custody;
    this.deposits = deposits;
    this.payments = payments;
    this.entitlements = entitlements;
    this.personalData = personalData;
  }

  /** The IBAN is the one that the file was read for. */
  public record Request(
      String marketId, String iban, Download download, @Nullable Original original)
      implements Personal {}

  /**
   * What became of a file's lines.
   *
   * @param confirmed credits that confirmed a deposit booked by hand
   * @param suspended credits, recalls and opening balances that wait for the operator
   * @param duplicates lines that an earlier statement had
   * @param paid debits that matched the venue's payments
   * @param unknownDebits other debits, and charges, that wait for the operator
   * @param returned credits that brought a payment back
   * @param replaced lines booked before that the file describes better, or disproves
   * @param skippedFiles how many files in a zip are no statements
   * @param opening of the first statement, and {@code closing} of the last: to hold against the
   *     bank's own figures
   */
  public record ImportResult(
      int statements,
      int credited,
      int confirmed,
      int suspended,
      int duplicates,
      int paid,
      int unknownDebits,
      List<CamtFile.SkippedStatement> skipped,
      int returned,
      int replaced,
      int skippedFiles,
      @Nullable Money opening,
      @Nullable Money closing,
      Money newCredits,
      Money newDebits) {}

  /** Reads those of a download's statements that are of the market's account. */
  public Request read(String marketId, Path file) throws IOException {
    String iban =
        custody.ibanOf(journal.read(transaction -> markets.current(transaction, marketId)));
    return new Request(marketId, iban, Download.read(file, iban), Original.of(file));
  }

  @Override
  public ImportResult decide(Transaction transaction, Caller caller, Request request) {
    String marketId = request.marketId();
    MarketState market = markets.current(transaction, marketId);
    if (!custody.ibanOf(market).equals(request.iban())) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "The custodian's IBAN has changed since the file was read. Send it again.");
    }
    List<BankStatement> statements = request.download().statements();
    List<BankStatement.Line> lines =
        statements.stream().flatMap(statement -> statement.lines().stream()).toList();
    if (lines.size() >= WORTH_RESERVING) {
      transaction.reserve(marketId);
    }
    if (!statements.isEmpty()) {
      custody.requireOwn(transaction, marketId, request.iban());
    }
    statements.forEach(statement -> requirePlausibleDate(statement, transaction.now()));
    Set<String> ibans = lines.stream().map(line -> line.details().iban()).collect(toSet());
    Payers payers = deposits.payers(transaction, marketId, ibans);
    var credits =
        new CreditMatcher(
            payers,
            new QuotedReferences(
                lines.stream().map(CreditMatcher::wordsOf), accounts.all(marketId)),
            unfunded(marketId, custody.in(transaction, marketId)));
    var ownPayments =
        new PaymentMatcher(() -> custody.in(transaction, marketId), personalData.keptIbans(ibans));
    List<StatementChain.Gap> gaps = custody.in(transaction, marketId).bankAccount().chain().gaps();
    int known = custody.in(transaction, marketId).statementCount();
    int duplicates =
        new StatementImport(
                transaction,
                marketId,
                custody,
                personalData,
                payments,
                payers,
                credits,
                ownPayments)
            .book(statements);
    if (request.original() != null && custody.in(transaction, marketId).statementCount() > known) {
      request.original().keep(transaction, marketId, "statement-%06d".formatted(known + 1));
    }
    warnOfSlips(transaction, statements, gaps, custody.in(transaction, marketId).bankAccount());
    return resultOf(transaction.staged(), request.download(), duplicates);
  }

  private static void warnOfSlips(
      Transaction transaction,
      List<BankStatement> statements,
      List<StatementChain.Gap> gapsBefore,
      BankAccount account) {
    if (statements.isEmpty()) {
      Warnings.add(
          transaction,
          "The file has no statement of this market's bank account in euros, so nothing is booked. Check the market, and the custodian's IBAN.");
    }
    statements.stream()
        .map(BankStatement::to)
        .filter(day -> day.isAfter(Amsterdam.dateOf(transaction.now())))
        .max(naturalOrder())
        .ifPresent(
            day ->
                Warnings.add(
                    transaction,
                    "A statement is dated "
                        + day
                        + ", which is still to come. Check that day and month have not been swapped."));
    account.chain().gaps().stream()
        .filter(gap -> gap.after() != null && !gapsBefore.contains(gap))
        .forEach(
            gap ->
                Warnings.add(
                    transaction,
                    "A statement is missing, or misdated: the balance was %s on %s, and is %s when that of %s opens."
                        .formatted(gap.fromBalance(), gap.after(), gap.toBalance(), gap.before())));
  }

  /** No clock lags that much. */
  private static void requirePlausibleDate(BankStatement statement, Instant now) {
    if (statement.to().isAfter(Amsterdam.dateOf(now).plusYears(1))) {
      throw Refusal.invalidFile(
          "A statement is dated " + statement.to() + ", more than a year from now.");
    }
  }

  private List<CreditMatcher.Unfunded> unfunded(String marketId, CustodyBook book) {
    List<CreditMatcher.Unfunded> unfunded = new ArrayList<>();
    for (DividendFunds dividend : book.dividends().filter(each -> !each.cancelled()).toList()) {
      DividendRecorded cost = entitlements.costOf(marketId, dividend);
      Money gross = cost.gross().minus(dividend.funded());
      if (gross.signum() > 0) {
        unfunded.add(
            new CreditMatcher.Unfunded(
                dividend.number(),
                Set.copyOf(List.of(cost.gross(), gross, gross.minus(cost.tax())))));
      }
    }
    return unfunded;
  }

  private static ImportResult resultOf(List<Event> events, Download download, int duplicates) {
    List<LineBooked> lines =
        events.stream().filter(LineBooked.class::isInstance).map(LineBooked.class::cast).toList();
    ToIntFunction<Disposition> count =
        wanted -> (int) lines.stream().filter(line -> line.disposition() == wanted).count();
    int debits =
        (int)
            lines.stream()
                .map(LineBooked::suspension)
                .filter(
                    why ->
                        why != null
                            && (why.reason() == SuspenseReason.UNKNOWN_DEBIT
                                || why.reason() == SuspenseReason.CHARGES))
                .count();
    int replaced =
        (int)
            events.stream()
                .filter(
                    event ->
                        event instanceof SuspenseResolved
                            || (event instanceof LineBooked line && line.undoes() != null))
                .count();
    List<BankStatement> statements = download.statements();
    return new ImportResult(
        statements.size(),
        count.applyAsInt(Disposition.CREDITED),
        count.applyAsInt(Disposition.CONFIRMED),
        count.applyAsInt(Disposition.SUSPENDED) - debits,
        duplicates,
        count.applyAsInt(Disposition.PAID),
        debits,
        download.skipped(),
        count.applyAsInt(Disposition.RETURNED),
        replaced,
        download.skippedFiles(),
        statements.isEmpty() ? null : statements.get(0).opening(),
        statements.isEmpty() ? null : statements.get(statements.size() - 1).closing(),
        Money.sum(lines.stream().map(line -> line.amount().atLeastZero())),
        Money.sum(lines.stream().map(line -> line.amount().negated().atLeastZero())));
  }
}
