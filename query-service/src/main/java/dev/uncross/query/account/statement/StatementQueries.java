package dev.uncross.query.account.statement;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.document.Movement;
import dev.uncross.plumbing.document.OperatorDetails;
import dev.uncross.plumbing.document.PeriodStatement;
import dev.uncross.plumbing.document.PeriodStatements;
import dev.uncross.plumbing.document.StatementPdf;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.query.account.balance.AccountPast;
import dev.uncross.query.account.balance.PastAccount;
import dev.uncross.query.machinery.read.Days;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketState;
import java.time.Clock;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** An account's movements. */
@Component
public record StatementQueries(
    AccountPast past,
    PeriodStatements periods,
    MarketQueries markets,
    OperatorDetails operator,
    PersonalData personalData,
    Clock clock) {

  /**
   * A page of a period's movements, oldest first. The opening and closing figures are those of the
   * whole period.
   */
  public record AccountStatement(
      LocalDate from,
      LocalDate to,
      PeriodStatement.Held opening,
      PeriodStatement.Held closing,
      List<Movement> items,
      @Nullable String next) {}

  /** The last so many, oldest first. */
  public List<Movement> lastMovements(String marketId, String accountId, int count, Formats f) {
    return described(past.lastMovements(marketId, accountId, count).toList(), f);
  }

  public AccountStatement statement(String marketId, String accountId, Days days, Paging paging) {
    Formats f = formats(marketId, accountId, null);
    if (!days.equals(Days.ALL)) {
      PeriodStatement period = period(marketId, accountId, days, f);
      Listing<Movement> page = paging.of(period.movements().stream(), Movement::position);
      return new AccountStatement(
          period.from(),
          period.to(),
          period.opening(),
          period.closing(),
          page.items(),
          page.next());
    }
    // The whole past is read no further than the page.
    PastAccount now = past.at(marketId, accountId, Moment.NOW);
    Listing<AccountPast.Step> page =
        paging.of(
            past.movementsAfter(marketId, accountId, new Moment(null, paging.after()))
                .takeWhile(step -> step.position() <= now.position()),
            AccountPast.Step::position);
    return new AccountStatement(
        firstDay(marketId, accountId),
        today(),
        PeriodStatement.Held.in(null),
        PeriodStatement.Held.in(now.state()),
        described(page.items(), f),
        page.next());
  }

  /** It ends today at the latest, since nobody knows the figures of a later day. */
  public PeriodStatement period(String marketId, String accountId, Days days, Formats f) {
    LocalDate first = firstDay(marketId, accountId);
    LocalDate to = days.to() == null || days.to().isAfter(today()) ? today() : days.to();
    LocalDate from = requireNonNullElse(days.from(), first.isAfter(to) ? to : first);
    if (from.isAfter(to)) {
      throw Refusal.invalid("from is " + from + ", which is still to come.");
    }
    PastAccount before =
        past.at(
                marketId,
                List.of(accountId),
                new Moment(Amsterdam.startOf(from).minus(1, ChronoUnit.MICROS), null))
            .get(accountId);
    String stream = Streams.account(marketId, accountId);
    return periods.of(
        before == null
            ? PeriodStatements.Start.of(stream)
            : new PeriodStatements.Start(stream, before.sequence(), before.state()),
        from,
        to,
        f);
  }

  /** The account's own language, unless another is given. */
  Formats formats(String marketId, String accountId, @Nullable Language language) {
    return Formats.in(
        language != null
            ? language
            : holder(marketId, accountId).map(Holder::language).orElse(Language.en));
  }

  StatementPdf.Heading heading(String marketId, String accountId) {
    MarketState market = markets.state(marketId);
    return new StatementPdf.Heading(
        operator.current(),
        market.name(),
        market.isin(),
        accountId,
        holder(marketId, accountId).orElse(null));
  }

  private Optional<Holder> holder(String marketId, String accountId) {
    return personalData.holder(past.at(marketId, accountId, Moment.NOW).state().holderRef());
  }

  private LocalDate firstDay(String marketId, String accountId) {
    return Amsterdam.dateOf(past.opening(marketId, accountId).at());
  }

  private LocalDate today() {
    return Amsterdam.dateOf(clock.instant());
  }

  private List<Movement> described(List<AccountPast.Step> steps, Formats f) {
    return Movement.of(
        steps.stream()
            .map(step -> new Movement.Booked(step.position(), step.event(), step.after()))
            .toList(),
        personalData,
        f);
  }
}
