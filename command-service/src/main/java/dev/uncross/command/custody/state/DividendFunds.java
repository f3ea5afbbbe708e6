package dev.uncross.command.custody.state;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.shared.dividend.DividendTerms;
import dev.uncross.shared.dividend.Entitlement;
import dev.uncross.shared.dividend.EntitlementEvent.EntitlementsRecorded;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketEvent.DividendCancelled;
import dev.uncross.shared.market.MarketEvent.DividendCompleted;
import dev.uncross.shared.market.MarketEvent.DividendRecorded;
import dev.uncross.shared.money.Money;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a dividend costs, and what its issuer has paid in.
 *
 * @param replacement whether it was declared after its record time, for a cancelled one's holders
 * @param recorded null until its record time
 */
public record DividendFunds(
    int number,
    DividendTerms terms,
    boolean replacement,
    @Nullable DividendRecorded recorded,
    boolean paid,
    boolean cancelled,
    Money funded) {

  /** Whether accounts have been credited with money that the issuer has not sent. */
  public boolean isUnfunded() {
    return paid
        && !cancelled
        && funded.isLessThan(requireNonNull(recorded).gross().minus(recorded.tax()));
  }

  /** None before its record time. */
  public Stream<Entitlement> entitlements(Transaction transaction) {
    return Stream.ofNullable(recorded)
        .flatMap(
            totals ->
                IntStream.rangeClosed(1, totals.chunks())
                    .mapToObj(chunk -> Streams.entitlements(totals.marketId(), number, chunk)))
        .flatMap(
            stream ->
                ((EntitlementsRecorded) transaction.events(stream).get(0)).entitlements().stream());
  }

  DividendFunds after(MarketEvent event) {
    return new DividendFunds(
        number,
        terms,
        replacement,
        event instanceof DividendRecorded totals ? totals : recorded,
        paid || event instanceof DividendCompleted,
        cancelled || event instanceof DividendCancelled,
        funded);
  }

  DividendFunds plus(Money amount) {
    return new DividendFunds(
        number, terms, replacement, recorded, paid, cancelled, funded.plus(amount));
  }
}
