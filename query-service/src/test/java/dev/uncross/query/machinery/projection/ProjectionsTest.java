package dev.uncross.query.machinery.projection;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.format.EventCodec;
import dev.uncross.format.Json;
import dev.uncross.plumbing.database.Migrations;
import dev.uncross.shared.money.Money;
import dev.uncross.testing.Release;
import dev.uncross.testing.TestDatabase;
import java.io.IOException;
import java.io.StringWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.PGConnection;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.ClassPathBeanDefinitionScanner;
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import tools.jackson.databind.JsonNode;

/** Feeds every projection a released journal, which has events of every type. */
class ProjectionsTest {
  private static final Release RELEASE = Release.numbered(1);
  private static final List<Recorded> EVENTS =
      RELEASE.export().stream().map(ProjectionsTest::recorded).toList();
  private static final Map<String, List<String>> AT_ONCE = tablesAfter(() -> EVENTS.size());

  @Test
  void theTablesThatKeptTheirFormHaveTheRowsThatTheReleaseStored() {
    Map<String, byte[]> released = RELEASE.folder("tables");

    for (String table :
        List.of(
            "member",
            "round",
            "rule_change",
            "account",
            "market_total",
            "depth_level",
            "round_curve")) {
      assertThat(AT_ONCE.get(table))
          .as(table)
          .isNotEmpty()
          // It may have gained columns at the end.
          .zipSatisfy(
              sorted(new String(released.get("query." + table), UTF_8)),
              (row, then) -> assertThat(row + "\t").startsWith(then + "\t"));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 60})
  void itDoesNotMatterWhereABatchEnds(int longest) {
    var random = new Random(longest);

    assertThat(tablesAfter(() -> random.nextInt(1, longest + 1))).isEqualTo(AT_ONCE);
  }

  @Test
  void eachMarketsLedgerAddsUpToZero() {
    assertThat(AT_ONCE.get("ledger"))
        .contains("unfunded\tISSUER\t12500.00", "crowd\tCLEARING\t25000.00");
    assertThat(
            AT_ONCE.get("ledger").stream()
                .map(row -> row.split("\t", -1))
                .collect(toMap(row -> row[0], row -> Money.parse(row[2]), Money::plus))
                .values())
        .containsOnly(Money.ZERO);
  }

  private static Map<String, List<String>> tablesAfter(IntSupplier batchSizes) {
    DataSource database = TestDatabase.create().dataSource();
    new Migrations(/* enabled= */ true).run(database, "query");
    try (Connection connection = database.getConnection();
        var context = new AnnotationConfigApplicationContext()) {
      var jdbc = new JdbcTemplate(new SingleConnectionDataSource(connection, true));
      jdbc.execute("set search_path = query; set timezone = 'UTC'");
      jdbc.execute("create schema personal; create table personal.detail (ref text, value text)");
      jdbc.execute("create schema journal");
      jdbc.execute(
          "create table journal.event (position bigint, stream text, sequence bigint, type text, revision int, actor text, payload text)");
      jdbc.update(
          "insert into journal.event select e.* from unnest(?::text[]) line, json_populate_record(null::journal.event, line::json) e",
          (Object) RELEASE.export().toArray(String[]::new));
      context.registerBean(JdbcTemplate.class, () -> jdbc);
      var scanner = new ClassPathBeanDefinitionScanner(context, false);
      scanner.addIncludeFilter(new AssignableTypeFilter(Projection.class));
      scanner.scan("dev.uncross.query");
      context.refresh();
      Collection<Projection> projections = context.getBeansOfType(Projection.class).values();
      for (int from = 0; from < EVENTS.size(); ) {
        List<Recorded> batch =
            EVENTS.subList(from, Math.min(EVENTS.size(), from + batchSizes.getAsInt()));
        projections.forEach(projection -> projection.apply(batch));
        from += batch.size();
      }
      Map<String, List<String>> tables = new TreeMap<>();
      for (String table : projections.stream().flatMap(each -> each.tables.stream()).toList()) {
        var rows = new StringWriter();
        connection
            .unwrap(PGConnection.class)
            .getCopyAPI()
            .copyOut("copy " + table + " to stdout", rows);
        tables.put(table, sorted(rows.toString()));
      }
      return tables;
    } catch (SQLException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  private static List<String> sorted(String rows) {
    return rows.lines().sorted().toList();
  }

  private static Recorded recorded(String line) {
    JsonNode json = Json.STORED.readTree(line);
    return new Recorded(
        json.get("position").asLong(),
        json.get("stream").asString(),
        json.get("sequence").asLong(),
        json.get("actor").asString(),
        EventCodec.decode(
            json.get("type").asString(),
            json.get("revision").asInt(),
            json.get("payload").toString()));
  }
}
