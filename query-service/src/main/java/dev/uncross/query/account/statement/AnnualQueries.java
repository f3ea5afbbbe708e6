package dev.uncross.query.account.statement;

import dev.uncross.plumbing.document.OperatorDetails;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.account.balance.AccountPast;
import dev.uncross.query.account.balance.AccountQueries;
import dev.uncross.query.account.balance.PastAccount;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.market.state.RoundView;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.Effect;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** An account's years, which begin and end at midnight in Amsterdam. */
@Component
public class AnnualQueries {
  private final AccountPast past;
  private final MarketQueries markets;
  private final AccountQueries accounts;
  private final OperatorDetails operator;
  private final Clock clock;

  AnnualQueries(
      AccountPast past,
      MarketQueries markets,
      AccountQueries accounts,
      OperatorDetails operator,
      Clock clock) {
    this.past = past;
    this.markets = markets;
    this.accounts = accounts;
    this.operator = operator;
    this.clock = clock;
  }

  public AnnualStatement statement(String marketId, String accountId, int year) {
    int first = yearOf(past.opening(marketId, accountId).at());
    int thisYear = yearOf(clock.instant());
    if (year > thisYear || year < first) {
      throw Refusal.notFound("The statement of account " + accountId + " for " + year);
    }
    PastAccount last = past.at(marketId, accountId, endOf(year));
    List<Effect> within =
        past.movementsAfter(marketId, accountId, endOf(year - 1))
            .takeWhile(step -> step.position() <= last.position())
            .map(AccountPast.Step::effect)
            .toList();
    AccountState end = last.state();
    Price price =
        markets
            .lastTradeBefore(marketId, Amsterdam.startOf(LocalDate.of(year + 1, 1, 1)))
            .map(RoundView::price)
            .orElse(null);
    Money unpriced = end.certificates() == 0 ? Money.ZERO : null;
    return new AnnualStatement(
        year,
        year < thisYear,
        end.certificates(),
        end.cash(),
        end.feesOwed(),
        price,
        price == null ? unpriced : price.times(end.certificates()),
        Money.sum(within.stream().filter(effect -> effect.kind().isDividend()).map(Effect::amount)),
        Money.sum(within.stream().map(Effect::tax)),
        Money.sum(within.stream().map(Effect::fees)));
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
    return AnnualPdf.write(
        language,
        statement(marketId, accountId, year),
        accounts.current(marketId, accountId),
        markets.state(marketId),
        operator.current());
  }

  private static int yearOf(Instant time) {
    return Amsterdam.dateOf(time).getYear();
  }

  private static Moment endOf(int year) {
    return new Moment(
        Amsterdam.startOf(LocalDate.of(year + 1, 1, 1)).minus(1, ChronoUnit.MICROS), null);
  }
}
