package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.audit.cli.VerifyCommand;
import dev.uncross.format.Receipt;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import tools.jackson.databind.JsonNode;

/** Receipts, alerts, the search of the journal and the regulator's files, over HTTP. */
class OversightTest {
  @AutoClose private static final TestVenue venue = TestVenue.at(TestVenue.MONDAY);

  private final TestMarket market =
      venue.market().open("h-1", 100, "1000.00").open("h-10", 100, "1000.00");
  private final Client compliance = venue.compliance();
  private final String orders = market.path("h-1") + "/orders";

  @TempDir private Path folder;

  @Test
  void aReceiptComesOnlyWhenAskedForAndNeverWithADryRun() {
    assertThat(place("?receipt=true&dryRun=true").json().has("receipt")).isFalse();
    assertThat(place("").json().has("receipt")).isFalse();
    assertThat(place("?receipt=true").json().has("receipt")).as("asked for in a repeat").isTrue();
  }

  @Test
  void aReceiptIsAJwsOverItsEvent() throws Exception {
    Answers answers = placeReplaceAndCancel();

    NodeTools.succeed(
        "node",
        "check-receipt.js",
        download("keys"),
        receiptOf(answers.cancelled()),
        "OrderCancelled");
    assertThat(Receipt.Signed.allIn(answers.asKept()))
        .extracting(each -> each.receipt().type() + " " + fields(each.receipt().event(), "orderId"))
        .containsExactly("OrderPlaced o", "OrderPlaced p", "OrderCancelled p");
  }

  @Test
  void aReceiptShowsUpAJournalThatLacksItsEvent() throws IOException {
    Path before = download("journal");
    String receipts = placeReplaceAndCancel().asKept();

    assertThat(verify(download("journal"), receipts)).isZero();
    assertThat(verify(before, receipts)).isOne();
  }

  @Test
  void aReceiptWithTheSignatureOfAnotherIsRefused() throws IOException {
    Answers answers = placeReplaceAndCancel();
    String[] parts = receiptOf(answers.placed()).split("\\.", -1);
    parts[1] = receiptOf(answers.replaced()).split("\\.", -1)[1];

    assertThat(verify(download("journal"), String.join(".", parts))).isOne();
  }

  @Test
  void anAlertAndItsReviewAreForComplianceAlone() {
    market.sell("h-1", 5, "10.00");
    market.buy("h-10", 5, "10.00");
    venue
        .operator
        .put(market.path("h-10") + "/iban", "iban", TestMarket.ibanOf("h-1"), "reason", "Married")
        .ok();
    market.runRound();
    String alerts = market.path() + "/alerts";
    JsonNode alert = compliance.read(alerts).at("/items/0");
    assertThat(fields(alert, "alertId", "kind", "round", "accountIds", "status", "evidence/1/side"))
        .isEqualTo("1 BOTH_SIDES 1 [\"h-1\",\"h-10\"] OPEN BUY");
    assertThat(each(alert.get("indicativePrices"), "price")).containsSubsequence("null", "10.00");

    String end = compliance.get(alerts).headers().firstValue("Journal-Position").orElseThrow();
    compliance.post(alerts + "/1/review", "outcome", "DISMISSED", "note", "Spouses").ok();
    compliance.post(alerts + "/1/review", "outcome", "REPORTED", "note", "Not so").ok();
    assertThat(compliance.post(alerts + "/2/review", "outcome", "REPORTED", "note", "x").status())
        .isEqualTo(404);
    assertThat(compliance.list(alerts + "?status=OPEN")).isEmpty();
    JsonNode reviews = compliance.read(alerts + "?status=REPORTED").at("/items/0/reviews");
    assertThat(each(reviews, "outcome", "note"))
        .containsExactly("DISMISSED Spouses", "REPORTED Not so");
    JsonNode seen = venue.operator.read("/api/audit/events?cursor=" + end).get("items");
    assertThat(each(seen, "payload/digest")).isEqualTo(each(reviews, "digest"));
    assertThat(seen.toString()).doesNotContain("h-1", market.id(), "Spouses", "DISMISSED");
    assertThat(
            each(
                market.read("/audit/verification").get("takenAsRecorded"),
                "what",
                "count",
                "added"))
        .containsExactly("OPENING_HOLDINGS 2 200", "DEPOSITS_BY_HAND 2 2000.00");
  }

  @Test
  void theJournalIsSearchedByExactActorAccountAndMarket() {
    venue.market().open("h-1", 1, "0");
    Client desk = venue.as(new Caller(Role.MEMBER, market.id(), TestVenue.MEMBER, null, null));
    Stream.of(1, 500)
        .forEach(
            quantity ->
                desk.post(
                    market.path("h-1") + "/orders",
                    "side",
                    "SELL",
                    "quantity",
                    quantity,
                    "limitPrice",
                    "10.00"));
    venue
        .as(new Caller(Role.MEMBER, market.id() + "0", TestVenue.MEMBER, null, null))
        .post(market.path("h-10") + "/withdrawals", "amount", "1.00")
        .ok();
    Function<String, List<String>> types =
        query -> each(compliance.list("/api/audit/events?" + query), "type");
    String actor = "actor=member:broker:" + market.id();
    assertThat(types.apply("marketId=" + market.id() + "&accountId=h-1"))
        .containsExactly("AccountOpened", "CashDeposited", "OrderPlaced", "OrderRefused");
    assertThat(
            Stream.of(actor, actor + "&accountId=h-1", actor + "&marketId=" + market.id())
                .map(types))
        .containsOnly(List.of("OrderPlaced", "OrderRefused"));
    assertThat(
            Stream.of(actor + "&marketId=m", "marketId=m", "accountId=h")
                .flatMap(types.andThen(List::stream)))
        .isEmpty();
    assertThat(types.apply("marketId=" + market.id())).hasSize(8);
  }

