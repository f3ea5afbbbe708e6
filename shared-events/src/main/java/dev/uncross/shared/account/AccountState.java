package dev.uncross.shared.account;

import static java.util.Objects.requireNonNull;

import dev.uncross.shared.account.AccountEvent.AccountClosed;
import dev.uncross.shared.account.AccountEvent.AccountFrozen;
import dev.uncross.shared.account.AccountEvent.AccountMoved;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.AccountEvent.AccountReopened;
import dev.uncross.shared.account.AccountEvent.AccountUnfrozen;
import dev.uncross.shared.account.AccountEvent.CashDeposited;
import dev.uncross.shared.account.AccountEvent.ContraIbanChanged;
import dev.uncross.shared.account.AccountEvent.ContraIbanReleased;
import dev.uncross.shared.account.AccountEvent.HolderChanged;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.account.AccountEvent.OrderExpired;
import dev.uncross.shared.account.AccountEvent.PersonalDataErased;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.money.Money;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An account after some of its events.
 *
 * @param balance cash less fees owed; only fees and corrections can take it below zero
 * @param lastActiveAt when cash last moved, or an order last changed or was valid
 */
public record AccountState(
    String marketId,
    String accountId,
    String memberId,
    String holderRef,
    @Nullable String ibanRef,
    String paymentReference,
    Money balance,
    long certificates,
    @Nullable OpenOrder order,
    Instant lastActiveAt,
    @Nullable Instant closedAt,
    boolean erased,
    @Nullable Instant frozenAt,
    List<Application> applications) {
  /** One without applications. */
  public AccountState(
      String marketId,
      String accountId,
      String memberId,
      String holderRef,
      @Nullable String ibanRef,
      String paymentReference,
      Money balance,
      long certificates,
      @Nullable OpenOrder order,
      Instant lastActiveAt,
      @Nullable Instant closedAt,
      boolean erased,
      @Nullable Instant frozenAt) {
    this(
        marketId,
        accountId,
        memberId,
        holderRef,
        ibanRef,
        paymentReference,
        balance,
        certificates,
        order,
        lastActiveAt,
        closedAt,
        erased,
        frozenAt,
        List.of());
  }

  /** One that is not frozen. */
  public AccountState(
      String marketId,
      String accountId,
      String memberId,
      String holderRef,
      @Nullable String ibanRef,
      String paymentReference,
      Money balance,
      long certificates,
      @Nullable OpenOrder order,
      Instant lastActiveAt,
      @Nullable Instant closedAt,
      boolean erased) {
    this(
        marketId,
        accountId,
        memberId,
        holderRef,
        ibanRef,
        paymentReference,
        balance,
        certificates,
        order,
        lastActiveAt,
        closedAt,
        erased,
        null);
  }

  /** Applies an event to an account, or to nothing if the event is the account's first. */
  public static AccountState fold(@Nullable AccountState account, AccountEvent event) {
    if (!(event instanceof AccountOpened opened)) {
      return requireNonNull(account, "An account begins with AccountOpened").after(event);
    }
    return new AccountState(
        opened.marketId(),
        opened.accountId(),
        opened.memberId(),
        opened.holderRef(),
        opened.ibanRef(),
        opened.paymentReference(),
        Money.ZERO,
        opened.certificates(),
        null,
        opened.at(),
        null,
        false);
  }

  public String stream() {
    return Streams.account(marketId, accountId);
  }

  public Money cash() {
    return balance.atLeastZero();
  }

  public Money feesOwed() {
    return balance.negated().atLeastZero();
  }

  public Money reservedCash() {
    Money reserved = order == null ? Money.ZERO : order.reservedCash();
    for (Application application : applications) {
      reserved = reserved.plus(application.reservedCash());
    }
    return reserved;
  }

  public Optional<Application> applicationTo(int offering) {
    return applications.stream().filter(each -> each.offering() == offering).findAny();
  }

  /** What its applications to issues ask for. */
  public long subscribed() {
    return applications.stream()
        .filter(each -> each.side() == Side.BUY)
        .mapToLong(Application::quantity)
        .sum();
  }

  /** Zero, not less, where a fee has left less cash than is reserved. */
  public Money freeCash() {
    return balance.minus(reservedCash()).atLeastZero();
  }

  public long reservedCertificates() {
    long reserved = order == null ? 0 : order.reservedCertificates();
    for (Application application : applications) {
      reserved += application.reservedCertificates();
    }
    return reserved;
  }

  public long freeCertificates() {
    return certificates - reservedCertificates();
  }

  /** Whether there is cash to return that has lain unused since before {@code since}. */
  public boolean hasIdleCash(Instant since) {
    return order == null
        && applications.isEmpty()
        && frozenAt == null
        && ibanRef != null
        && balance.signum() > 0
        && lastActiveAt.isBefore(since);
  }

  private AccountState after(AccountEvent event) {
    Money cashChange = event.cashChange();
    return new AccountState(
        marketId,
        accountId,
        event instanceof AccountMoved moved ? moved.memberId() : memberId,
        event instanceof HolderChanged changed ? changed.holderRef() : holderRef,
        ibanAfter(event),
        paymentReference,
        balance.plus(cashChange),
        certificates + event.certificatesChange(),
        OpenOrder.fold(order, event),
        activeAfter(event, cashChange),
        closedAfter(event),
        (erased || event instanceof PersonalDataErased) && !(event instanceof AccountReopened),
        frozenAfter(event),
        Application.fold(applications, event));
  }

  private Instant activeAfter(AccountEvent event, Money cashChange) {
    if (event instanceof OrderExpired) {
      // An order that expires at midnight was not valid on the day that begins then.
      Instant lastValid =
          Amsterdam.startOf(requireNonNull(order).validUntil().plusDays(1)).minusNanos(1);
      return Collections.max(
          List.of(lastActiveAt, Collections.min(List.of(event.at(), lastValid))));
    }
    return event instanceof OrderEvent
            || event instanceof AccountEvent.ApplicationEvent
            || cashChange.signum() != 0
        ? event.at()
        : lastActiveAt;
  }

  private @Nullable String ibanAfter(AccountEvent event) {
    if (event instanceof ContraIbanChanged changed) {
      return changed.ibanRef();
    } else if (event instanceof ContraIbanReleased) {
      return null;
    }
    return ibanRef == null && event instanceof CashDeposited deposit ? deposit.ibanRef() : ibanRef;
  }

  private @Nullable Instant closedAfter(AccountEvent event) {
    if (event instanceof AccountReopened) {
      return null;
    }
    return event instanceof AccountClosed ? event.at() : closedAt;
  }

  private @Nullable Instant frozenAfter(AccountEvent event) {
    if (event instanceof AccountUnfrozen) {
      return null;
    }
    return event instanceof AccountFrozen ? event.at() : frozenAt;
  }
}
