package dev.uncross.plumbing.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.transaction.TransactionSystemException;

class FailuresTest {
  /**
   * However deep it is wrapped: a broken connection often shows only as the rollback that failed.
   */
  @ParameterizedTest
  @CsvSource({
    ",UNAVAILABLE",
    "08006,UNAVAILABLE",
    "57P01,UNAVAILABLE",
    "57P03,UNAVAILABLE",
    "25P03,UNAVAILABLE",
    "40P01,UNAVAILABLE",
    "53100,UNAVAILABLE",
    "42P01,INTERNAL_ERROR",
    "23505,INTERNAL_ERROR"
  })
  void troubleWithTheDatabaseThatPassesIsA503AndAFaultOfOursIsNot(String sqlState, Code code) {
    var failure =
        new IllegalStateException(
            new TransactionSystemException(
                "JDBC rollback failed", new SQLException("test", sqlState)));
    assertThat(Failures.explain(failure).code()).isEqualTo(code);
  }
}
