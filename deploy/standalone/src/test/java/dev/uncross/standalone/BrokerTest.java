package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.standalone.client.Client;
import dev.uncross.testing.Eventually;
import java.io.BufferedReader;
import java.io.InputStream;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/**
 * What a broker's programs use: the feed, files, search and a generated client. Each test has a
 * member and a market of its own.
 */
class BrokerTest {
  @AutoClose private static final TestVenue venue = TestVenue.at(TestVenue.MONDAY);

  private final TestMarket market = venue.market();
  private final String memberId = "of-" + market.id();
  private final Client member = venue.asMember(memberId);
  private final String feed = "/api/members/" + memberId + "/feed";

  BrokerTest() {
    venue.operator.post("/api/members", "memberId", memberId, "name", "Sample Broker").ok();
  }

  @Test
  @Timeout(120)
  void aGeneratedClientRunsAWeekAcrossARestartAndEndsWithTheVenuesBalances() throws Exception {
    NodeTools.succeed(
        "openapi-typescript",
        Path.of("../../query-service/src/main/resources/openapi.json").toAbsolutePath(),
        "--output",
        "generated/api.d.ts",
        "--redocly",
        "redocly.yaml");
    NodeTools.succeed(
        "tsc",
        "--strict",
        "--skipLibCheck",
        "--module",
        "nodenext",
        "--target",
        "es2022",
        "--outDir",
        "generated",
        "broker-week.ts");
    try (TestVenue own = TestVenue.at(TestVenue.MONDAY)) {
      TestMarket week = own.market().open("seller", 100, "0").open("buyer", 0, "6000.00");
      Process client =
          NodeTools.start(
              "node",
              "generated/broker-week.js",
              own.url(),
              token(Role.OPERATOR, null),
              token(Role.MEMBER, TestVenue.MEMBER));
      try (BufferedReader said = client.inputReader()) {
        assertThat(said.readLine()).isEqualTo("Restart the venue");
        own.restart(TestVenue.MONDAY, "server.port", own.url().getPort());
        client.outputWriter().append("Done\n").close();
        List<String> books = said.lines().toList();
        own.settle();
        assertThat(books).containsExactly("seller 499845 20 meant", "buyer 96645 80 none");
        assertThat(each(week.list("/accounts"), "accountId", "cash", "certificates"))
            .containsExactly("seller 4998.45 20", "buyer 966.45 80");
      } finally {
        client.destroy();
      }
    }
  }

  @Test
  void theFeedHasAMembersOwnAndTheNoticesAndFollowsAnAccountThatMoves() {
    JsonNode items = feedOfAnAccountThatArrivesTradesAndLeaves();
    assertThat(each(items, "type"))
        .containsExactly(
            "ACCOUNT_ARRIVED",
            "ORDER_REFUSED",
            "BOOK_CLOSED",
            "ROUND_PRICED",
            "ORDER_EXECUTED",
            "ROUND_SETTLED",
            "BOOK_OPENED",
            "ACCOUNT_LEFT");
    assertThat(
            fields(
                items,
                "0/cashChange",
                "0/openOrder/remaining",
                "4/cashChange",
                "7/cashChange",
                "7/certificatesChange"))
        .isEqualTo("100.00 10 14.94 -114.94 -6");
    assertThat(items.toString()).doesNotContain("Ref\"", "\"test\"");
  }

  @Test
  void theFeedResumesAfterAnyOfItsItemsButNotBeyondItsEnd() {
    JsonNode items = feedOfAnAccountThatArrivesTradesAndLeaves();
    assertThat(items).hasSizeGreaterThan(1);
    for (int i = 0; i < items.size() - 1; i++) {
      assertThat(
              member.read(feed + "?limit=1&after=" + items.get(i).get("position")).at("/items/0"))
          .isEqualTo(items.get(i + 1));
    }
    assertThat(member.get(feed + "?after=99999999").code()).isEqualTo("INVALID_REQUEST");
  }

