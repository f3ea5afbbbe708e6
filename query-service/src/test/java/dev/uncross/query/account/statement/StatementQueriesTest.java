package dev.uncross.query.account.statement;

import static dev.uncross.query.QueryFixture.NOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.plumbing.document.Movement;
import dev.uncross.plumbing.document.PeriodStatement;
import dev.uncross.plumbing.document.StatementPdf;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.query.QueryFixture;
import dev.uncross.query.machinery.read.Days;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.AccountEvent.CashDeposited;
import dev.uncross.shared.account.AccountEvent.DividendPaid;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.money.Money;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class StatementQueriesTest {
  private static final LocalDate TODAY = Amsterdam.dateOf(NOW);
  private static final Formats DUTCH = Formats.in(Language.nl);

  @AutoClose private static final QueryFixture service = new QueryFixture();

  private final String market = service.market();
  private final StatementQueries statements = service.bean(StatementQueries.class);

  @Test
  void periodsAddUpAndJoinUpThoughEventsCommitALittleOutOfTimeOrder() {
    var random = new Random(23);
    open(TODAY.minusDays(20));
    service.given(
        IntStream.range(0, 57)
            .mapToObj(
                i ->
                    new CashDeposited(
                        market,
                        "ann",
                        "d" + i,
                        Money.parse(1 + i + ".00"),
                        null,
                        null,
                        Amsterdam.startOf(TODAY.minusDays(19 - i / 3))
                            .plusSeconds(random.nextInt(-2, 2))))
            .toArray(Event[]::new));

    var reached = new PeriodStatement.Held(Money.ZERO, 0);
    for (LocalDate from = TODAY.minusDays(23); !from.isAfter(TODAY); from = from.plusDays(3)) {
      PeriodStatement period =
          statements.period(market, "ann", new Days(from, from.plusDays(2)), DUTCH);
      assertThat(period.opening()).isEqualTo(reached);
      reached =
          new PeriodStatement.Held(
              reached.balance().plus(Money.sum(period.movements().stream().map(Movement::cash))),
              reached.holding()
                  + period.movements().stream().mapToLong(Movement::certificates).sum());
      assertThat(period.closing()).isEqualTo(reached);
    }
    assertThat(reached)
        .isEqualTo(new PeriodStatement.Held(Money.parse("1653.00"), 100))
        .isEqualTo(statements.statement(market, "ann", Days.ALL, Paging.of(5, null)).closing());
  }

  @Test
  void aMovementIsToldInWordsWithWhatExplainsIt() throws IOException {
    open(TODAY.minusDays(1));
    service.given(
        new DividendPaid(
            market, "ann", 1, 100, Money.parse("1200.00"), Money.parse("180.00"), NOW));
    PeriodStatement period =
        statements.period(market, "ann", new Days(TODAY, TODAY.plusYears(1)), DUTCH);

    assertThat(period.to()).isEqualTo(TODAY);
    try (PDDocument pdf =
        Loader.loadPDF(StatementPdf.write(period, statements.heading(market, "ann"), DUTCH))) {
      assertThat(new PDFTextStripper().getText(pdf).replaceAll("[\\s\\h]+", " "))
          .containsSubsequence(
              "Stand aan het begin",
              "Dividend. Voor belasting: € 1.200,00. Ingehouden belasting: € 180,00",
              "Stand aan het einde")
          .contains("100 € 0,00", "+€ 1.020,00", "100 € 1.020,00");
    }
  }

  @Test
  void aPeriodThatRunsBackwardsOrHasNotBegunIsRefused() {
    open(TODAY);

    assertThatThrownBy(() -> new Days(TODAY, TODAY.minusDays(1)))
        .hasMessageContaining("before from");
    assertThatThrownBy(
            () -> statements.period(market, "ann", new Days(TODAY.plusDays(1), null), DUTCH))
        .hasMessageContaining("still to come");
  }

  private void open(LocalDate day) {
    service.given(
        new AccountOpened(
            market,
            "ann",
            QueryFixture.MEMBER,
            "erased",
            null,
            "RF-ann",
            100,
            Amsterdam.startOf(day)));
  }
}
