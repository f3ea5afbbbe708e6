package dev.uncross.shared.bank;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.shared.money.Money;
import dev.uncross.shared.rules.MarketRules;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatementChainTest {
  @Test
  void theLastDaysBalanceCountsInWhateverOrderTheDaysCame() {
    var chain = chain("20", day(3, "20", "30"), day(1, "0", "10"));

    assertThat(chain.balance()).isEqualTo(Money.parse("30"));
    assertThat(chain.gaps())
        .containsExactly(
            new StatementChain.Gap(date(1), date(3), Money.parse("10"), Money.parse("20")));
    assertThat(chain("30", day(3, "20", "30"), day(1, "0", "10"), day(2, "10", "20")).gaps())
        .isEmpty();
  }

  @Test
  void ofSeveralDownloadsOfADayItIsTheOneThatTheLinesAddUpTo() {
    var chain = chain("25", day(1, "0", "25"), day(1, "0", "10"), day(1, "5", "20"));

    assertThat(chain.balance()).isEqualTo(Money.parse("25"));
    assertThat(chain.gaps()).isEmpty();
  }

  @Test
  void booksThatNoStatementBearsOutDoNotBecomeTheBalance() {
    assertThat(chain("1000", day(1, "0", "500"), day(1, "0", "500")).balance())
        .isEqualTo(Money.parse("500"));
  }

  @ParameterizedTest
  @CsvSource({"2027-01-06, 2027-01-05", "2027-01-11, 2027-01-08", "2027-01-10, 2027-01-07"})
  void aDepositIsOverdueOnceTheStatementsCoverTwoWorkingDaysAfterIt(
      LocalDate covered, LocalDate firstInTime) {
    assertThat(DepositStatus.overdueBefore(covered, MarketRules.DEFAULTS.workingDays()))
        .isEqualTo(firstInTime);
  }

  private static StatementChain chain(String booked, StatementChain.Span... statements) {
    return new StatementChain(List.of(statements), Money.parse(booked), false);
  }

  private static StatementChain.Span day(int day, String opening, String closing) {
    return new StatementChain.Span(
        date(day), date(day), Money.parse(opening), Money.parse(closing));
  }

  private static LocalDate date(int day) {
    return LocalDate.of(2027, 1, day);
  }
}
