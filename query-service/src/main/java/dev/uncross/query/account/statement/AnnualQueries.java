package dev.uncross.query.account.statement;

import dev.uncross.plumbing.document.Movement;
import dev.uncross.plumbing.document.PeriodStatement;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.query.account.balance.AccountPast;
import dev.uncross.query.machinery.read.Days;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.market.state.RoundView;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** An account's years, which begin and end at midnight in Amsterdam. */
@Component
public record AnnualQueries(
    AccountPast past, MarketQueries markets, StatementQueries statements, Clock clock) {

  public AnnualStatement statement(String marketId, String accountId, int year) {
    return statement(marketId, accountId, year, statements.formats(marketId, accountId, null));
  }

  /** Those that have a statement, the latest first. */
  public List<Integer> years(String marketId, String accountId) {
    int first = yearOf(past.opening(marketId, accountId).at());
    return Stream.iterate(yearOf(clock.instant()), year -> year >= first, year -> year - 1)
        .toList();
  }

  /** In the account's language unless another is given. */
  byte[] pdf(String marketId, String accountId, int year, @Nullable Language language)
      throws IOException {
    Formats f = statements.formats(marketId, accountId, language);
    return AnnualPdf.write(
        statement(marketId, accountId, year, f), statements.heading(marketId, accountId), f);
  }

  private AnnualStatement statement(String marketId, String accountId, int year, Formats f) {
    if (!years(marketId, accountId).contains(year)) {
      throw Refusal.notFound("The statement of account " + accountId + " for " + year);
    }
    PeriodStatement period =
        statements.period(
            marketId, accountId, new Days(LocalDate.of(year, 1, 1), LocalDate.of(year, 12, 31)), f);
    PeriodStatement.Held end = period.closing();
    Price price =
        markets
            .lastTradeBefore(marketId, Amsterdam.startOf(LocalDate.of(year + 1, 1, 1)))
            .map(RoundView::price)
            .orElse(null);
    Money unpriced = end.holding() == 0 ? Money.ZERO : null;
    return new AnnualStatement(
        year,
        year < yearOf(clock.instant()),
        end.holding(),
        end.balance().atLeastZero(),
        end.balance().negated().atLeastZero(),
        price,
        price == null ? unpriced : price.times(end.holding()),
        Money.sum(
            period.movements().stream()
                .filter(movement -> movement.kind().isDividend())
                .map(dividend -> dividend.cash().plus(dividend.tax()))),
        Money.sum(period.movements().stream().map(Movement::tax)),
        Money.sum(period.movements().stream().map(Movement::fees)),
        period);
  }

  private static int yearOf(Instant time) {
    return Amsterdam.dateOf(time).getYear();
  }
}
