package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.uncross.audit.Export;
import dev.uncross.audit.Finding;
import dev.uncross.audit.Verification;
import dev.uncross.audit.Verifier;
import dev.uncross.format.Chain;
import dev.uncross.format.Json;
import dev.uncross.format.Link;
import dev.uncross.format.Signatures;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.keys.CheckpointKeys;
import dev.uncross.shared.market.Checkpoint;
import dev.uncross.shared.venue.ReadModel;
import dev.uncross.standalone.data.CheckpointKeyFiles;
import dev.uncross.testing.Concurrently;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Plants faults in a journal, and sees each found. */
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
    venue.moveTo(AFTER_HOURS);
    assertThat(market.order("b1", "BUY", 1000, "62.00").code()).isEqualTo("INSUFFICIENT_FUNDS");
    market.buy("b1", 101, "62.00");
    venue.moveTo(TestVenue.THURSDAY);
    CheckpointKeyFiles.rotate(TestVenue.KEYS.path());
    market
        .post("/accounts/b2/orders/low/cancellation", "ground", "LAW", "note", "Court order")
        .ok();
    venue.operator.delete(market.path("s1") + "/orders/mine").ok();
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
    venue.moveTo("2027-03-03T14:00:00+01:00");

    export = venue.operator.get("/api/audit/journal").ok().text().lines().toList();
    JsonNode checkpoint = market.read("/rounds/9").get("checkpoint");
    trust =
        new Verifier.Trust(
            Signatures.publicKeysIn(venue.anonymous().get("/api/audit/keys").ok().text()),
            Set.of(
                new Link(checkpoint.get("position").asLong(), checkpoint.get("hash").asString())));
  }

  @Test
  void anHonestJournalIsSoundOnlineAndOfflineAcrossAKeyRotation() throws IOException {
    assertThat(fields(market.read("/audit/verification"), "sound", "rounds", "findings"))
        .isEqualTo("true 9 []");
    Verification offline = verify(export);
    assertThat(offline.findings()).isEmpty();
    assertThat(offline.events()).isEqualTo(export.size());
    assertThat(offline.signingKeys()).hasSize(2);
  }

  @Test
  void anEditedRemovedOrReorderedEventBreaksTheChain() throws IOException {
    int at = indexOf("OrderPlaced");
    var edited = new ArrayList<>(export);
    edited.set(at, export.get(at).replace("participant:", "operator:"));
    var removed = new ArrayList<>(export);
    removed.remove(at);
    var reordered = new ArrayList<>(export);
    Collections.swap(reordered, at, at + 1);

    assertThat(verify(edited).findings())
        .extracting(Finding::position, Finding::rule)
        .containsExactly(tuple(at + 1L, "chain"));
    for (List<String> lines : List.of(removed, reordered)) {
      assertThat(verify(lines).findings())
          .extracting(Finding::position, Finding::rule)
          .startsWith(tuple(at + 2L, "chain"));
    }
  }

  @Test
  void aTruncatedExportMissesAKnownCheckpoint() throws IOException {
    assertThat(verify(export.subList(0, indexOf("RulesChanged"))).findings())
        .extracting(Finding::rule)
        .containsExactly("checkpoint");
    assertThat(verify(List.of()).sound()).isFalse();
  }

  @Test
  void aRecomputedChainNoLongerFitsTheSignedCheckpoints(@TempDir Path forgersKeys)
      throws IOException {
    UnaryOperator<String> richer = payload -> payload.replace("\"10000.00\"", "\"90000.00\"");
    assertThat(verify(forged("CashDeposited", richer, null)).findings())
        .extracting(Finding::rule)
        .containsOnly("checkpoint");

    List<String> resigned = forged("CashDeposited", richer, CheckpointKeyFiles.in(forgersKeys));
    assertThat(verify(resigned, new Verifier.Trust(Set.of(), Set.of())).sound())
        .as("with nothing to trust")
        .isTrue();
    assertThat(verify(resigned, new Verifier.Trust(trust.keys(), Set.of())).sound()).isFalse();
    assertThat(verify(resigned, new Verifier.Trust(Set.of(), trust.links())).sound()).isFalse();
  }

  /** Chained and signed with the venue's own key: what a bug in the venue would leave. */
  @ParameterizedTest(name = "{0}: {1} -> {2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          RoundPriced             | "price":"62.00"             | "price":"61.00"             | 6.3    | 62.00      | 61.00
          RoundPriced             | "price":"62.00"             | "price":"60.00"             | 6.1    | 62.00      | 60.00
          RoundPriced             | "volume":101                | "volume":100                | 6.1    | 101        | 100
          AllocationsRecorded     | "quantity":34               | "quantity":33               | 6.2    | 34         | 33
          OrderExecuted           | "executionFee":"6.32"       | "executionFee":"6.33"       | 8.1    | 6.32       | 6.33
          OrderExecuted           | "standardFee":"5.00"        | "standardFee":"0.00"        | 8.3    | 5.00       | 0.00
          OrderExecuted           | "amount":"2108.00"          | "amount":"2108.01"          | 2.3(1) | 0          | -0.01
          OrderPlaced             | "at":"2027-01-04T09:00:00Z" | "at":"2027-01-06T13:00:00Z" | 5.2(3) | before     | 13:00:00Z
          OrderPlaced             | "quantity":100              | "quantity":101              | 3.1(7) | at least 101 | 100
          OrderPlaced             | "2027-02-28"                | "2027-03-31"                | 3.2    | 2027-02-28 | 2027-03-31
          CashDeposited           | "10000.00"                  | "100.00"                    | 4.1(6) | at least 6285.79 | 100.00
          CertificatesReceived    | "quantity":7                | "quantity":8                | 8.2    | quantity=7 | quantity=8
          CertificatesTransferred | "fee":"50.00"               | "fee":"5.00"                | 8.2    | 50.00      | 5.00
          DividendPaid            | "tax":"0.00"                | "tax":"1.00"                | 2.2(4) | tax=0.00   | tax=1.00
          RulesChanged            | "standardFee":"5.00"        | "standardFee":"6.00"        | 1.6    | 5.00       | 6.00
          """)
  void aWrongResultInAValidChainIsFound(
      String type, String from, String to, String rule, String expected, String recorded)
      throws IOException {
    List<String> lines =
        forged(
            type,
            payload -> payload.replace(from, to),
            CheckpointKeyFiles.in(TestVenue.KEYS.path()));
    List<Finding> findings = verify(lines, new Verifier.Trust(trust.keys(), Set.of())).findings();
    assertThat(findings)
        .noneMatch(
            finding -> finding.rule().equals("chain") || finding.rule().equals("checkpoint"));
    assertThat(findings)
        .anyMatch(
            finding ->
                finding.rule().equals(rule)
                    && finding.expected().contains(expected)
                    && finding.recorded().contains(recorded));
  }

  @Test
  void aSecondOrderOnOneAccountIsFound() throws IOException {
    String second = "\"accountId\":\"s2\"";
    List<String> lines =
        forged("OrderPlaced", payload -> payload.replace("\"accountId\":\"s1\"", second), null);
    assertThat(verify(lines).findings())
        .anyMatch(finding -> finding.rule().equals("3.1(2)") && finding.recorded().equals("mine"));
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
            "time,isin,price,currency,quantity,venue,transactionId",
            "2027-01-06T13:00:00.000000Z,,62.00,EUR,101,XXXX,M3R1");
  }

  @Test
  void noMangledExportCrashesTheVerifierOrPassesIt() throws IOException {
    byte[] whole = (String.join("\n", export) + "\n").getBytes(UTF_8);
    var random = new Random(4);
    for (int i = 0; i < 150; i++) {
      byte[] mangled = Mangler.mangle(whole, random);
      Verification result = Export.verify(new ByteArrayInputStream(mangled), trust, bytes -> {});
      List<String> lines =
          new String(mangled, UTF_8)
              .lines()
              .map(String::stripTrailing)
              .filter(line -> !line.isEmpty())
              .toList();
      assertThat(result.sound())
          .isEqualTo(lines.equals(export) || lines.equals(export.subList(0, export.size() - 1)));
    }
    CheckpointKeys keys = CheckpointKeyFiles.in(TestVenue.KEYS.path());
    for (String type :
        List.of(
            "MarketCreated",
            "AccountOpened",
            "OrderPlaced",
            "RoundPriced",
            "AllocationsRecorded",
            "OrderExecuted",
            "DividendDeclared")) {
      for (String number : List.of("-1", "0", "9223372036854775807")) {
        List<String> lines =
            forged(
                type,
                payload ->
                    payload.replaceAll("\":\\d+|$", "\":" + number).replaceAll("\":-?\\d+$", " "),
                keys);
        assertThat(verify(lines).sound()).isFalse();
      }
    }
  }

  /**
   * The export with its first event of a type changed, chained anew, and signed anew if there are
   * keys.
   */
  private static List<String> forged(
      String type, UnaryOperator<String> change, CheckpointKeys keys) {
    var chain = new Chain(Chain.ORIGIN);
    List<String> lines = new ArrayList<>();
    int target = indexOf(type);
    for (String line : export) {
      JsonNode json = Json.STORED.readTree(line);
      String payload = json.get("payload").toString();
      String stream = fields(json, "stream");
      if (lines.size() == target) {
        String changed = change.apply(payload);
        assertThat(changed).isNotEqualTo(payload);
        payload = changed;
      } else if (keys != null && fields(json, "type").equals("RoundSettled")) {
        Checkpoint signed =
            keys.sign(market.id(), json.at("/payload/round").asInt(), lines.size(), chain.head());
        payload =
            ((ObjectNode) json.get("payload"))
                .set("checkpoint", Json.STORED.valueToTree(signed))
                .toString();
      }
      var event =
          new StoredEvent(
              lines.size() + 1,
              stream,
              json.get("sequence").asLong(),
              fields(json, "type"),
              1,
              fields(json, "actor"),
              payload);
      lines.add(Chain.line(event, chain.add(event)));
    }
    return lines;
  }

  private static int indexOf(String type) {
    return IntStream.range(0, export.size())
        .filter(i -> export.get(i).contains("\"type\":\"" + type + "\""))
        .findFirst()
        .orElseThrow();
  }

  private static Verification verify(List<String> lines) throws IOException {
    return verify(lines, trust);
  }

  private static Verification verify(List<String> lines, Verifier.Trust trusted)
      throws IOException {
    return Export.verify(
        new ByteArrayInputStream(String.join("\r\n", lines).getBytes(UTF_8)), trusted, bytes -> {});
  }
}
