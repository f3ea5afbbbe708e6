package dev.uncross.command.custody.bank;

import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Ids;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.shared.bank.BankEvent.SuspenseResolved;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.money.Money;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Bank")
class SuspenseRoutes {
  private static final String LINE = Routes.MARKET + "/suspense/{lineId}";

  private final Writes writes;
  private final SuspenseList suspense;
  private final PaymentsUnderWay payments;

  SuspenseRoutes(Writes writes, SuspenseList suspense, PaymentsUnderWay payments) {
    this.writes = writes;
    this.suspense = suspense;
    this.payments = payments;
  }

  /** The id is that of the account, dividend, payment or other line; VENUE and TAX take none. */
  record Assignment(Resolution to, @Nullable String id, @Nullable String reason) {
    Assignment {
      boolean needsId = to != Resolution.VENUE && to != Resolution.TAX && to != Resolution.RETURNED;
      Check.that(needsId == (id != null), to + (needsId ? " needs an id." : " takes no id."));
      if (id != null) {
        Ids.check("id", id);
      }
      if (reason != null) {
        Check.text("reason", reason);
      }
    }
  }

  record ResolvedLine(String lineId, Money amount, Resolution to, @Nullable String id) {
    static ResolvedLine of(SuspenseResolved resolved) {
      return new ResolvedLine(
          resolved.lineId(), resolved.amount(), resolved.resolution(), resolved.target());
    }
  }

  @Operation(summary = "Say where a suspended line belongs")
  @Allowed(OPERATOR)
  @PostMapping(LINE + "/assignment")
  Answer<ResolvedLine> assignLine(
      @PathVariable String marketId, @PathVariable String lineId, @RequestBody Assignment body) {
    Function<Transaction, ResolvedLine> assign =
        transaction ->
            ResolvedLine.of(
                suspense.assign(
                    transaction, marketId, lineId, body.to(), body.id(), body.reason()));
    if (body.to() != Resolution.PAYMENT) {
      return writes.commit(body, assign);
    }
    // A payment has no stream of its own to guard it; and catching up first keeps the lock short.
    payments.of(marketId);
    return writes.commitAlone(body, assign);
  }

  @Operation(summary = "Send a suspended credit back to its payer, in the next payout file")
  @Allowed(OPERATOR)
  @PostMapping(LINE + "/return")
  Answer<ResolvedLine> returnLine(@PathVariable String marketId, @PathVariable String lineId) {
    return writes.commit(
        "", transaction -> ResolvedLine.of(suspense.sendBack(transaction, marketId, lineId)));
  }
}
