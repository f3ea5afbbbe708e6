package dev.uncross.command.register.importing;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.member.Member;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.shared.event.Streams;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Opens an account for every row of a register, or for none. */
@Component
public class ImportingRegister
    implements UseCase<ImportingRegister.Request, ImportingRegister.RegisterImport> {
  private static final int PREVIEW_ROWS = 5;

  private final Markets markets;
  private final Accounts accounts;
  private final AccountCache accountCache;

  ImportingRegister(Markets markets, Accounts accounts, AccountCache accountCache) {
    this.markets = markets;
    this.accounts = accounts;
    this.accountCache = accountCache;
  }

  public record Request(
      String marketId, String memberId, RegisterFile.Content file, boolean dryRun) {}

  /**
   * A dry run shows its first rows as they were read; a real import's answer holds no personal
   * data.
   */
  public record RegisterImport(
      boolean dryRun,
      int accounts,
      long certificates,
      String encoding,
      List<String> ignoredColumns,
      List<PreviewRow> preview) {}

  public record PreviewRow(String account, String name, @Nullable String iban, long certificates) {}

  @Override
  public RegisterImport decide(Transaction transaction, Caller caller, Request request) {
    List<RegisterRow> rows = request.file().rows();
    checkAgainstMarket(transaction, request.marketId(), request.memberId(), rows);
    if (!request.dryRun()) {
      rows.forEach(
          row ->
              accounts.open(
                  transaction,
                  request.marketId(),
                  row.accountId(),
                  request.memberId(),
                  row.holder(),
                  row.iban(),
                  row.certificates()));
    }
    return new RegisterImport(
        request.dryRun(),
        rows.size(),
        rows.stream().mapToLong(RegisterRow::certificates).sum(),
        request.file().encoding(),
        request.file().ignoredColumns(),
        rows.stream()
            .limit(request.dryRun() ? PREVIEW_ROWS : 0)
            .map(
                row ->
                    new PreviewRow(
                        row.accountId(), row.holder().name(), row.iban(), row.certificates()))
            .toList());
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
}
