package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.format.Json;
import dev.uncross.standalone.client.SampleIbans;
import dev.uncross.testing.Camt;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Each figure of a past moment must be what the venue showed at that moment. */
class YearEndTest {
  private static final String END = "2026-12-31T23:59:59%2B01:00";
  private static final String YEAR = "from=2026-01-01&to=2026-12-31";
  private static final List<String> ROUTES =
      List.of("/ledger", "/totals", "/reconciliation", "/accounts", "/suspense", "/payments");

  @AutoClose private static final TestVenue venue = TestVenue.at("2026-12-28T10:00:00+01:00");

  private static final TestMarket market = venue.market("idleCashWorkingDays", null);
  private static final Map<String, JsonNode> shownThen = new HashMap<>();
  private static String statement;
  private static long positionThen;

  @BeforeAll
  static void aYearEndsAndTheNextBegins() {
    market.open("ann", 10, "0").open("bob", 0, "0");
    statement =
        Camt.file(
            market
                .camt()
                .statement(
                    "2026-12-28",
                    "0",
                    "1070.00",
                    Camt.credit("1000.00", TestMarket.ibanOf("bob"), "=savings"),
                    Camt.credit("70.00", SampleIbans.of(5), "rent")));
    market.importStatement(statement).ok();
    market.sell("ann", 4, "50.00");
    market.buy("bob", 6, "50.00");
    venue.moveTo("2026-12-31T10:00:00+01:00");
    market
        .post(
            "/dividends",
            "amountPerCertificate",
            "1",
            "withholdingRate",
            "0.15",
            "recordAt",
            venue.now(),
            "payAt",
            venue.now())
        .ok();
    market.post("/accounts/ann/withdrawals", "amount", "100.00").ok();
    market
        .post("/accounts/bob/cash-corrections", "amount", "-1.00", "reason", "A slip, in: December")
        .ok();
    venue.moveTo("2026-12-31T23:59:59+01:00");
    ROUTES.forEach(route -> shownThen.put(route, market.read(route)));
    positionThen = venue.sql.queryForObject("select position from journal.head", Long.class);

    venue.moveTo("2027-01-01T00:00:00+01:00");
    market.open("cas", 3, "20.00");
    venue.moveTo(TestVenue.MONDAY);
    market
        .post(
            "/suspense/" + fields(market.list("/suspense").get(0), "lineId") + "/assignment",
            "to",
            "VENUE",
            "reason",
            "Ours")
        .ok();
    market.post("/payout-files").ok();
    market.sell("cas", 2, "50.00");
    venue.moveTo(TestVenue.THURSDAY);
  }

