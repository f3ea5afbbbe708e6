package dev.uncross.shared.custody;

import dev.uncross.shared.account.AccountEvent.DividendPaid;
import dev.uncross.shared.dividend.DividendTerms;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketEvent.DividendCancelled;
import dev.uncross.shared.market.MarketEvent.DividendCompleted;
import dev.uncross.shared.market.MarketEvent.DividendDeclared;
import dev.uncross.shared.market.MarketEvent.DividendRecorded;
import dev.uncross.shared.money.Money;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pcollections.ConsPStack;
import org.pcollections.PStack;

/**
 * What a dividend costs, and what its issuer has paid in.
 *
 * @param replacement whether it was declared after its record time, for a cancelled one's holders
 * @param recorded null until its record time
 * @param shares what accounts have been credited, unless it has been cancelled
 */
public record DividendFunds(
    int number,
    DividendTerms terms,
    boolean replacement,
    @Nullable DividendRecorded recorded,
    boolean paid,
    boolean cancelled,
    Money funded,
    PStack<NetShare> shares) {

  /** One account's part, net of tax. */
  public record NetShare(String accountId, Money net) {}

  static DividendFunds of(DividendDeclared declared) {
    DividendTerms terms = declared.terms();
    return new DividendFunds(
        declared.dividend(),
        terms,
        terms.recordAt().isBefore(declared.at()),
        null,
        false,
        false,
        Money.ZERO,
        ConsPStack.empty());
  }

  /** What accounts have been credited with, for as long as the issuer has not sent all of it. */
  public List<NetShare> unfundedShares() {
    return recorded != null && funded.isLessThan(recorded.gross().minus(recorded.tax()))
        ? shares
        : List.of();
  }

  DividendFunds after(MarketEvent event) {
    boolean cancels = event instanceof DividendCancelled;
    return new DividendFunds(
        number,
        terms,
        replacement,
        event instanceof DividendRecorded totals ? totals : recorded,
        paid || event instanceof DividendCompleted,
        cancelled || cancels,
        funded,
        cancels ? ConsPStack.empty() : shares);
  }

  DividendFunds after(DividendPaid share) {
    return new DividendFunds(
        number,
        terms,
        replacement,
        recorded,
        paid,
        cancelled,
        funded,
        shares.plus(new NetShare(share.accountId(), share.cashChange())));
  }

  DividendFunds plus(Money amount) {
    return new DividendFunds(
        number, terms, replacement, recorded, paid, cancelled, funded.plus(amount), shares);
  }
}
