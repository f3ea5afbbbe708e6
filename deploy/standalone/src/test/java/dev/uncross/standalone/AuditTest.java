package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.audit.Export;
import dev.uncross.audit.Verification;
import dev.uncross.audit.Verifier;
import dev.uncross.format.Link;
import dev.uncross.format.Signatures;
import dev.uncross.shared.venue.ReadModel;
import dev.uncross.standalone.data.CheckpointKeyFiles;
import dev.uncross.testing.Concurrently;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What compliance can see and prove over HTTP. */
class AuditTest {
  private static final String AFTER_HOURS = "2027-01-04T20:00:00+01:00";

  @AutoClose private static final TestVenue venue = TestVenue.at(TestVenue.MONDAY);

  private static TestMarket market;
  private static List<String> export;
  private static Verifier.Trust trust;

  @BeforeAll
  static void trade() {
    market =
        venue
            .market()
            .open("s1", 100, "0")
            .open("s2", 200, "0")
            .open("b1", 0, "10000.00")
            .open("b2", 0, "10000.00");
    placeTwoOffersAndALowBid();
    venue.moveTo(AFTER_HOURS);
    bidBeyondTheFundsAndThenWithinThem();
    venue.moveTo(TestVenue.THURSDAY);
    CheckpointKeyFiles.rotate(TestVenue.KEYS.path());
    cancelTheLowBidAndAnOffer();
    transferPayADividendAndChangeAFee();
    venue.moveTo("2027-03-03T14:00:00+01:00");

    export = venue.operator.get("/api/audit/journal").ok().text().lines().toList();
    trust = publishedKeysAndLastCheckpoint();
  }

  @Test
  void anHonestJournalIsSoundOnlineAndOfflineAcrossAKeyRotation() throws IOException {
    assertThat(fields(market.read("/audit/verification"), "sound", "rounds", "findings"))
        .isEqualTo("true 9 []");
    Verification offline = verify(export, trust);
    assertThat(offline.findings()).isEmpty();
    assertThat(offline.events()).isEqualTo(export.size());
    assertThat(offline.signingKeys()).hasSize(2);
  }

  @Test
  void aCorruptedBalanceRowIsFoundAndARebuildMendsItWhileQueriesGoOn() {
    venue.sql.update("update query.account set balance = balance + 0.01 where account_id = 's1'");
    assertThat(each(market.read("/audit/verification").get("findings"), "rule", "subject"))
        .containsExactly("read-model the balance of account s1");

    var rebuilt = new AtomicBoolean();
    String holding = market.account("s2", "certificates");
    Concurrently.run(
        3,
        task -> {
          if (task == 0) {
            venue.rebuild(ReadModel.accounts);
            rebuilt.set(true);
          }
          for (int deposits = 0; task > 0 && !rebuilt.get() && deposits < 5_000; deposits++) {
            market.deposit("b" + task, "1.00").ok();
            assertThat(market.account("s2", "certificates")).isEqualTo(holding);
          }
          return task;
        });
    assertThat(fields(market.read("/audit/verification"), "findings")).isEqualTo("[]");
  }

  @Test
  void someoneWithFullAccessToTheDatabaseIsFoundOut() {
    try (var other = TestVenue.at(TestVenue.MONDAY)) {
      TestMarket tampered = other.market().open("a", 1, "10.00").open("b", 1, "10.00");
      other.settle();
      other.sql.execute("alter table journal.event disable trigger user");
      other.sql.update(
          "update journal.event set payload = replace(payload, '10.00', '99.00') where position = 5");
      other.sql.update("delete from journal.event where position = 7");
      assertThat(each(tampered.read("/audit/verification").get("findings"), "position", "rule"))
          .contains("5 chain", "7 chain", "7 read-model");
    }
  }

  @Test
  void thePastCanBeLookedAtByTimeOrPosition() {
    String justBefore = "?asOf=2027-01-04T19:59:59%2B01:00";
    assertThat(each(market.list("/book" + justBefore), "accountId", "remaining"))
        .containsExactly("s1 100", "s2 200", "b2 5");
    assertThat(each(market.list("/book?asOf=" + TestVenue.WEDNESDAY), "accountId", "remaining"))
        .containsExactly("s1 66", "s2 133", "b2 5");
    assertThat(
            fields(
                market.read("/accounts/b1?asOf=" + AFTER_HOURS),
                "reservedCash",
                "openOrder/remaining"))
        .isEqualTo("6285.79 101");
    assertThat(
            each(
                market.list("/register?asOfPosition=" + indexOf("CertificatesTransferred")),
                "certificates"))
        .containsExactly("66", "133", "101", "0");
    assertThat(venue.operator.get(market.path("b1") + "?asOf=2020-01-01T00:00:00Z").code())
        .isEqualTo("NOT_FOUND");
  }

  @Test
  void theTrailsSayWhoDidWhat() {
    assertThat(each(market.list("/accounts/s1/orders/mine/events"), "type", "actor"))
        .containsExactly(
            "OrderPlaced participant:m1:s1:test",
            "OrderExecuted system",
            "OrderCancelled operator:test");
    assertThat(each(market.list("/accounts/b2/orders/low/events"), "note"))
        .containsExactly("null", "Court order");
    assertThat(each(market.list("/accounts/b1/events"), "type"))
        .startsWith("AccountOpened", "CashDeposited", "OrderRefused", "OrderPlaced");
    assertThat(each(market.list("/rounds/1/events"), "type"))
        .containsExactly(
            "BookClosed",
            "RoundStarted",
            "RoundPriced",
            "AllocationsRecorded",
            "AllocationsSettled",
            "OrderExecuted",
            "OrderExecuted",
            "OrderExecuted",
            "RoundSettled");
  }

