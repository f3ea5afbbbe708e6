package dev.uncross.command.custody.deposit;

import static java.util.Objects.requireNonNullElseGet;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.account.state.AccountCommand.ConfirmDeposit;
import dev.uncross.command.account.state.AccountCommand.Deposit;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.custody.BookedCash;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.money.Money;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Knows which accounts have some payers' IBANs, and credits them, within one transaction. */
public final class Payers {
  private final Transaction transaction;
  private final String marketId;
  private final AccountCache accounts;
  private final Custody custody;
  private final Map<String, List<String>> awaitedByAccount;

  /** For each IBAN, the references under which accounts have or had it, with the account. */
  private final Map<String, Map<String, String>> accountsByIban = new HashMap<>();

  Payers(
      Transaction transaction,
      String marketId,
      AccountCache accounts,
      List<PersonalData.KeptIban> known,
      Custody custody) {
    this.transaction = transaction;
    this.marketId = marketId;
    this.accounts = accounts;
    this.custody = custody;
    this.awaitedByAccount =
        custody
            .in(transaction, marketId)
            .awaitedDeposits()
            .collect(groupingBy(BookedCash::accountId, mapping(BookedCash::depositId, toList())));
    String prefix = Streams.account(marketId, "");
    List<PersonalData.KeptIban> own =
        known.stream().filter(kept -> kept.owner().startsWith(prefix)).toList();
    own.forEach(
        kept -> refsOf(kept.iban()).put(kept.ref(), kept.owner().substring(prefix.length())));
    transaction.load(own.stream().map(PersonalData.KeptIban::owner).toList());
  }

  public AccountState account(String accountId) {
    return accounts.in(transaction, marketId, accountId);
  }

  /** Those that have or had this IBAN, by id. */
  public List<String> accountsOf(String iban) {
    return refsOf(iban).values().stream().distinct().sorted().toList();
  }

  public boolean isContraIban(String accountId, String iban) {
    return refsOf(iban).containsKey(account(accountId).ibanRef());
  }

  /** Whether this is the account's contra IBAN, or can become it. */
  public boolean takesFrom(String accountId, String iban) {
    return account(accountId).ibanRef() == null
        ? Identifiers.isIban(iban)
        : isContraIban(accountId, iban);
  }

  /** An account's deposits that await their line, oldest first. */
  public List<BookedCash> awaited(String accountId) {
    CustodyBook book = custody.in(transaction, marketId);
    return awaitedByAccount.getOrDefault(accountId, List.of()).stream()
        .flatMap(id -> book.deposit(id).stream())
        .filter(BookedCash::isAwaited)
        .toList();
  }

  public boolean isFrom(BookedCash deposit, String iban) {
    return refsOf(iban).containsKey(deposit.deposited().ibanRef());
  }

  public void confirm(BookedCash deposit, String lineId) {
    transaction.send(
        new ConfirmDeposit(
            marketId, deposit.accountId(), deposit.depositId(), lineId, transaction.now()));
  }

  /** Only with {@code mayFixIban} does an account that has no contra IBAN take the payer's. */
  public void credit(
      String accountId, String iban, Money amount, String lineId, boolean mayFixIban) {
    String ibanRef = null;
    if (mayFixIban ? takesFrom(accountId, iban) : isContraIban(accountId, iban)) {
      ibanRef =
          requireNonNullElseGet(
              account(accountId).ibanRef(),
              () ->
                  Vault.of(transaction)
                      .keep(Streams.account(marketId, accountId), Vault.Kind.IBAN, iban));
      refsOf(iban).put(ibanRef, accountId);
    }
    transaction.send(
        new Deposit(
            marketId, accountId, Ids.compact(), amount, ibanRef, lineId, transaction.now()));
  }

  private Map<String, String> refsOf(String iban) {
    return accountsByIban.computeIfAbsent(iban, unknown -> new HashMap<>());
  }
}
