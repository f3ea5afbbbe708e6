package dev.uncross.plumbing.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.testing.TestDatabase;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;

class ColumnsTest {
  private static final Columns<Row> ROWS = Columns.of(Row.class);

  private final JdbcTemplate jdbc = new JdbcTemplate(TestDatabase.create().dataSource());

  record Key(String marketId, int number) {}

  record Row(
      Key key,
      Money reservedCash,
      Price price,
      Side side,
      Instant placedAt,
      LocalDate validUntil,
      Long credits,
      boolean frozen) {}

  record Misnamed(Key key, Money reserved) {}

  record Inexact(double amount) {}

  @BeforeEach
  void createATableWithItsColumnsInAnotherOrder() {
    jdbc.execute(
        """
        create table thing (frozen boolean, credits bigint, valid_until date, placed_at timestamptz,
          side text, price numeric, reserved_cash numeric, number integer, market_id text)""");
  }

  @Test
  void rowsComeBackAsTheyWereWrittenNullsAndAwkwardTextIncluded() {
    List<Row> rows =
        List.of(
            row("a\"{,}\\'NULL", "-0.01"),
            new Row(new Key("NULL", 2), null, null, null, null, null, null, false));

    ROWS.insert(jdbc, "thing", rows);

    assertThat(jdbc.query("select * from thing order by number", ROWS)).isEqualTo(rows);
  }

  @Test
  void anUpdateChangesOnlyTheRowsWithItsKeys() {
    ROWS.insert(jdbc, "thing", List.of(row("a", "1.00"), row("b", "2.00")));

    ROWS.update(jdbc, "thing", List.of(row("b", "3.00")), "market_id", "number");

    assertThat(jdbc.query("select * from thing order by market_id", ROWS))
        .containsExactly(row("a", "1.00"), row("b", "3.00"));
  }

  @Test
  void anUpdateOfARowThatIsNotThereFails() {
    assertThatThrownBy(() -> ROWS.update(jdbc, "thing", List.of(row("a", "1.00")), "market_id"))
        .hasMessageContaining("Changed 0 rows, not 1");
  }

  @Test
  void aComponentWithoutItsColumnFailsInsteadOfFillingAnother() {
    List<Misnamed> rows = List.of(new Misnamed(new Key("a", 1), Money.ZERO));

    assertThatThrownBy(() -> Columns.of(Misnamed.class).insert(jdbc, "thing", rows))
        .hasStackTraceContaining("column \"reserved\" of relation \"thing\" does not exist");
  }

  @Test
  void aTypeThatNoColumnHoldsIsRefused() {
    assertThatThrownBy(() -> Columns.of(Inexact.class))
        .hasMessageContaining("No column can hold double amount");
  }

  private static Row row(String marketId, String cash) {
    return new Row(
        new Key(marketId, 1),
        Money.parse(cash),
        new Price(1_005),
        Side.BUY,
        Instant.parse("2027-01-04T09:00:00.123456Z"),
        LocalDate.of(2027, 2, 28),
        Long.MAX_VALUE,
        true);
  }
}
