package dev.uncross.command.register.importing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.account.state.AccountCommand;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.machinery.file.RowErrors;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.member.Members;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.ReadColumn;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.money.Money;
import java.util.List;
import java.util.Objects;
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

  /** Without a member, each row names its own. */
  public record Request(String marketId, @Nullable String memberId, RegisterFile.Content file)
      implements Personal {
    String memberOf(RegisterRow row) {
      return requireNonNull(memberId == null ? row.memberId() : memberId);
    }
  }

  /**
   * A dry run shows its first rows as they were read; a real import's answer holds no personal
   * data.
   */
  public record RegisterImport(
      boolean dryRun,
      int accounts,
      long certificates,
      Money cash,
      String encoding,
      List<String> ignoredColumns,
      List<ReadColumn> columns,
      List<PreviewRow> preview,
      List<String> warnings) {}

  public record PreviewRow(
      String account,
      String name,
      @Nullable String iban,
      long certificates,
      @Nullable String email,
      @Nullable String address,
      @Nullable Money cash) {
    static PreviewRow of(RegisterRow row) {
      Address at = row.holder().address();
      return new PreviewRow(
          row.accountId(),
          row.holder().name(),
          row.iban(),
          row.certificates(),
          row.holder().emailAddress(),
          at == null
              ? null
              : "%s, %s %s, %s".formatted(at.street(), at.postalCode(), at.city(), at.country()),
          row.cash());
    }
  }

  @Override
  public RegisterImport decide(Transaction transaction, Caller caller, Request request) {
    List<RegisterRow> rows = request.file().rows();
    checkAgainstMarket(transaction, request);
    request.file().ignoredColumns().stream()
        .filter(RegisterColumns.CASH::goesBy)
        .forEach(
            header ->
                Warnings.add(
                    transaction,
                    "The column "
                        + header
                        + " is not read, so the accounts open without cash. To book it, ask for opening cash."));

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

    rows.forEach(row -> open(transaction, request.marketId(), request.memberOf(row), row));
    return new RegisterImport(
        transaction.isDryRun(),
        rows.size(),
        rows.stream().mapToLong(RegisterRow::certificates).sum(),
        Money.sum(rows.stream().map(RegisterRow::cash).filter(Objects::nonNull)),
        request.file().encoding(),
        request.file().ignoredColumns(),
        requireNonNullElse(request.file().columns(), List.of()),
        rows.stream().limit(transaction.isDryRun() ? PREVIEW_ROWS : 0).map(PreviewRow::of).toList(),
        Warnings.of(transaction));
  }

  private void open(Transaction transaction, String marketId, String memberId, RegisterRow row) {
    AccountState account =
        accounts.open(
            transaction,
            marketId,
            row.accountId(),
            memberId,
            row.holder(),
            row.iban(),
            row.certificates());
    if (row.cash() != null) {
      // It comes from no holder's IBAN, which is what marks it as opening cash.
      transaction.send(
          new AccountCommand.Deposit(
              marketId, row.accountId(), Ids.compact(), row.cash(), null, null, transaction.now()));
    }
    if (Boolean.TRUE.equals(row.frozen())) {
      String reasonRef =
          Vault.of(transaction)
              .keep(account.stream(), Vault.Kind.NOTE, "It was frozen in the imported register.");
      transaction.send(
          new AccountCommand.FreezeAccount(
              marketId, row.accountId(), reasonRef, transaction.now()));
    }
  }

  private void checkAgainstMarket(Transaction transaction, Request request) {
    String marketId = request.marketId();
    List<RegisterRow> rows = request.file().rows();
    markets.current(transaction, marketId);
    rows.stream()
        .map(request::memberOf)
        .distinct()
        .forEach(memberId -> members.in(transaction, memberId).requireNotTerminated());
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
