package dev.uncross.command.register.holder;

import static java.util.stream.Collectors.toCollection;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.account.state.AccountCommand.ErasePersonalData;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.custody.suspense.Forgetting;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Retention;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.event.Streams;
import java.util.HashSet;
import java.util.Set;
import org.springframework.stereotype.Component;

/** Erases a closed account's personal data, once the retention period is over (rule 1.8). */
@Component
public class ErasingPersonalData implements UseCase<ErasingPersonalData.Request, AccountStanding> {

  private final Accounts accounts;
  private final Custody custody;
  private final Forgetting forgetting;
  private final Retention retention;
  private final AccountCache accountCache;
  private final JournalReader journal;

  ErasingPersonalData(
      Accounts accounts,
      AccountCache accountCache,
      JournalReader journal,
      Custody custody,
      Forgetting forgetting,
      Retention retention) {
    this.accounts = accounts;
    this.accountCache = accountCache;
    this.journal = journal;
    this.custody = custody;
    this.forgetting = forgetting;
    this.retention = retention;
  }

  public record Request(String marketId, String accountId) {}

  @Override
  public AccountStanding decide(Transaction transaction, Caller caller, Request request) {
    String marketId = request.marketId();
    String accountId = request.accountId();
    AccountState erased =
        accounts.send(
            transaction,
            new ErasePersonalData(marketId, accountId, retention.period(), transaction.now()));
    if (custody
        .in(transaction, marketId)
        .payments()
        .anyMatch(
            payment -> accountId.equals(payment.accountId()) && payment.status().isUnderWay())) {
      throw new Refusal(
          Code.ACCOUNT_NOT_EMPTY, "A payment to the holder is not on a bank statement yet.");
    }
    Vault.of(transaction).erase(Streams.account(marketId, accountId));
    Vault.of(transaction).eraseAliases(holdersOnlyOf(Streams.account(marketId, accountId)));
    forgetting.forgetFilesNaming(transaction, marketId, accountId);
    forgetting.forget(transaction, marketId);
    return AccountStanding.of(erased);
  }

  /** The subjects who have acted as this account's holder, and are linked to no other. */
  private Set<String> holdersOnlyOf(String stream) {
    Set<String> subjects =
        journal.stream(stream).stream()
            .map(StoredEvent::actor)
            .filter(
                actor ->
                    actor.startsWith(Role.PARTICIPANT + ":") || actor.startsWith(Role.PERSON + ":"))
            .map(actor -> actor.substring(actor.lastIndexOf(':') + 1))
            .collect(toCollection(HashSet::new));
    accountCache
        .links()
        .forEach(
            (other, subject) -> {
              if (!other.equals(stream)) {
                subjects.remove(subject);
              }
            });
    return subjects;
  }
}