  @Test
  void aRoundsExecutionsStayWithTheMemberOfThenAsAListAndAsAFile() {
    anAccountArrivesTradesAndLeaves();
    String executions = market.path() + "/members/" + memberId + "/executions?round=";
    assertThat(each(member.list(executions + 1), "accountId", "quantity", "cashChange"))
        .containsExactly("a 4 14.94");
    assertThat(member.get(executions + "1&format=csv").ok().text().lines())
        .hasSize(2)
        .last(InstanceOfAssertFactories.STRING)
        .startsWith("1,a,")
        .contains(",SELL,4,5.00,20.00,5.00,0.06,14.94,6,");
    market.runRound();
    assertThat(member.list(executions + 2)).isEmpty();
    assertThat(member.get(executions + 3).status()).isEqualTo(404);
  }

  @Test
  void aRebuildChangesNothingAfterAnAccountHasMoved() {
    anAccountArrivesTradesAndLeaves();
    market.runRound();
    venue.assertThatRebuildsChangeNothing();
  }

  @Test
  @Timeout(60)
  void aStreamResumesAfterItsLastEventIdAndThenWaitsForMore() throws Exception {
    market.open("a", 10, "0");
    move("a");
    long last = member.read(feed + "?limit=1000").get("after").asLong();
    market.sell("a", 1, "5.00");
    HttpRequest request =
        HttpRequest.newBuilder(venue.url().resolve(feed + "?after=0"))
            .headers(
                "Authorization",
                "Bearer " + token(Role.MEMBER, memberId),
                "Accept",
                "text/event-stream",
                "Last-Event-ID",
                "" + last)
            .build();
    try (Stream<String> lines =
        HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofLines()).body()) {
      Iterator<String> events = lines.filter(line -> line.matches("(id|data):.*")).iterator();
      assertThat(events.next()).isEqualTo("id:" + (last + 1));
      assertThat(events.next()).contains("ORDER_PLACED");
      member.post(market.path() + "/members/" + memberId + "/order-cancellation").ok();
      assertThat(events.next() + events.next()).contains("ORDER_CANCELLED", "MEMBER_REQUEST");
    }
  }

  @Test
  @Timeout(60)
  void streamsKeepNoneOfTheirMembersOrdersOutAndTheSurplusIsRefused() throws Exception {
    market.open("a", 10, "0");
    move("a");
    HttpClient http = HttpClient.newHttpClient();
    HttpRequest stream =
        HttpRequest.newBuilder(venue.url().resolve(feed))
            .headers(
                "Authorization",
                "Bearer " + token(Role.MEMBER, memberId),
                "Accept",
                "text/event-stream")
            .build();
    List<HttpResponse<InputStream>> open = new ArrayList<>();
    for (int i = 0; i < 65; i++) {
      open.add(http.send(stream, HttpResponse.BodyHandlers.ofInputStream()));
    }

    assertThat(open.stream().map(HttpResponse::statusCode).filter(status -> status != 200))
        .containsExactly(429);
    assertThat(member.get(feed + "?wait=30").status()).isEqualTo(429);
    member.read(feed);
    member
        .post(market.path("a") + "/orders", "side", "SELL", "quantity", 1, "limitPrice", "5.00")
        .ok();

    for (HttpResponse<InputStream> each : open) {
      each.body().close();
    }
    Eventually.until("their places are free", () -> member.get(feed + "?wait=1").isOk());
  }

  @Test
  void aMovedAccountIsItsNewMembersAloneWithItsHistory() {
    market.open("a", 10, "5.00");
    Client former = venue.asMember(TestVenue.MEMBER);
    former.post(market.path("a") + "/withdrawals", "amount", "1.00").ok();
    assertThat(member.get(market.path("a")).status()).isEqualTo(403);
    move("a");
    assertThat(former.get(market.path("a")).status()).isEqualTo(403);
    assertThat(former.post(market.path("a") + "/withdrawals", "amount", "1.00").status())
        .isEqualTo(403);
    assertThat(former.list(market.path() + "/accounts?q=holder")).isEmpty();
    assertThat(each(member.list(market.path("a") + "/statement"), "kind"))
        .containsExactly("OPENING_HOLDING", "DEPOSIT", "WITHDRAWAL");
    assertThat(member.list(market.path() + "/accounts?q=holder")).hasSize(1);
    assertThat(fields(market.read("/audit/verification"), "findings")).isEqualTo("[]");
  }

  @Test
  void anAccountIsFoundByPartOfItsNameOrByItsIdIbanOrReference() {
    market.open("a-1", 0, "0").open("a-10", 0, "0");
    venue.operator.put(market.path("a-1") + "/holder", "name", "Zoë van 't Straße-Øst").ok();
    venue.operator.put(market.path("a-10") + "/holder", "name", "Other").ok();
    for (String typed :
        List.of(
            "ZOE",
            "zoë",
            "strasse ost",
            "ost zo",
            "A-1",
            TestMarket.ibanOf("a-1").toLowerCase(Locale.ROOT).replaceAll("....", "$0 "),
            market.account("a-1", "paymentReference"))) {
      assertThat(search(typed)).as(typed).containsExactly("a-1");
    }
    assertThat(Stream.of("%", "_", "holder", "zoe other").flatMap(typed -> search(typed).stream()))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"/register", "/accounts"})
  void thePagesOfAListOfHoldingsAreOfOneMoment(String list) {
    market.open("a", 100, "0").open("b", 0, "0");
    JsonNode first = market.read(list + "?limit=1");
    market.post("/transfers", "from", "a", "to", "b", "quantity", 100, "ground", "GIFT").ok();
    market.open("c", 5, "0");
    JsonNode second = market.read(list + "?cursor=" + fields(first, "next"));
    assertThat(
            fields(first, "items/0/certificates") + " " + each(second.get("items"), "certificates"))
        .isEqualTo("100 [0]");
  }

  @Test
  void ordersComeFromAFileAfterADryRun() {
    market.open("a", 10, "0").open("b", 0, "0");
    String file = "Rekening;Kant;Aantal;Limiet\na;verkoop;10;62,70\nb;koop;1;€ 62,-\n";
    JsonNode tried =
        venue.operator.upload(market.path() + "/order-imports?dryRun=true", file).ok().json();
    assertThat(fields(tried, "accepted", "results/0/limitPrice", "results/1/row", "results/1/code"))
        .isEqualTo("1 62.70 3 INSUFFICIENT_FUNDS");
    assertThat(market.account("a", "openOrder")).isEqualTo("null");
    assertThat(
            each(
                venue
                    .operator
                    .upload(market.path() + "/order-imports", file + "a;koop;1.5;1\n")
                    .json()
                    .get("errors"),
                "row",
                "column"))
        .containsExactly("4 account", "4 quantity");
    venue.operator.upload(market.path() + "/order-imports", file).ok();
    assertThat(market.account("a", "openOrder/limitPrice")).isEqualTo("62.70");
  }

  private JsonNode feedOfAnAccountThatArrivesTradesAndLeaves() {
    long start = member.read(feed + "?limit=1000").get("after").asLong();
    anAccountArrivesTradesAndLeaves();
    return member.read(feed + "?after=" + start).get("items");
  }

  /** Account a comes with an offer of 10, is refused a second one, and sells 4 in round 1. */
  private void anAccountArrivesTradesAndLeaves() {
    market.open("a", 10, "100.00").open("b", 0, "100.00");
    market.sell("a", 10, "5.00");
    move("a");
    market.buy("b", 4, "5.00");
    assertThat(market.order("a", "SELL", 1, "5.00").isOk()).isFalse();
    market.runRound();
    venue
        .operator
        .put(market.path("a") + "/member", "memberId", TestVenue.MEMBER, "reason", "Back")
        .ok();
    market.deposit("a", "1.00").ok();
  }

  private List<String> search(String typed) {
    return each(market.list("/accounts?q=" + URLEncoder.encode(typed, UTF_8)), "accountId");
  }

  private void move(String accountId) {
    venue
        .operator
        .put(market.path(accountId) + "/member", "memberId", memberId, "reason", "Asked for")
        .ok();
  }

  private static String token(Role role, String memberId) {
    return TestVenue.KEY.token(new Caller(role, "test", memberId, null, null), Duration.ofHours(1));
  }
}
