package dev.uncross.query.account.balance;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.view.Balances;
import dev.uncross.plumbing.view.OrderView;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.OpenOrder;
import dev.uncross.shared.account.OrderStatus;
import dev.uncross.shared.event.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.springframework.stereotype.Component;

/**
 * An account's events, each with the state in which it left the account. It needs no read model.
 */
@Component
public class AccountPast {
  private final JournalReader journal;
  private final PersonalData personalData;

  AccountPast(JournalReader journal, PersonalData personalData) {
    this.journal = journal;
    this.personalData = personalData;
  }

  public record Step(long position, AccountEvent event, AccountState after) {}

  /** Refuses if the account does not exist. */
  public List<Step> of(String marketId, String accountId) {
    List<Step> steps = new ArrayList<>();
    AccountState state = null;
    for (StoredEvent stored : journal.stream(Streams.account(marketId, accountId))) {
      var event = (AccountEvent) stored.decode();
      state = AccountState.fold(state, event);
      steps.add(new Step(stored.position(), event, state));
    }
    if (steps.isEmpty()) {
      throw Refusal.notFound("Account " + accountId + " in market " + marketId);
    }
    return steps;
  }

  /** The account as it stood at a moment. Refuses if it had not been opened then. */
  public AccountView viewAt(String marketId, String accountId, Moment moment) {
    AccountState account =
        of(marketId, accountId).stream()
            .takeWhile(step -> moment.includes(step.position(), step.event()))
            .reduce((earlier, later) -> later)
            .orElseThrow(
                () ->
                    new Refusal(
                        Code.NOT_FOUND, "Account " + accountId + " had not been opened then."))
            .after();
    OpenOrder order = account.order();
    return AccountView.of(
        accountId,
        account.memberId(),
        personalData.holder(account.holderRef()),
        personalData.find(account.ibanRef()).orElse(null),
        account.paymentReference(),
        Balances.of(account),
        order == null ? null : OrderView.of(order, OrderStatus.OPEN),
        account.closedAt(),
        account.frozenAt());
  }

  /**
   * These accounts of a market as they stood at a position, which is not after the one that they
   * show.
   */
  List<AccountView> backTo(long position, String marketId, List<AccountView> accounts) {
    Set<String> changed =
        journal.changedAfter(
            position,
            accounts.stream()
                .map(account -> Streams.account(marketId, account.accountId()))
                .toList());
    return accounts.stream()
        .map(
            account ->
                changed.contains(Streams.account(marketId, account.accountId()))
                    ? viewAt(marketId, account.accountId(), new Moment(null, position))
                    : account)
        .toList();
  }
}
