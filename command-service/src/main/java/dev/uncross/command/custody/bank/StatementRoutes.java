package dev.uncross.command.custody.bank;

import static dev.uncross.plumbing.access.Role.OPERATOR;
import static java.util.stream.Collectors.toSet;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.custody.camt.BankStatement;
import dev.uncross.command.custody.camt.CamtFile;
import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Upload;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketState;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Files")
class StatementRoutes {
  private final Writes writes;
  private final Journal journal;
  private final Markets markets;
  private final AccountCache accountCache;
  private final PaymentsUnderWay payments;
  private final PersonalData personalData;
  private final JdbcOperations jdbc;

  StatementRoutes(
      Writes writes,
      Journal journal,
      Markets markets,
      AccountCache accountCache,
      PaymentsUnderWay payments,
      PersonalData personalData,
      JdbcOperations jdbc) {
    this.writes = writes;
    this.journal = journal;
    this.markets = markets;
    this.accountCache = accountCache;
    this.payments = payments;
    this.personalData = personalData;
    this.jdbc = jdbc;
  }

  @Operation(summary = "Import a camt.053 file of the custodian's account")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/bank-statements")
  Answer<StatementImport.ImportResult> importStatements(
      @PathVariable String marketId, HttpServletRequest request) throws IOException {
    MarketState market = journal.read(transaction -> markets.current(transaction, marketId));
    try (Upload upload = Upload.of(request)) {
      CamtFile file =
          CamtFile.read(upload.file(), personalData.find(market.custodianIbanRef()).orElseThrow());
      Set<String> ibans =
          file.statements().stream()
              .flatMap(statement -> statement.lines().stream())
              .map(BankStatement.Line::iban)
              .collect(toSet());
      return writes.commit(
          upload.digest(),
          transaction -> {
            // Whoever else matches a payment writes to one of these streams. They are read
            // before the payments are, so that this import then starts again.
            transaction.load(List.of(Streams.statements(marketId)));
            transaction.load(
                payments.of(marketId).suspendedDebits().stream()
                    .map(lineId -> Streams.line(marketId, lineId))
                    .toList());
            var credits = new Credits(transaction, marketId, accountCache, jdbc, ibans);
            var debits = new Debits(payments.of(marketId), personalData);
            return new StatementImport(transaction, marketId, credits, debits, personalData)
                .book(file);
          });
    }
  }
}
