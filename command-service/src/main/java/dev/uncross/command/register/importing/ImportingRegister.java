package dev.uncross.command.register.importing;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.machinery.file.RowErrors;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.member.Members;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.shared.event.Streams;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Opens an account for every row of a register, or for none. */
@Component
public class ImportingRegister
    implements UseCase.Approved<ImportingRegister.Request, ImportingRegister.RegisterImport> {
  private static final int PREVIEW_ROWS = 5;

  private final Markets markets;
  private final Members members;
  private final Accounts accounts;
  private final AccountCache accountCache;

  private final PersonalData personalData;

  ImportingRegister(
      Markets markets,
      Members members,
      Accounts accounts,
      AccountCache accountCache,
      PersonalData personalData) {
    this.markets = markets;
    this.members = members;
    this.accounts = accounts;
    this.accountCache = accountCache;

    this.personalData = personalData;
  }

  public record Request(String marketId, String memberId, RegisterFile.Content file)
      implements Personal {}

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
      List<PreviewRow> preview,
      List<String> warnings) {}

  public record PreviewRow(
      String account,
      String name,
      @Nullable String iban,
      long certificates,
      @Nullable String email) {}

  @Override
  public RegisterImport decide(Transaction transaction, Caller caller, Request request) {
    List<RegisterRow> rows = request.file().rows();
    checkAgainstMarket(transaction, request.marketId(), request.memberId(), rows);

    requireNonNullElse(request.file().unreadEmails(), List.<Long>of())
        .forEach(
            row ->
                Warnings.add(
                    transaction,
                    "Row "
                        + row
                        + ": its e-mail cell is not one address, so the holder gets none."));
    Lookalikes.among(request.marketId(), rows, accountCache.all(request.marketId()), personalData)
        .forEach(warning -> Warnings.add(transaction, warning));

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

    return new RegisterImport(
        transaction.isDryRun(),
        rows.size(),
        rows.stream().mapToLong(RegisterRow::certificates).sum(),
        request.file().encoding(),
        request.file().ignoredColumns(),
        rows.stream()
            .limit(transaction.isDryRun() ? PREVIEW_ROWS : 0)
            .map(
                row ->
                    new PreviewRow(
                        row.accountId(),
                        row.holder().name(),
                        row.iban(),
                        row.certificates(),
                        row.holder().emailAddress()))
            .toList(),
        Warnings.of(transaction));
  }

  private void checkAgainstMarket(
      Transaction transaction, String marketId, String memberId, List<RegisterRow> rows) {
    markets.current(transaction, marketId);
    members.in(transaction, memberId).requireNotTerminated();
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
