package dev.uncross.command.custody.bank;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.shared.bank.Resolution;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Says where a suspended line belongs. */
@Component
public class AssigningLine implements UseCase<AssigningLine.Request, ResolvedLine> {

  private final SuspenseList suspense;
  private final PaymentsUnderWay payments;

  AssigningLine(SuspenseList suspense, PaymentsUnderWay payments) {
    this.suspense = suspense;
    this.payments = payments;
  }

  public record Request(String marketId, String lineId, Assignment assignment) {}

  /** The id is that of the account, dividend, payment or other line; VENUE and TAX take none. */
  public record Assignment(Resolution to, @Nullable String id, @Nullable String reason) {
    public Assignment {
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

  @Override
  public ResolvedLine decide(Transaction transaction, Caller caller, Request request) {
    Assignment wanted = request.assignment();
    return ResolvedLine.of(
        suspense.assign(
            transaction,
            request.marketId(),
            request.lineId(),
            wanted.to(),
            wanted.id(),
            wanted.reason()));
  }

  /** A payment has no stream of its own to guard it. */
  @Override
  public boolean runsAlone(Request request) {
    return request.assignment().to() == Resolution.PAYMENT;
  }

  @Override
  public void prepare(Request request) {
    payments.of(request.marketId());
  }
}
