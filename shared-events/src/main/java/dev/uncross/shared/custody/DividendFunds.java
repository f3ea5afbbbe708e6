package dev.uncross.shared.custody;

import dev.uncross.shared.account.AccountEvent.DividendPaid;
import dev.uncross.shared.dividend.DividendTerms;
import dev.uncross.shared.dividend.Entitlement;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketEvent.DividendCancelled;
import dev.uncross.shared.market.MarketEvent.DividendCompleted;
import dev.uncross.shared.market.MarketEvent.DividendDeclared;
import dev.uncross.shared.market.MarketEvent.DividendRecorded;
import dev.uncross.shared.money.Money;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pcollections.ConsPStack;
import org.pcollections.PStack;

/**
 * What a dividend costs, and what its issuer has paid in.
 *
 * @param recorded null until its record time
 * @param recordPosition where it was first recorded; {@link Long#MAX_VALUE} until then
 * @param shares what accounts have been credited, unless it has been cancelled
 */
public record DividendFunds(
    DividendDeclared declared,
    @Nullable DividendRecorded recorded,
    long recordPosition,
    boolean paid,
    boolean cancelled,
    Money funded,
    PStack<NetShare> shares) {

  /** One account's part, net of tax. */
  public record NetShare(String accountId, Money net) {}

  static DividendFunds of(DividendDeclared declared) {
    return new DividendFunds(
        declared, null, Long.MAX_VALUE, false, false, Money.ZERO, ConsPStack.empty());
  }

  public int number() {
    return declared.dividend();
  }

  public DividendTerms terms() {
    return declared.terms();
  }

  /** Whether it was declared after its record time. */
  public boolean looksBack() {
    return terms().recordAt().isBefore(declared.at());
  }

  /** What was recorded; until then, what these holders would be due. */
  public DividendRecorded totalsFor(Supplier<List<Entitlement>> todaysHolders) {
    return recorded != null ? recorded : recording(todaysHolders.get(), 0, declared.at());
  }

  /** The event that would record it with these entitlements. */
  public DividendRecorded recording(List<Entitlement> all, int chunks, Instant at) {
    return new DividendRecorded(
        declared.marketId(),
        number(),
        all.size(),
        all.stream().mapToLong(Entitlement::certificates).sum(),
        Money.sum(all.stream().map(Entitlement::gross)),
        Money.sum(all.stream().map(Entitlement::tax)),
        chunks,
        at);
  }

  /** What accounts have been credited with, for as long as the issuer has not sent all of it. */
  public List<NetShare> unfundedShares() {
    return recorded != null && funded.isLessThan(recorded.gross().minus(recorded.tax()))
        ? shares
        : List.of();
  }

  DividendFunds after(MarketEvent event, long position) {
    boolean cancels = event instanceof DividendCancelled;
    return new DividendFunds(
        declared,
        event instanceof DividendRecorded totals ? totals : recorded,
        event instanceof DividendRecorded ? Math.min(recordPosition, position) : recordPosition,
        paid || event instanceof DividendCompleted,
        cancelled || cancels,
        funded,
        cancels ? ConsPStack.empty() : shares);
  }

  DividendFunds after(DividendPaid share) {
    return new DividendFunds(
        declared,
        recorded,
        recordPosition,
        paid,
        cancelled,
        funded,
        shares.plus(new NetShare(share.accountId(), share.cashChange())));
  }

  /** With more of the issuer's money, or less. */
  public DividendFunds plus(Money amount) {
    return new DividendFunds(
        declared, recorded, recordPosition, paid, cancelled, funded.plus(amount), shares);
  }
}
