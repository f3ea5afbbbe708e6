package dev.uncross.query.account.statement;

import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.account.balance.AccountPast;
import dev.uncross.query.account.balance.AccountQueries;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.market.state.OperatorDetails;
import dev.uncross.query.market.state.RoundView;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.DividendPaid;
import dev.uncross.shared.account.AccountEvent.DividendTakenBack;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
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
    List<AccountPast.Step> steps = past.of(marketId, accountId);
    int thisYear = yearOf(clock.instant());
    if (year > thisYear || year < yearOf(steps.get(0).event().at())) {
      throw Refusal.notFound("The statement of account " + accountId + " for " + year);
    }
    List<AccountPast.Step> through =
        steps.stream().takeWhile(step -> yearOf(step.event().at()) <= year).toList();
    List<AccountEvent> within =
        through.stream()
            .map(AccountPast.Step::event)
            .filter(event -> yearOf(event.at()) == year)
            .toList();
    AccountState end = through.get(through.size() - 1).after();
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
        Money.sum(
            within.stream()
                .filter(
                    event -> event instanceof DividendPaid || event instanceof DividendTakenBack)
                .map(event -> event.cashChange().plus(event.tax()))),
        Money.sum(within.stream().map(AccountEvent::tax)),
        Money.sum(within.stream().map(AccountEvent::fees)));
  }

  /** Those that have a statement, the latest first. */
  public List<Integer> years(String marketId, String accountId) {
    int first = yearOf(past.of(marketId, accountId).get(0).event().at());
    return Stream.iterate(yearOf(clock.instant()), year -> year >= first, year -> year - 1)
        .toList();
  }

  byte[] pdf(String marketId, String accountId, int year) throws IOException {
    return AnnualPdf.write(
        statement(marketId, accountId, year),
        accounts.current(marketId, accountId),
        markets.state(marketId),
        operator.current());
  }

  private static int yearOf(Instant time) {
    return Amsterdam.dateOf(time).getYear();
  }
}