  @Test
  void theOrderRecordsHaveThePhasesAndTheIndicativePrice() {
    market.sell("h-1", 5, "10.00");
    market.buy("h-10", 3, "10.00");
    market.order("h-10", "BUY", 1, "10.00");
    market.runRound();
    assertThat(
            compliance
                .get(market.path() + "/audit/order-records?phases=true")
                .text()
                .lines()
                .skip(1)
                .map(row -> row.split(",", -1))
                .map(
                    row ->
                        String.join(
                                " ",
                                row[18],
                                row[10].replaceAll("T.*", ""),
                                row[37],
                                row[38],
                                row[39])
                            .strip()
                            .replaceAll(" +", " ")))
        .containsExactly(
            "OPEN 0",
            "NEWO 2027-02-28 OPEN 0",
            "NEWO 2027-02-28 OPEN 10.00 3",
            "REMO 2027-02-28 OPEN 10.00 3",
            "CLOSED 10.00 3",
            "IN_ROUND 10.00 3",
            "PARF 2027-02-28 IN_ROUND 10.00 3",
            "FILL 2027-02-28 IN_ROUND 10.00 3",
            "AWAITING_OPEN 0",
            "OPEN 0");
    assertThat(compliance.get(market.path() + "/trades").text().strip())
        .contains(",publicationTime,")
        .endsWith("Z,XXXX,MONE,PATS,");
  }

  @Test
  void whoIsBehindAnOrderIsInItsRecordsAndNotInTheJournal() {
    String lei = "5493001KJTIIGC8Y1R12";
    Client desk = venue.asMember(TestVenue.MEMBER);
    Map<String, String> parties =
        Map.of(
            "clientIdentificationCode",
            "NL19800101ANN##SAMPL",
            "executionWithinFirm",
            "NORE",
            "nonExecutingBroker",
            lei);
    desk.post(
            orders,
            "orderId",
            "o",
            "side",
            "SELL",
            "quantity",
            5,
            "limitPrice",
            "10.00",
            "parties",
            parties)
        .ok();
    desk.post(
            market.path() + "/order-batches",
            "orders",
            List.of(
                Map.of(
                    "accountId",
                    "h-1",
                    "side",
                    "SELL",
                    "quantity",
                    1,
                    "limitPrice",
                    "10.00",
                    "parties",
                    Map.of("clientIdentificationCode", "AGGR"))))
        .ok();
    desk.delete(orders + "/o").ok();
    desk.upload(
            market.path() + "/order-imports",
            "account,side,quantity,limit,investmentDecisionWithinFirm_4\nh-10,buy,1,10,ALGO7\n")
        .ok();

    assertThat(
            compliance
                .get(market.path() + "/audit/order-records")
                .text()
                .lines()
                .skip(1)
                .map(row -> row.split(",", -1))
                .map(row -> String.join("|", row[18], row[2], row[3], row[4], row[40])))
        .containsExactly(
            "NEWO|NL19800101ANN##SAMPL||NORE|" + lei,
            "REMO|AGGR|||",
            "CAME|NL19800101ANN##SAMPL||NORE|" + lei,
            "NEWO||ALGO7||");
    assertThat(compliance.get("/api/audit/journal").text()).doesNotContain("SAMPL", "ALGO7");
    assertThat(
            market
                .participant("h-1")
                .post(
                    orders,
                    "side",
                    "SELL",
                    "quantity",
                    5,
                    "limitPrice",
                    "10.00",
                    "parties",
                    parties)
                .status())
        .isEqualTo(400);
    assertThat(
            desk.post(
                    orders,
                    "side",
                    "SELL",
                    "quantity",
                    5,
                    "limitPrice",
                    "10.00",
                    "parties",
                    Map.of("nonExecutingBroker", "X"))
                .text())
        .contains("not a valid LEI");
  }

  private record Answers(Reply placed, Reply replaced, Reply cancelled) {
    /** As a holder might keep them in one file: two whole answers and a bare receipt. */
    String asKept() {
      return placed.text() + replaced.text() + receiptOf(cancelled) + "\r\n";
    }
  }

  /** The first receipt is asked for only in a repeat of its request. */
  private Answers placeReplaceAndCancel() {
    place("");
    Reply placed = place("?receipt=true");
    Reply replaced =
        venue.operator.post(
            orders + "/o/replacement?receipt=true",
            "orderId",
            "p",
            "side",
            "SELL",
            "quantity",
            6,
            "limitPrice",
            "10.00");
    return new Answers(placed, replaced, venue.operator.delete(orders + "/p?receipt=true"));
  }

  /** Places order o, or repeats that request. */
  private Reply place(String query) {
    return market
        .participant("h-1")
        .with("Idempotency-Key", "k")
        .post(orders + query, "orderId", "o", "side", "SELL", "quantity", 5, "limitPrice", "10.00")
        .ok();
  }

  private static String receiptOf(Reply reply) {
    return fields(reply.json(), "receipt");
  }

  private Path download(String what) throws IOException {
    return Files.write(
        Files.createTempFile(folder, what, ""), compliance.get("/api/audit/" + what).bytes());
  }

  /** Returns the verifier's exit code. */
  private int verify(Path journal, String receipts) throws IOException {
    Path file = Files.writeString(folder.resolve("receipts"), receipts);
    return new CommandLine(new VerifyCommand())
        .execute(
            journal.toString(),
            "--public-key",
            download("keys").toString(),
            "--receipt",
            file.toString());
  }
}
