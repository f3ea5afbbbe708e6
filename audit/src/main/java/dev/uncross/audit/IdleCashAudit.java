package dev.uncross.audit;

import static java.util.Objects.requireNonNull;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.CashWithdrawn;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.account.AccountEvent.OrderExpired;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.market.MarketEvent.IdleCashReviewed;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks that cash went back when it was idle, and only then (rule 2.2(2)). */
final class IdleCashAudit {
  private static final String RULE = "2.2(2)";

  private final MarketAudit market;
  private final Duration skew;

  IdleCashAudit(MarketAudit market, Duration skew) {
    this.market = market;
    this.skew = skew;
  }

  /** Before the event has changed anything. */
  void accept(Event event) {
    if (event instanceof CashWithdrawn returned && returned.idle()) {
      Instant review = requireNonNull(market.schedule.idleCashAt(), "idle cash is not returned");
      AuditedAccount account = market.account(returned.accountId());
      market.schedule.requireTurn("a return of idle cash", review, returned.at());
      market.findings.same(
          RULE,
          "the idle cash of account " + account.accountId,
          isIdle(account, new Calendar(market.rules).idleSince(review))
              ? account.balance
              : BigDecimal.ZERO,
          returned.amount().euros());
    } else if (event instanceof IdleCashReviewed reviewed) {
      Instant since = new Calendar(market.rules).idleSince(reviewed.dueAt());
      // A node whose clock is behind can make an account due while the review is under way.
      Instant undisturbed = reviewed.dueAt().minus(skew);
      for (AuditedAccount account : market.accounts.values()) {
        if (isIdle(account, since) && account.changedAt.isBefore(undisturbed)) {
          market.findings.add(
              RULE, "the idle cash of account " + account.accountId, "returned", account.balance);
        }
      }
    }
  }

  /** Notes what an event did to an account that had this balance and this order before it. */
  static void note(
      AuditedAccount account,
      AccountEvent event,
      BigDecimal balance,
      AuditedAccount.@Nullable Resting order) {
    account.changedAt = event.at();
    if (event instanceof OrderExpired && order != null) {
      Instant lastValid = Sums.midnight(order.validUntil.plusDays(1)).minusNanos(1);
      account.activeAt =
          Collections.max(
              List.of(account.activeAt, Collections.min(List.of(lastValid, event.at()))));
    } else if (event instanceof OrderEvent
        || event instanceof AccountEvent.ApplicationEvent
        || account.balance.compareTo(balance) != 0) {
      account.activeAt = event.at();
    }
  }

  private static boolean isIdle(AuditedAccount account, Instant since) {
    return account.order == null
        && !account.hasApplications()
        && account.balance.signum() > 0
        && account.ibanRef != null
        && !account.frozen
        && account.activeAt.isBefore(since);
  }
}
