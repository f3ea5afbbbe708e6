package dev.uncross.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.message.telling.Messenger;
import dev.uncross.query.machinery.projection.ReadModels;
import dev.uncross.standalone.client.Client;
import dev.uncross.testing.Eventually;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/**
 * Counts what the database writes for the work that there is most of, and holds it against {@code
 * write-budget.txt}. A feature that needs more must raise the budget there, where a reviewer sees
 * it.
 */
class WriteBudgetTest {
  private static final int ACCOUNTS = 1_000;

  /** Every table but the saga's token, which is renewed by the clock. */
  private static final String METER =
"""
create table public.written (name text, row_count bigint, bytes bigint);
create function public.meter() returns trigger language plpgsql as $$ begin
  insert into public.written select tg_table_name, count(*), sum(pg_column_size(changed)) from changed having count(*) > 0;
  return null;
end $$;
do $$ declare each record; begin
  for each in select * from pg_tables, (values ('insert', 'new'), ('update', 'new'), ('delete', 'old')) change (kind, side)
      where schemaname in ('journal', 'personal', 'saga', 'query') and tablename <> 'token' loop
    execute format('create trigger meter_%s after %1$s on %I.%I referencing %s table as changed execute function public.meter()',
        each.kind, each.schemaname, each.tablename, each.side);
  end loop;
end $$""";

  @AutoClose private final TestVenue venue = TestVenue.at(TestVenue.MONDAY);

  @Test
  void anOrderABatchAndARoundWriteNoMoreThanTheirBudget() throws IOException {
    TestMarket market = venue.market().openMany("s", ACCOUNTS, 10).open("buyer", 0, "1000000.00");
    venue.settle();
    venue.bean(Messenger.class).catchUp();
    venue.sql.execute(METER);

    assertWithinBudget("order", () -> market.buy("buyer", ACCOUNTS * 10, "10.00"));
    assertWithinBudget(
        "batch",
        () ->
            market
                .post(
                    "/order-batches",
                    "orders",
                    IntStream.range(0, ACCOUNTS)
                        .mapToObj(
                            i ->
                                Client.object(
                                    "accountId",
                                    "s" + i,
                                    "side",
                                    "SELL",
                                    "quantity",
                                    10,
                                    "limitPrice",
                                    "10.00"))
                        .toList())
                .ok());
    venue.moveTo("2027-01-06T13:59:00+01:00");
    assertWithinBudget("round", () -> venue.moveTo(TestVenue.WEDNESDAY));
    assertThat(venue.count("OrderExecuted")).isEqualTo(ACCOUNTS + 1);
  }

  private void assertWithinBudget(String work, Runnable doing) throws IOException {
    venue.bean(Messenger.class).catchUp();
    venue.sql.execute("truncate public.written");
    doing.run();
    venue.bean(Messenger.class).catchUp();
    Eventually.until("the read models show it", () -> venue.bean(ReadModels.class).lag() == 0);

    String[] budget =
        Files.readAllLines(Path.of("src/test/resources/write-budget.txt")).stream()
            .filter(line -> line.startsWith(work + " "))
            .findFirst()
            .orElseThrow()
            .split(" +", -1);
    String byTable =
        venue
            .sql
            .queryForList(
                "select name, count(*) statements, sum(row_count) row_count, sum(bytes) bytes from public.written group by 1 order by 1")
            .toString();

    List<String> measures = List.of("count(*)", "sum(row_count)", "sum(bytes)");
    for (int i = 0; i < measures.size(); i++) {
      assertThat(
              venue.sql.queryForObject(
                  "select " + measures.get(i) + " from public.written", Long.class))
          .as("%s for the %s: %s", measures.get(i), work, byTable)
          .isBetween(1L, Long.parseLong(budget[i + 1]));
    }
  }
}
