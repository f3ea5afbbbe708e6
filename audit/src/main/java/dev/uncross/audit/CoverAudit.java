package dev.uncross.audit;

import static java.util.Objects.requireNonNull;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.CashCorrected;
import dev.uncross.shared.account.CorrectionCause;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.event.Event;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Checks that a payout file takes only money that the bank has shown (rule 2.3). The first release
 * did not promise that.
 */
final class CoverAudit {
  private static final String RULE = "2.3";

  private final MarketAudit market;

  /**
   * What each account has paid for new certificates, and so what the issuer may still be waiting
   * for.
   */
  private final Map<String, BigDecimal> subscribed = new HashMap<>();

  private BigDecimal givenAway = BigDecimal.ZERO;

  CoverAudit(MarketAudit market) {
    this.market = market;
  }

  /** Before the file's payments have been marked as filed. */
  void accept(Event event) {
    if (event instanceof CashCorrected cash && cash.cause() == CorrectionCause.CASH_CORRECTION) {
      givenAway = givenAway.add(cash.amount().euros());
    } else if (event instanceof AccountEvent.ApplicationSettled settled
        && settled.side() == Side.BUY) {
      subscribed.merge(
          settled.accountId(),
          Sums.amount(settled.quantity(), settled.price().cents()),
          BigDecimal::add);
    } else if (event instanceof PayoutFileCreated file) {
      market
          .balances
          .mostAtBank()
          .ifPresent(atBank -> check(file, atBank, market.findings.where(market.revision >= 2)));
    }
  }

  private void check(PayoutFileCreated file, BigDecimal atBank, Findings findings) {
    BigDecimal room =
        atBank.subtract(
            sum(market.payments.with(PaymentStatus.FILED).map(payout -> payout.amount().euros())));
    BigDecimal total = sum(file.payouts().stream().map(payout -> payout.amount().euros()));
    if (total.compareTo(room) > 0) {
      findings.add(
          RULE,
          "the total of payout file " + file.file(),
          "at most the " + room + " that the bank has left",
          total);
    }
    Map<String, BigDecimal> unshown = market.lines.awaitedByAccount();
    market
        .dividends
        .unfundedShares()
        .forEach(
            share ->
                unshown.merge(
                    share.accountId(),
                    share.gross().euros().subtract(share.tax().euros()),
                    BigDecimal::add));
    Map<String, BigDecimal> waiting = new HashMap<>();
    market
        .payments
        .with(PaymentStatus.WAITING)
        .filter(payout -> payout.accountId() != null)
        .forEach(
            payout -> waiting.merge(payout.accountId(), payout.amount().euros(), BigDecimal::add));
    Map<String, BigDecimal> spent = new HashMap<>();
    unshown.forEach(
        (id, amount) ->
            spent.put(
                id,
                amount
                    .subtract(cashOf(id))
                    .subtract(waiting.getOrDefault(id, BigDecimal.ZERO))
                    .max(BigDecimal.ZERO)));
    file.payouts().stream()
        .filter(payout -> payout.accountId() != null)
        .forEach(
            payout ->
                waiting.merge(
                    payout.accountId(), payout.amount().euros().negate(), BigDecimal::add));
    for (Payout payout : file.payouts()) {
      String id = payout.accountId();
      if (id != null
          && unshown.containsKey(id)
          && cashOf(id).add(requireNonNull(waiting.get(id))).compareTo(unshown.get(id)) < 0) {
        findings.add(
            RULE,
            "what payment " + payout.paymentId() + " leaves of account " + id,
            "at least the " + unshown.get(id) + " that the bank has not shown",
            cashOf(id));
      }
      market
          .offerings
          .payersOf(payout.paymentId())
          .filter(payer -> spent.getOrDefault(payer, BigDecimal.ZERO).signum() > 0)
          .findFirst()
          .ifPresent(
              payer ->
                  findings.add(
                      RULE,
                      "what account " + payer + " paid towards payment " + payout.paymentId(),
                      "money that the bank has shown",
                      "money that it has not"));
    }
    requireOwnMoneyCovers(file, spent, findings);
  }

  /**
   * What was spent without having been shown has reached other accounts, as has what accounts owe.
   */
  private void requireOwnMoneyCovers(
      PayoutFileCreated file, Map<String, BigDecimal> spent, Findings findings) {
    BigDecimal gone =
        sum(
            market.accounts.values().stream()
                .filter(
                    account -> account.balance.signum() < 0 || spent.containsKey(account.accountId))
                .map(
                    account ->
                        spent
                            .getOrDefault(account.accountId, BigDecimal.ZERO)
                            .subtract(account.balance.min(BigDecimal.ZERO))
                            .subtract(subscribed.getOrDefault(account.accountId, BigDecimal.ZERO))
                            .max(BigDecimal.ZERO)));
    BigDecimal own =
        market
            .feesCharged
            .add(market.balances.venueMoney)
            .max(BigDecimal.ZERO)
            .subtract(givenAway)
            .max(BigDecimal.ZERO);
    if (gone.compareTo(own) > 0) {
      findings.add(
          RULE,
          "the money that is missing at payout file " + file.file(),
          "at most the venue's own " + own,
          gone);
    }
  }

  private BigDecimal cashOf(String accountId) {
    return market.account(accountId).balance.max(BigDecimal.ZERO);
  }

  private static BigDecimal sum(Stream<BigDecimal> amounts) {
    return amounts.reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
