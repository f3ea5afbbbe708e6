package dev.uncross.command.custody.suspense;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.custody.state.LineMoves;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.personal.LineDetails;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.bank.BankEvent.SuspenseResolved;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.custody.BankLine;
import org.springframework.stereotype.Component;

/** Sends a suspended credit back to its payer, in the next payout file. */
@Component
public class ReturningLine implements UseCase.Approved<ReturningLine.Request, ResolvedLine> {

  private final Markets markets;
  private final Custody custody;
  private final AccountCache accounts;

  ReturningLine(Markets markets, Custody custody, AccountCache accounts) {
    this.accounts = accounts;
    this.markets = markets;
    this.custody = custody;
  }

  public record Request(String marketId, String lineId) {}

  @Override
  public ResolvedLine decide(Transaction transaction, Caller caller, Request request) {
    markets.current(transaction, request.marketId());
    BankLine line =
        LineMoves.requireWaiting(custody.line(transaction, request.marketId(), request.lineId()));
    Check.that(line.isCredit(), "Only a credit can be returned, and this line is a debit.");
    LineDetails payer = custody.detailsOf(line);
    if (!Identifiers.isIban(payer.iban())) {
      throw new Refusal(
          Code.NO_IBAN, "The bank gave no valid IBAN for this line's payer.", "2.2(2)");
    }
    if (custody.in(transaction, line.marketId()).mayBeDuplicate(line)) {
      Warnings.add(
          transaction,
          "This line may have been booked before, so its return is held until a later statement shows that the bank has the money.");
    }
    AssignmentSlips.warnIfOpeningCash(transaction, custody.in(transaction, line.marketId()), line);
    line.cameOutOf().stream()
        .filter(
            accountId -> accounts.in(transaction, line.marketId(), accountId).frozenAt() != null)
        .sorted()
        .forEach(
            accountId ->
                Warnings.add(
                    transaction,
                    "This money came out of account "
                        + accountId
                        + ", so its return is held while that is frozen."));
    Vault vault = Vault.of(transaction);
    var payout =
        new Payout(
            Ids.compact(),
            line.amount(),
            null,
            vault.keep(line.owner(), Vault.Kind.IBAN, payer.iban()),
            payer.name().isEmpty()
                ? null
                : vault.keep(
                    line.owner(),
                    Vault.Kind.HOLDER,
                    new Holder(payer.name(), null, Language.en).toJson()));
    var resolved =
        new SuspenseResolved(
            line.marketId(),
            line.lineId(),
            line.amount(),
            Resolution.RETURNED,
            payout.paymentId(),
            payout,
            null,
            transaction.now());
    transaction.record(resolved);
    return ResolvedLine.of(resolved);
  }
}
