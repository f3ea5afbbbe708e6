package dev.uncross.command.custody.bank;

import static java.util.stream.Collectors.toSet;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.custody.camt.BankStatement;
import dev.uncross.command.custody.camt.CamtFile;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketState;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.springframework.stereotype.Component;

/** Books a camt.053 file of the custodian's account. */
@Component
public class ImportingStatements
    implements UseCase<ImportingStatements.Request, StatementImport.ImportResult> {

  private final Journal journal;
  private final Markets markets;
  private final AccountCache accountCache;
  private final PaymentsUnderWay payments;
  private final PersonalData personalData;

  ImportingStatements(
      Journal journal,
      Markets markets,
      AccountCache accountCache,
      PaymentsUnderWay payments,
      PersonalData personalData) {
    this.journal = journal;
    this.markets = markets;
    this.accountCache = accountCache;
    this.payments = payments;
    this.personalData = personalData;
  }

  public record Request(String marketId, CamtFile file) {}

  /** Reads those of a file's statements that are of the market's account. */
  public Request read(String marketId, Path file) throws IOException {
    MarketState market = journal.read(transaction -> markets.current(transaction, marketId));
    return new Request(
        marketId, CamtFile.read(file, personalData.find(market.custodianIbanRef()).orElseThrow()));
  }

  @Override
  public StatementImport.ImportResult decide(
      Transaction transaction, Caller caller, Request request) {
    String marketId = request.marketId();
    Set<String> ibans =
        request.file().statements().stream()
            .flatMap(statement -> statement.lines().stream())
            .map(BankStatement.Line::iban)
            .collect(toSet());
    // Whoever else matches a payment writes to one of these streams. They are read before the
    // payments are, so that this import then starts again.
    transaction.load(List.of(Streams.statements(marketId)));
    transaction.load(
        payments.of(marketId).suspendedDebits().stream()
            .map(lineId -> Streams.line(marketId, lineId))
            .toList());
    var credits = new Credits(transaction, marketId, accountCache, personalData, ibans);
    var debits = new Debits(payments.of(marketId), personalData);
    return new StatementImport(transaction, marketId, credits, debits, personalData)
        .book(request.file());
  }
}
