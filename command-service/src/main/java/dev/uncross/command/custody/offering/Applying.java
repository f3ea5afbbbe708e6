package dev.uncross.command.custody.offering;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.command.account.state.AccountCommand;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.member.Members;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.view.Balances;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.Application;
import dev.uncross.shared.account.ApplicationEnd;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.offering.OfferingState;
import org.springframework.stereotype.Component;

/** Makes, changes or withdraws an account's application. */
@Component
public class Applying implements UseCase<Applying.Request, Applying.StandingApplication> {
  private final Accounts accounts;
  private final Members members;
  private final Offerings offerings;

  Applying(Accounts accounts, Members members, Offerings offerings) {
    this.accounts = accounts;
    this.members = members;
    this.offerings = offerings;
  }

  /** A quantity of 0 withdraws it. */
  public record Request(String marketId, String accountId, int number, long quantity) {}

  public record NewApplication(long quantity) {
    public NewApplication {
      Check.quantity("quantity", quantity);
    }
  }

  /**
   * {@code amount} is what it costs or brings if all of it is allotted. The balances are those
   * afterwards.
   */
  public record StandingApplication(
      int offering, long quantity, Money amount, @JsonUnwrapped Balances balances) {}

  @Override
  public StandingApplication decide(Transaction transaction, Caller caller, Request request) {
    String marketId = request.marketId();
    String accountId = request.accountId();
    Accounts.Located located = accounts.locate(transaction, marketId, accountId);
    OfferingState offering = offerings.in(transaction, marketId, request.number());
    if (!offering.offer().admits(accountId)) {
      throw Refusal.notFound("Offering " + request.number() + " for account " + accountId);
    }
    Offering.requireUndecided(offering);
    long before =
        located.account().applicationTo(request.number()).map(Application::quantity).orElse(0L);
    if (request.quantity() > before) {
      members.in(transaction, located.account().memberId()).requireTrading();
    } else if (before == 0) {
      throw Refusal.notFound(
          "An application of account " + accountId + " to offering " + request.number());
    }
    AccountState account =
        accounts.send(
            transaction,
            request.quantity() == 0
                ? new AccountCommand.EndApplication(
                    marketId,
                    accountId,
                    request.number(),
                    ApplicationEnd.WITHDRAWN,
                    transaction.now())
                : new AccountCommand.Apply(
                    located.market(),
                    offering,
                    accountId,
                    request.quantity(),
                    caller.role() == Role.OPERATOR,
                    transaction.now()));

    return new StandingApplication(
        request.number(),
        request.quantity(),
        offering.offer().price().times(request.quantity()),
        Balances.of(account));
  }

  @Override
  public boolean needsApproval(Request request) {
    return request.quantity() > 0;
  }
}
