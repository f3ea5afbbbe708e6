package dev.uncross.command.account.state;

import dev.uncross.command.account.state.AccountCommand.CancelAnyOrder;
import dev.uncross.command.account.state.AccountCommand.ExpireOrder;
import dev.uncross.command.account.state.AccountCommand.ReturnIdleCash;
import dev.uncross.command.machinery.job.Job;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.ApplicationEnd;
import dev.uncross.shared.account.CancellationGround;
import java.time.Instant;
import java.time.LocalDate;
import java.util.function.Predicate;
import org.springframework.stereotype.Component;

/** Makes jobs that send a command to each of many accounts. */
@Component
public class Sweep {
  private final AccountCache accounts;

  Sweep(AccountCache accounts) {
    this.accounts = accounts;
  }

  /** Expires the orders that are valid no longer than {@code lastDay} (rules 3.2 and 4.2). */
  public Job expiringOrders(String marketId, LocalDate lastDay) {
    return Job.sweeping(
        () ->
            accounts.accounts(
                marketId, account -> account.order() != null && account.order().endsBy(lastDay)),
        (account, now) -> new ExpireOrder(marketId, account.accountId(), lastDay, now));
  }

  public Job cancellingOrders(
      String marketId, Predicate<AccountState> whose, CancellationGround ground) {
    return Job.sweeping(
        () ->
            accounts.accounts(marketId, account -> account.order() != null && whose.test(account)),
        (account, now) -> new CancelAnyOrder(marketId, account.accountId(), ground, now));
  }

  /** All those of a member's participants. */
  public Job endingApplications(String marketId, String memberId, ApplicationEnd ground) {
    return Job.sweeping(
        () ->
            accounts.accounts(
                marketId,
                account ->
                    !account.applications().isEmpty() && account.memberId().equals(memberId)),
        (account, now) ->
            new AccountCommand.EndApplications(marketId, account.accountId(), ground, now));
  }

  /** All those to one offering. */
  public Job endingApplications(String marketId, int offering, ApplicationEnd ground) {
    return Job.sweeping(
        () -> accounts.accounts(marketId, account -> account.applicationTo(offering).isPresent()),
        (account, now) ->
            new AccountCommand.EndApplication(
                marketId, account.accountId(), offering, ground, now));
  }

  public Job returningIdleCash(String marketId, Instant since) {
    return Job.sweeping(
        () -> accounts.accounts(marketId, account -> account.hasIdleCash(since)),
        (account, now) ->
            new ReturnIdleCash(marketId, account.accountId(), Ids.compact(), since, now));
  }
}
