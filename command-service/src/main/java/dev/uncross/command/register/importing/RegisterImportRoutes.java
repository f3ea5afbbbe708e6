package dev.uncross.command.register.importing;

import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.machinery.file.TextFile;
import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Upload;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.market.member.Member;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Ids;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.event.Streams;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Files")
class RegisterImportRoutes {
  private static final int PREVIEW_ROWS = 5;

  private final Writes writes;
  private final Journal journal;
  private final Markets markets;
  private final Accounts accounts;
  private final AccountCache accountCache;

  RegisterImportRoutes(
      Writes writes,
      Journal journal,
      Markets markets,
      Accounts accounts,
      AccountCache accountCache) {
    this.writes = writes;
    this.journal = journal;
    this.markets = markets;
    this.accounts = accounts;
    this.accountCache = accountCache;
  }

  /**
   * A dry run shows its first rows as they were read; a real import's answer holds no personal
   * data.
   */
  record RegisterImport(
      boolean dryRun,
      int accounts,
      long certificates,
      String encoding,
      List<String> ignoredColumns,
      List<PreviewRow> preview) {}

  record PreviewRow(String account, String name, @Nullable String iban, long certificates) {}

  @Operation(summary = "Open an account for every row of a CSV file, or for none")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/register-imports")
  Answer<RegisterImport> importRegister(
      @PathVariable String marketId,
      @RequestParam String memberId,
      @RequestParam(defaultValue = "false") boolean dryRun,
      @RequestParam(required = false) @Nullable String encoding,
      HttpServletRequest request)
      throws IOException {
    Ids.check("memberId", memberId);
    try (Upload upload = Upload.of(request)) {
      TextFile text = TextFile.of(upload.file(), charset(encoding));
      var errors = new RowErrors();
      RegisterFile file = RegisterFile.read(text, errors);
      errors.refuseIfAny();
      List<RegisterRow> rows = file.rows();
      var result =
          new RegisterImport(
              dryRun,
              rows.size(),
              rows.stream().mapToLong(RegisterRow::certificates).sum(),
              text.charset().name(),
              file.ignoredColumns(),
              rows.stream()
                  .limit(dryRun ? PREVIEW_ROWS : 0)
                  .map(
                      row ->
                          new PreviewRow(
                              row.accountId(), row.holder().name(), row.iban(), row.certificates()))
                  .toList());
      if (dryRun) {
        journal.run(transaction -> checkAgainstMarket(transaction, marketId, memberId, rows));
        return Answer.of(result);
      }
      return writes.commit(
          List.of(upload.digest(), memberId),
          transaction -> {
            checkAgainstMarket(transaction, marketId, memberId, rows);
            rows.forEach(
                row ->
                    accounts.open(
                        transaction,
                        marketId,
                        row.accountId(),
                        memberId,
                        row.holder(),
                        row.iban(),
                        row.certificates()));
            return result;
          });
    }
  }

  private void checkAgainstMarket(
      Transaction transaction, String marketId, String memberId, List<RegisterRow> rows) {
    markets.current(transaction, marketId);
    Member.requireActive(transaction, memberId);
    transaction.load(rows.stream().map(row -> Streams.account(marketId, row.accountId())).toList());
    var errors = new RowErrors();
    for (RegisterRow row : rows) {
      if (accountCache.find(transaction, marketId, row.accountId()).isPresent()) {
        errors.add(row.row(), "account", "Account " + row.accountId() + " already exists.");
      }
    }
    errors.refuseIfAny();
  }

  private static @Nullable Charset charset(@Nullable String name) {
    try {
      return name == null ? null : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid("encoding must name one such as UTF-8, windows-1250 or x-MacRoman.");
    }
  }
}