  @ParameterizedTest
  @FieldSource("ROUTES")
  void aPastMomentGivesWhatWasShownThen(String route) {
    assertThat(market.read(route)).isNotEqualTo(shownThen.get(route));
    assertThat(market.read(route + "?asOf=" + END)).isEqualTo(shownThen.get(route));
    assertThat(market.read(route + "?asOfPosition=" + positionThen))
        .isEqualTo(shownThen.get(route));
    assertThat(market.read(route + "?asOf=2030-01-01T00:00:00Z")).isEqualTo(market.read(route));
    assertThat(
            market.operator().get(market.path() + route + "?asOf=2020-01-01T00:00:00Z").ok().text())
        .doesNotContainPattern("[1-9]\\d*\\.\\d\\d");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/ledger?asOf=nonsense",
        "/ledger?date=2026-12-31",
        "/audit/year-end?year=2026",
        "/audit/year-end?from=2040-01-01",
        "/ledger?asOfPosition=",
        "/ledger?asof=" + END,
        "/ledger?to=2026-12-31",
        "/totals?asOf=2026-12-31",
        "/deposits?asOf=" + END,
        "/ledger/postings?asOf=" + END,
        "/trades?from=nonsense",
        "/invoices?from=2027-01-02&to=2027-01-01",
        "/rounds?from=2027-01-01",
        "/audit/order-records?to=2026-12-31"
      })
  void aTimeThatCannotBeHonouredIsRefused(String request) {
    assertThat(market.operator().get(market.path() + request).status()).isEqualTo(400);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/ledger/postings?", "/invoices?format=csv&", "/trades?"})
  void twoYearsShareNoRowAndLoseNone(String route) {
    List<String> first = rowsOf(route + YEAR);
    List<String> second = rowsOf(route + "from=2027-01-01");

    assertThat(first).isNotEmpty().allMatch(row -> row.contains("2026-12-"));
    assertThat(second).isNotEmpty().allMatch(row -> row.contains("2027-01-"));
    assertThat(Stream.concat(first.stream(), second.stream()))
        .containsExactlyElementsOf(rowsOf(route));
  }

  @Test
  void invoicesComeByDaysAsJsonToo() {
    assertThat(each(market.list("/invoices?from=2027-01-01"), "number")).containsExactly("3", "4");
  }

  @Test
  void postingsCarryTheBanksDayAndTextAndTheClerksReason() {
    assertThat(rowsOf("/ledger/postings?"))
        .anyMatch(row -> row.matches(".*CashDeposited.*,2026-12-28,'=savings,"))
        .anyMatch(row -> row.endsWith("2026-12-28,rent,Ours"))
        .anyMatch(row -> row.endsWith(",,,\"A slip, in: December\""));
  }

  @Test
  void theAuditorsFileIsOfOneMoment() throws IOException {
    Map<String, String> files = new HashMap<>();
    try (var zip =
        new ZipInputStream(
            new ByteArrayInputStream(
                market
                    .operator()
                    .get(market.path() + "/audit/year-end?from=2026-12-30&to=2026-12-31")
                    .ok()
                    .bytes()))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        files.put(entry.getName(), new String(zip.readAllBytes(), UTF_8));
      }
    }

    assertThat(files.get("README.txt"))
        .contains(files.keySet().stream().filter(name -> !name.startsWith("README")).toList());
    assertThat(files.get("trial-balance.csv"))
        .contains(
            "assets:bank,1070.00,0.00,1070.00",
            "liabilities:participants,-1000.00,103.70,-896.30",
            "income:fees,0.00,-11.20,-11.20");
    assertThat(files.get("accounts.csv").lines().skip(1))
        .containsExactly(
            "ann,Holder ann,broker,99.50,0.00,0.00,6,",
            "bob,Holder bob,broker,796.80,100.30,0.00,4,");
    assertThat(files.get("register.csv").lines()).hasSize(3);
    assertThat(files.get("suspense.csv")).contains("70.00,UNKNOWN_PAYER");
    assertThat(files.get("payments-under-way.csv")).contains("100.00,WITHDRAWAL,WAITING");
    assertThat(files.get("invoices.csv").lines()).hasSize(3);
    assertThat(files.get("dividends.csv"))
        .contains("ann,Holder ann,,6.00,0.90,5.10", "bob,Holder bob,,4.00,0.60,3.40");
    assertThat(Json.API.readTree(files.get("reconciliation.json")))
        .isEqualTo(shownThen.get("/reconciliation"));
    assertThat(fields(Json.API.readTree(files.get("verification.json")), "sound", "events"))
        .isEqualTo("true " + positionThen);
  }

  @Test
  void theBanksFileIsKeptOnceAndAsItCame() {
    market.importStatement(statement).ok();

    assertThat(each(market.list("/bank-files"), "name"))
        .containsExactly("2026-12-28-statement-000001.xml");
    assertThat(
            market
                .operator()
                .get(market.path() + "/bank-files/2026-12-28-statement-000001.xml")
                .ok()
                .text())
        .isEqualTo(statement);
  }

  @Test
  void thePageShowsTheYearsBalances() {
    assertThat(market.operator().get("/markets/" + market.id() + "/year?" + YEAR).ok().text())
        .contains("At the end of", "€896.30", "/audit/year-end?from=2026-01-01&amp;to=2026-12-31");
  }

  private static List<String> rowsOf(String request) {
    return market.operator().get(market.path() + request).ok().text().lines().skip(1).toList();
  }
}
