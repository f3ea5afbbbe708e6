package dev.uncross.command.custody.bank;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.plumbing.access.Caller;
import org.springframework.stereotype.Component;

/** Sends a suspended credit back to its payer, in the next payout file. */
@Component
public class ReturningLine implements UseCase<ReturningLine.Request, ResolvedLine> {

  private final SuspenseList suspense;

  ReturningLine(SuspenseList suspense) {
    this.suspense = suspense;
  }

  public record Request(String marketId, String lineId) {}

  @Override
  public ResolvedLine decide(Transaction transaction, Caller caller, Request request) {
    return ResolvedLine.of(suspense.sendBack(transaction, request.marketId(), request.lineId()));
  }
}
