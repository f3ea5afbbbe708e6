package dev.uncross.query.account.statement;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.plumbing.document.PeriodStatement;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import org.jspecify.annotations.Nullable;

/**
 * An account's year, for a tax return. Dividends and fees are those booked in it, less those taken
 * back in it.
 *
 * @param complete false while the year runs, when the figures are those of now
 * @param price that of the last round that traded before the year's end; null if none had
 * @param value the certificates at that price; null if there are some and there is no price
 */
public record AnnualStatement(
    int year,
    boolean complete,
    long certificates,
    Money cash,
    Money feesOwed,
    @Nullable Price price,
    @Nullable Money value,
    Money dividendsGross,
    Money taxWithheld,
    Money fees,
    @JsonUnwrapped PeriodStatement period) {}
