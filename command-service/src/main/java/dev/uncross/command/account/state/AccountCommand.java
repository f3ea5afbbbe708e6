package dev.uncross.command.account.state;

import dev.uncross.command.machinery.journal.AggregateCommand;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.Correction;
import dev.uncross.shared.account.ApplicationEnd;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.dividend.Entitlement;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.offering.AllotmentEvent;
import dev.uncross.shared.offering.OfferingState;
import dev.uncross.shared.round.Allocation;
import dev.uncross.shared.rules.Fees;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import org.jspecify.annotations.Nullable;

/** What an {@link Account} can be told. A command that depends on the market carries it along. */
public sealed interface AccountCommand extends AggregateCommand {
  String marketId();

  String accountId();

  @Override
  default String stream() {
    return Streams.account(marketId(), accountId());
  }

  /** A command that the market's rules or phase decide. */
  sealed interface InMarket extends AccountCommand {
    MarketState market();

    @Override
    default String marketId() {
      return market().marketId();
    }
  }

  record OpenAccount(
      String marketId,
      String accountId,
      String memberId,
      String holderRef,
      @Nullable String ibanRef,
      String paymentReference,
      long certificates,
      Instant now)
      implements AccountCommand {}

  /**
   * Adds an event that needs only that the account is open, and has any certificates and cash that
   * it takes, fees aside.
   *
   * @param rule the one to cite if it lacks them
   */
  record Post(AccountEvent event, @Nullable String rule) implements AccountCommand {
    public Post(AccountEvent event) {
      this(event, null);
    }

    @Override
    public String marketId() {
      return event.marketId();
    }

    @Override
    public String accountId() {
      return event.accountId();
    }
  }

  /**
   * Credits a deposit.
   *
   * @param ibanRef the account's own reference if the payer has that IBAN; null if the bank did not
   *     say who paid and the operator vouches for it
   */
  record Deposit(
      String marketId,
      String accountId,
      String depositId,
      Money amount,
      @Nullable String ibanRef,
      @Nullable String lineId,
      Instant now)
      implements AccountCommand {}

  record ConfirmDeposit(
      String marketId, String accountId, String depositId, String lineId, Instant now)
      implements AccountCommand {}

  record Correct(Correction correction) implements AccountCommand {
    @Override
    public String marketId() {
      return correction.marketId();
    }

    @Override
    public String accountId() {
      return correction.accountId();
    }
  }

  record ReleaseContraIban(String marketId, String accountId, String ibanRef, Instant now)
      implements AccountCommand {}

  record Withdraw(String marketId, String accountId, String paymentId, Money amount, Instant now)
      implements AccountCommand {}

  /** Does nothing unless the cash has lain unused since before {@code since}. */
  record ReturnIdleCash(
      String marketId, String accountId, String paymentId, Instant since, Instant now)
      implements AccountCommand {}

  /** The limit is as the client wrote it, since the tick is for the account to check. */
  record PlaceOrder(
      MarketState market, String accountId, String orderId, NewOrder order, Instant now)
      implements InMarket {}

  record CancelOrder(
      MarketState market,
      String accountId,
      String orderId,
      CancellationGround ground,
      @Nullable String noteRef,
      Instant now)
      implements InMarket {}

  /** Does nothing unless there is an order that is valid no longer than {@code lastDay}. */
  record ExpireOrder(String marketId, String accountId, LocalDate lastDay, Instant now)
      implements AccountCommand {}

  /** Does nothing if there is no order. */
  record CancelAnyOrder(String marketId, String accountId, CancellationGround ground, Instant now)
      implements AccountCommand {}

  record ExecuteOrder(
      String marketId, int round, Allocation allocation, Price price, Fees fees, Instant now)
      implements AccountCommand {
    @Override
    public String accountId() {
      return allocation.accountId();
    }
  }

  /** With a payment's id it goes straight on, as far as the account could withdraw it. */
  record PayDividend(
      String marketId,
      int dividend,
      Entitlement entitlement,
      @Nullable String paymentId,
      Instant now)
      implements AccountCommand {
    @Override
    public String accountId() {
      return entitlement.accountId();
    }
  }

  /** Only the operator can apply for a frozen account. */
  record Apply(
      MarketState market,
      OfferingState offering,
      String accountId,
      long quantity,
      boolean evenIfFrozen,
      Instant now)
      implements InMarket {}

  /** Does nothing if there is no such application. */
  record EndApplication(
      String marketId, String accountId, int offering, ApplicationEnd ground, Instant now)
      implements AccountCommand {}

  record EndApplications(String marketId, String accountId, ApplicationEnd ground, Instant now)
      implements AccountCommand {}

  record SettleApplication(
      String marketId, int offering, AllotmentEvent.Allotment allotment, Instant now)
      implements AccountCommand {
    @Override
    public String accountId() {
      return allotment.accountId();
    }
  }

  record CloseAccount(String marketId, String accountId, boolean evenIfFrozen, Instant now)
      implements AccountCommand {}

  record ErasePersonalData(String marketId, String accountId, Period retention, Instant now)
      implements AccountCommand {}

  record FreezeAccount(String marketId, String accountId, String reasonRef, Instant now)
      implements AccountCommand {}

  record UnfreezeAccount(String marketId, String accountId, Instant now)
      implements AccountCommand {}

  /** Does nothing if the account is with that member. */
  record MoveAccount(
      MarketState market, String accountId, String memberId, String reasonRef, Instant now)
      implements InMarket {}

  record Invite(String marketId, String accountId, String codeRef, Instant expiresAt, Instant now)
      implements AccountCommand {}

  record LinkPerson(String marketId, String accountId, String codeRef, String subject, Instant now)
      implements AccountCommand {}

  record Unlink(String marketId, String accountId, Instant now) implements AccountCommand {}
}
