package dev.uncross.command.custody.state;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Lookout;
import dev.uncross.command.machinery.usecase.Narrator;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.state.MarketCache;
import dev.uncross.format.Excerpt;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.CashCorrected;
import dev.uncross.shared.account.AccountEvent.CertificatesTransferred;
import dev.uncross.shared.account.AccountEvent.Correction;
import dev.uncross.shared.account.CorrectionCause;
import dev.uncross.shared.bank.BankEvent.LineEvent;
import dev.uncross.shared.bank.BankEvent.PaymentsReported;
import dev.uncross.shared.bank.Holds;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.stereotype.Component;

/**
 * Warns the operator of a write that leaves an account owing, or holds the payments of a whole
 * market.
 */
@Component
public class HoldLookout implements Lookout {
  private final Custody custody;
  private final MarketCache markets;
  private final AccountCache accounts;

  HoldLookout(Custody custody, MarketCache markets, AccountCache accounts) {
    this.custody = custody;
    this.markets = markets;
    this.accounts = accounts;
  }

  @Override
  public void look(Transaction transaction, Caller caller) {
    List<Event> staged = transaction.staged();
    if (caller.role() == Role.OPERATOR) {
      staged.stream()
          .filter(HoldLookout::canHold)
          .findFirst()
          .map(event -> Streams.marketOf(event.stream()))
          .ifPresent(
              marketId ->
                  warn(
                      transaction,
                      marketId,
                      CashChanges.of(
                          staged.stream()
                              .filter(AccountEvent.class::isInstance)
                              .map(AccountEvent.class::cast)
                              .toList())));
    }
  }

  /**
   * For corrections that a write only sets going, and that a job will make. Returns what their
   * accounts will then owe.
   */
  public Money lookAhead(
      Transaction transaction, String marketId, List<? extends Correction> planned) {
    Narrator.foresee(transaction, planned);
    accounts.catchUp();
    CashChanges taken = CashChanges.of(planned);
    CashChanges changes =
        taken.cancelling(
            custody.in(transaction, marketId), accountId -> storedBalance(marketId, accountId));
    Holds after = warn(transaction, marketId, changes);

    List<String> unpaid =
        changes.byAccount().keySet().stream()
            .filter(id -> !Objects.equals(changes.byAccount().get(id), taken.byAccount().get(id)))
            .toList();

    Money lacking = after.takenOutTooMuch();
    if (changes.fees().signum() < 0 && lacking.signum() > 0) {
      Warnings.add(
          transaction,
          "The venue has taken out fees that this gives back, so the market is short until the venue pays "
              + lacking
              + " in.");
    }
    if (!unpaid.isEmpty()) {
      Warnings.add(
          transaction,
          "This cancels waiting payments of these accounts, which cannot cover it otherwise: "
              + Excerpt.ofList(unpaid)
              + ".");
    }
    return Money.sum(
        changes.byAccount().keySet().stream()
            .map(after.accounts()::get)
            .filter(Objects::nonNull)
            .map(account -> account.balance().negated().atLeastZero()));
  }

  private static boolean canHold(Event event) {
    return event instanceof Correction
        || event instanceof LineEvent
        || event instanceof CertificatesTransferred
        || event instanceof PaymentsReported;
  }

  private Holds warn(Transaction transaction, String marketId, CashChanges changes) {
    MarketState market = markets.in(transaction, marketId);
    Holds after = custody.holdsAfter(transaction, market, changes);
    Money missing = after.missing();
    if (missing.signum() > 0 && custody.holdsNow(market).missing().isLessThan(missing)) {
      Warnings.add(
          transaction,
          "This holds all payments of the market: "
              + missing
              + " is then missing at the bank, beyond the venue's own money.");
    }
    Map<String, Money> uncovered = after.uncoveredGifts();
    changes
        .byAccount()
        .forEach(
            (accountId, change) -> {
              Holds.Exposure account = after.accounts().get(accountId);
              if (account != null && account.balance().signum() < 0 && change.signum() < 0) {
                Warnings.add(
                    transaction,
                    "Account " + accountId + " then owes " + account.balance().negated() + ".");
              } else if (uncovered.containsKey(accountId) && isGiven(transaction, accountId)) {
                Warnings.add(
                    transaction,
                    "The venue lacks %s of this at the bank, so the market is short, and account %s cannot withdraw that until the venue has paid it in or earned it."
                        .formatted(uncovered.get(accountId), accountId));
              }
            });
    return after;
  }

  private static boolean isGiven(Transaction transaction, String accountId) {
    return transaction.staged().stream()
        .anyMatch(
            event ->
                event instanceof CashCorrected cash
                    && cash.cause() == CorrectionCause.CASH_CORRECTION
                    && cash.amount().signum() > 0
                    && cash.accountId().equals(accountId));
  }

  private Money storedBalance(String marketId, String accountId) {
    return accounts.lastKnown(Streams.account(marketId, accountId)).orElseThrow().balance();
  }
}