  @Test
  void anOwnerLearnsWhyUnderTheRulesOfThenAndNothingOfAnybodyElse() {
    JsonNode why = market.participant("s1").read(market.path("s1") + "/orders/mine/explanations/1");
    assertThat(
            fields(
                why,
                "reason",
                "share/exact",
                "share/extra",
                "executed",
                "invoice/executionFee",
                "rules/executionFeeRate"))
        .isEqualTo("HIGHEST_PRICE 33.666666 1 34 6.32 0.003");
    assertThat(each(why.get("curve"), "price", "demand", "supply", "volume"))
        .containsExactly(
            "50.00 106 0 0", "60.00 101 100 100", "61.00 101 300 101", "62.00 101 300 101");
    assertThat(why.toString()).contains("100 x 101 / 300").doesNotContain("s2", "b1", "b2");
    assertThat(
            each(
                market.list("/accounts/b2/orders/low/explanations"),
                "round",
                "eligible",
                "executed"))
        .containsExactly("1 false 0");
  }

  @Test
  void theRegulatorGetsEveryKindOfOrderEventAndThePublicEachTrade() throws IOException {
    String csv = venue.operator.get(market.path() + "/audit/order-records").ok().text();
    var format = CSVFormat.RFC4180.builder().setHeader().get();
    assertThat(
            format.parse(new StringReader(csv)).stream()
                .map(
                    row ->
                        row.get("event_21")
                            + " "
                            + row.get("accountId")
                            + " "
                            + row.get("remainingQuantity_37")))
        .containsExactly(
            "NEWO s1 100",
            "NEWO s2 200",
            "NEWO b2 5",
            "REMO b1 0",
            "NEWO b1 101",
            "PARF s1 66",
            "PARF s2 133",
            "FILL b1 0",
            "CAMO b2 0",
            "CAME s1 0",
            "EXPI s2 0");
    assertThat(csv).contains("2027-01-04T19:00:00.000000Z", "INSUFFICIENT_FUNDS 4.1(6)", "M3R1");
    assertThat(venue.anonymous().get(market.path() + "/trades").ok().text().lines())
        .containsExactly(
            "time,isin,price,currency,quantity,venue,transactionId,publicationTime,publicationVenue,priceNotation,tradingSystem,flags",
            "2027-01-06T13:00:00.000000Z,,62.00,EUR,101,XXXX,M3R1,2027-01-06T13:00:00.000000Z,XXXX,MONE,PATS,");
  }

  private static void placeTwoOffersAndALowBid() {
    market
        .participant("s1")
        .post(
            market.path("s1") + "/orders",
            "orderId",
            "mine",
            "side",
            "SELL",
            "quantity",
            100,
            "limitPrice",
            "60.00")
        .ok();
    market.sell("s2", 200, "61.00");
    market
        .post(
            "/accounts/b2/orders",
            "orderId",
            "low",
            "side",
            "BUY",
            "quantity",
            5,
            "limitPrice",
            "50.00")
        .ok();
  }

  private static void bidBeyondTheFundsAndThenWithinThem() {
    assertThat(market.order("b1", "BUY", 1000, "62.00").code()).isEqualTo("INSUFFICIENT_FUNDS");
    market.buy("b1", 101, "62.00");
  }

  private static void cancelTheLowBidAndAnOffer() {
    market
        .post("/accounts/b2/orders/low/cancellation", "ground", "LAW", "note", "Court order")
        .ok();
    venue.operator.delete(market.path("s1") + "/orders/mine").ok();
  }

  private static void transferPayADividendAndChangeAFee() {
    market.post("/transfers", "from", "b1", "to", "b2", "quantity", 7, "ground", "GIFT").ok();
    market
        .post(
            "/dividends",
            "amountPerCertificate",
            "1.11",
            "recordAt",
            TestVenue.THURSDAY,
            "payAt",
            TestVenue.THURSDAY)
        .ok();
    market
        .post("/rule-changes", "rules", Map.of("executionFeeRate", "0.01"), "urgentGround", "test")
        .ok();
  }

  private static Verifier.Trust publishedKeysAndLastCheckpoint() {
    JsonNode checkpoint = market.read("/rounds/9").get("checkpoint");
    return new Verifier.Trust(
        Signatures.publicKeysIn(venue.anonymous().get("/api/audit/keys").ok().text()),
        Set.of(new Link(checkpoint.get("position").asLong(), checkpoint.get("hash").asString())));
  }

  private static int indexOf(String type) {
    return IntStream.range(0, export.size())
        .filter(i -> export.get(i).contains("\"type\":\"" + type + "\""))
        .findFirst()
        .orElseThrow();
  }

  private static Verification verify(List<String> lines, Verifier.Trust trusted)
      throws IOException {
    return Export.verify(
        new ByteArrayInputStream(String.join("\r\n", lines).getBytes(UTF_8)), trusted, bytes -> {});
  }
}
