package dev.uncross.command.account.state;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.account.state.AccountCommand.OpenAccount;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.market.member.Members;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketState;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** What the routes and imports that work on accounts have in common. */
@Component
public class Accounts {
  private final Markets markets;
  private final AccountCache accountCache;
  private final PersonalData personalData;
  private final Members members;

  Accounts(Markets markets, Members members, AccountCache accountCache, PersonalData personalData) {
    this.markets = markets;
    this.members = members;
    this.accountCache = accountCache;
    this.personalData = personalData;
  }

  /** An account with its market. */
  public record Located(MarketState market, AccountState account) {}

  /** Reads both in one query, and refuses if either does not exist. */
  public Located locate(Transaction transaction, String marketId, String accountId) {
    transaction.load(List.of(Streams.market(marketId), Streams.account(marketId, accountId)));
    return new Located(
        markets.current(transaction, marketId), accountCache.in(transaction, marketId, accountId));
  }

  /** Sends a command to an account that must exist, and returns the account as it then stands. */
  public AccountState send(Transaction transaction, AccountCommand command) {
    locate(transaction, command.marketId(), command.accountId());
    transaction.send(command);
    return accountCache.in(transaction, command.marketId(), command.accountId());
  }

  public AccountState open(
      Transaction transaction,
      String marketId,
      String accountId,
      String memberId,
      Holder holder,
      @Nullable String iban,
      long certificates) {
    String stream = Streams.account(marketId, accountId);
    transaction.load(List.of(Streams.market(marketId), Streams.member(memberId), stream));
    markets.current(transaction, marketId);
    members.in(transaction, memberId).requireNotTerminated();
    Vault vault = Vault.of(transaction);
    transaction.send(
        new OpenAccount(
            marketId,
            accountId,
            memberId,
            vault.keep(stream, Vault.Kind.HOLDER, holder.toJson()),
            iban == null ? null : vault.keep(stream, Vault.Kind.IBAN, iban),
            PaymentReferences.create(),
            certificates,
            transaction.now()));
    return accountCache.in(transaction, marketId, accountId);
  }

  /** The account's own reference if this is its contra IBAN, and otherwise a new one. */
  public String refFor(Transaction transaction, AccountState account, String iban) {
    return personalData.find(account.ibanRef()).filter(iban::equals).isPresent()
        ? requireNonNull(account.ibanRef())
        : Vault.of(transaction)
            .keep(Streams.account(account.marketId(), account.accountId()), Vault.Kind.IBAN, iban);
  }
}
