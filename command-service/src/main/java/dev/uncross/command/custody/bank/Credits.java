package dev.uncross.command.custody.bank;

import static java.util.Objects.requireNonNullElseGet;
import static java.util.stream.Collectors.toMap;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.account.state.AccountCommand.ConfirmDeposit;
import dev.uncross.command.account.state.AccountCommand.Deposit;
import dev.uncross.command.account.state.PaymentReferences;
import dev.uncross.command.custody.camt.BankStatement;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.shared.account.AccountEvent.CashDeposited;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.bank.Disposition;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.money.Money;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the account for money that came in, and credits it or confirms its deposit, in one
 * transaction.
 */
final class Credits {
  private final Transaction transaction;
  private final String marketId;
  private final AccountCache accountCache;

  /**
   * For each payer's IBAN, the references under which accounts have or had it, with the account.
   */
  private final Map<String, Map<String, String>> accountsByIban = new HashMap<>();

  private @Nullable Map<String, String> accountByReference;

  Credits(
      Transaction transaction,
      String marketId,
      AccountCache accountCache,
      PersonalData personalData,
      Set<String> payerIbans) {
    this.transaction = transaction;
    this.marketId = marketId;
    this.accountCache = accountCache;
    String prefix = Streams.account(marketId, "");
    Set<String> streams = new HashSet<>();
    for (PersonalData.KeptIban kept : personalData.keptIbans(payerIbans)) {
      if (kept.owner().startsWith(prefix)) {
        refsOf(kept.iban()).put(kept.ref(), kept.owner().substring(prefix.length()));
        streams.add(kept.owner());
      }
    }
    transaction.load(streams);
  }

  /** Goes by the payment reference, or else by the payer's IBAN. */
  Match match(BankStatement.Line line, String lineId) {
    List<String> quoted =
        PaymentReferences.findIn(line.text() + "/" + line.endToEndId()).stream()
            .map(references()::get)
            .filter(Objects::nonNull)
            .toList();
    if (quoted.size() > 1) {
      return Match.suspended(SuspenseReason.AMBIGUOUS, null);
    }
    List<String> candidates =
        quoted.isEmpty()
            ? refsOf(line.iban()).values().stream().distinct().sorted().toList()
            : quoted;
    for (String accountId : candidates) {
      if (confirm(accountId, line.iban(), line.amount(), lineId)) {
        return Match.account(Disposition.CONFIRMED, accountId);
      }
    }
    List<String> fitting =
        candidates.stream()
            .filter(id -> account(id).closedAt() == null && takesFrom(id, line.iban()))
            .toList();
    if (fitting.size() == 1) {
      credit(fitting.get(0), line.iban(), line.amount(), lineId);
      return Match.account(Disposition.CREDITED, fitting.get(0));
    } else if (quoted.isEmpty()) {
      return Match.suspended(
          fitting.isEmpty() ? SuspenseReason.UNKNOWN_PAYER : SuspenseReason.AMBIGUOUS, null);
    }
    String meant = quoted.get(0);
    return Match.suspended(
        account(meant).closedAt() == null
            ? SuspenseReason.WRONG_IBAN
            : SuspenseReason.ACCOUNT_CLOSED,
        meant);
  }

  /** Confirms the oldest deposit of this IBAN and amount that awaits its line, if there is one. */
  boolean confirm(String accountId, String iban, Money amount, String lineId) {
    return confirm(
        accountId, deposit -> refsOf(iban).containsKey(deposit.ibanRef()), amount, lineId);
  }

  /** The same for the oldest deposit of this amount among some. */
  boolean confirm(String accountId, Predicate<CashDeposited> among, Money amount, String lineId) {
    Optional<CashDeposited> awaited =
        accountCache.awaitedDeposits(transaction, marketId, accountId).stream()
            .filter(deposit -> deposit.amount().equals(amount) && among.test(deposit))
            .findFirst();
    awaited.ifPresent(
        deposit ->
            transaction.send(
                new ConfirmDeposit(
                    marketId, accountId, deposit.depositId(), lineId, transaction.now())));
    return awaited.isPresent();
  }

  /** Whether this is the account's contra IBAN, or can become it. */
  boolean takesFrom(String accountId, String iban) {
    String contra = account(accountId).ibanRef();
    return contra == null ? Identifiers.isIban(iban) : refsOf(iban).containsKey(contra);
  }

  /** An IBAN that the account does not take from leaves its contra IBAN as it is. */
  void credit(String accountId, String iban, Money amount, String lineId) {
    String ibanRef = null;
    if (takesFrom(accountId, iban)) {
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

  private AccountState account(String accountId) {
    return accountCache.in(transaction, marketId, accountId);
  }

  private Map<String, String> refsOf(String iban) {
    return accountsByIban.computeIfAbsent(iban, unknown -> new HashMap<>());
  }

  private Map<String, String> references() {
    if (accountByReference == null) {
      accountByReference =
          accountCache.accounts(marketId, account -> true).stream()
              .collect(toMap(AccountState::paymentReference, AccountState::accountId));
    }
    return accountByReference;
  }
}
