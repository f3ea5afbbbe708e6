package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.plumbing.problem.Code;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The API's conventions. */
class RequestTest {
  @AutoClose private static final TestVenue venue = TestVenue.at(TestVenue.MONDAY);

  private final TestMarket market = venue.market().open("a", 100, "1000.00");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {                                                        | INVALID_REQUEST   | not readable JSON
          []                                                       | INVALID_REQUEST   | a JSON object
          {"side":"BUY","quantity":1,"limitPrice":1} {}            | INVALID_REQUEST   | goes on after
          {"quantity":1,"limitPrice":1}                            | INVALID_REQUEST   | side is missing
          {"side":"BUY","limitPrice":1}                            | INVALID_REQUEST   | quantity is missing
          {"side":null,"quantity":1,"limitPrice":1}                | INVALID_REQUEST   | side is missing
          {"side":0,"quantity":1,"limitPrice":1}                   | INVALID_REQUEST   | one of BUY, SELL
          {"side":"BUY","quantity":1,"limitPrice":1,"note":1}      | INVALID_REQUEST   | note is not a known
          {"side":"BUY","side":"SELL","quantity":1,"limitPrice":1} | INVALID_REQUEST   | side is repeated
          {"side":"BUY","quantity":"1","limitPrice":1}             | INVALID_REQUEST   | whole number
          {"side":"BUY","quantity":1.5,"limitPrice":1}             | INVALID_REQUEST   | whole number
          {"side":"BUY","quantity":0,"limitPrice":1}               | INVALID_REQUEST   | from 1 to 1000000000
          {"side":"BUY","quantity":1000000001,"limitPrice":1}      | INVALID_REQUEST   | from 1 to 1000000000
          {"side":"BUY","quantity":1,"limitPrice":"-1.00"}         | INVALID_REQUEST   | above 0
          {"side":"BUY","quantity":1,"limitPrice":"1000000.01"}    | INVALID_REQUEST   | at most 1000000.00
          {"side":"BUY","quantity":1,"limitPrice":1e999999999}     | INVALID_REQUEST   | decimal number
          {"side":"BUY","quantity":1,"limitPrice":"62,01"}         | INVALID_REQUEST   | decimal number
          {"orderId":"..","side":"BUY","quantity":1}               | INVALID_REQUEST   | orderId must be
          {"orderId":7,"side":"BUY","quantity":1}                  | INVALID_REQUEST   | a string
          {"side":"BUY","quantity":1}                              | LIMIT_ORDERS_ONLY | limitPrice
          {"side":"BUY","quantity":1,"limitPrice":62.009}          | INVALID_TICK      | 62.009
          {"side":"BUY","quantity":1,"limitPrice":62.0100000000000001} | INVALID_TICK  | tick
          {"side":"BUY","quantity":100,"limitPrice":62.01}         | INSUFFICIENT_FUNDS | 6224.60
          """)
  void aBadOrderIsRefusedWithItsCauseAndChangesNothing(String body, Code code, String detail) {
    Reply reply = venue.operator.send("POST", market.path("a") + "/orders", body.getBytes(UTF_8));
    assertThat(reply.status() + " " + reply.code()).isEqualTo(code.status() + " " + code);
    assertThat(reply.headers().firstValue("Content-Type")).contains("application/problem+json");
    assertThat(reply.json().get("detail").asString()).contains(detail);
    assertThat(market.account("a", "cash", "reservedCash", "openOrder"))
        .isEqualTo("1000.00 0.00 null");
  }

  @Test
  void textAndBodiesHaveLimits() {
    for (String name : List.of(" ", "x".repeat(201), "nul\0", "half \ud800")) {
      assertThat(
              market
                  .post("/accounts", "accountId", "b", "memberId", TestVenue.MEMBER, "name", name)
                  .code())
          .isEqualTo("INVALID_REQUEST");
    }
    assertThat(market.post("/book/close", "reason", "x".repeat(1_100_000)).code())
        .isEqualTo("TOO_LARGE");
    assertThat(venue.operator.post("/%61pi/members", "name", "x".repeat(1_100_000)).code())
        .isEqualTo("TOO_LARGE");
    assertThat(market.post("/order-batches", "orders", Collections.nCopies(1001, Map.of())).code())
        .isEqualTo("INVALID_REQUEST");
    assertThat(market.deposit("a", "0.001").code()).isEqualTo("INVALID_REQUEST");
    assertThat(market.deposit("a", "1000000000000.01").code()).isEqualTo("INVALID_REQUEST");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "?limit=0",
        "?limit=1001",
        "?limit=x",
        "?cursor=-1",
        "?minPosition=soon",
        "?asOf=yesterday",
        "?asOfPosition=x"
      })
  void aBadQueryParameterIsNamed(String parameter) {
    market.read("");
    Reply reply = venue.operator.send("GET", market.path() + "/register" + parameter, new byte[0]);
    assertThat(fields(reply.json(), "code", "detail"))
        .startsWith(
            "INVALID_REQUEST " + parameter.substring(1, parameter.indexOf('=')) + " must be");
  }

  /** An event that could be written but not read would stop every market's read models. */
  @Test
  void whateverIsAcceptedAtTheEdgeOfALimitCanBeReadBack() {
    Function<String, Reply> payAt =
        time ->
            market.post(
                "/dividends",
                "amountPerCertificate",
                "1000000.0000",
                "withholdingRate",
                "1.00000000",
                "recordAt",
                TestVenue.MONDAY,
                "payAt",
                time);
    assertThat(payAt.apply("9999-12-31T23:59:59-01:00").code()).isEqualTo("INVALID_REQUEST");
    payAt.apply("9999-12-31T23:59:59.999999999Z").ok();
    var extremes =
        Client.object(
            "executionFeeRate",
            "0." + "0".repeat(40),
            "tick",
            "1000000",
            "addedHolidays",
            List.of("0001-01-01", "9999-12-31"));
    market.post("/rule-changes", "rules", extremes, "effectiveDate", "9999-12-31").ok();
    for (String limit : List.of("1e-40", "0." + "1".repeat(40), "1e6")) {
      venue.operator.send(
          "POST",
          market.path("a") + "/orders",
          ("{\"side\":\"BUY\",\"quantity\":1000000000,\"limitPrice\":" + limit + "}")
              .getBytes(UTF_8));
    }
    market.deposit("a", "1000000000000.00").ok();
    assertThat(market.list("/accounts/a/events"))
        .filteredOn(event -> fields(event, "type").equals("OrderRefused"))
        .hasSize(3);
    assertThat(fields(market.read("/audit/verification"), "findings")).isEqualTo("[]");
  }

  @Test
  void whatDoesNotExistIsNotFound() {
    for (String path :
        List.of(
            "/api/nothing",
            "/api/markets/none",
            "/api/markets/none/depth",
            market.path("none"),
            market.path("none") + "/orders",
            market.path("a") + "/orders/none",
            market.path() + "/rounds/1")) {
      assertThat(venue.operator.get(path).code()).as(path).isEqualTo("NOT_FOUND");
    }
    assertThat(market.order("none", "BUY", 1, "1").code()).isEqualTo("NOT_FOUND");
    assertThat(venue.operator.delete(market.path("a") + "/orders/none").code())
        .isEqualTo("NOT_FOUND");
  }

  @Test
  void aBatchAnswersForEachOrderInTurn() {
    venue.operator.post("/api/members", "memberId", "rival", "name", "Rival").ok();
    market
        .open("b", 0, "0")
        .post("/accounts", "accountId", "theirs", "memberId", "rival", "name", "Theirs")
        .ok();
    List<Object> orders = new ArrayList<>();
    for (String account : List.of("a", "a", "b", "none", "theirs")) {
      orders.add(
          Client.object("accountId", account, "side", "SELL", "quantity", 1, "limitPrice", "1.00"));
    }
    orders.addAll(
        List.of(Client.object("accountId", "a"), "text", Client.object("accountId", List.of())));
    JsonNode results =
        venue
            .asMember(TestVenue.MEMBER)
            .post(market.path() + "/order-batches", "orders", orders)
            .ok()
            .json()
            .get("results");
    assertThat(each(results, "status"))
        .containsExactly("201", "409", "422", "404", "403", "400", "400", "400");
    assertThat(market.account("a", "openOrder/orderId")).isEqualTo(fields(results, "0/orderId"));
  }

  @Test
  void aRepeatGetsTheFirstAnswerAlsoWhenItWouldNowBeRefused() {
    Client keyed = venue.operator.with("Idempotency-Key", "order-1");
    Supplier<Reply> place =
        () ->
            keyed.post(
                market.path("a") + "/orders", "side", "SELL", "quantity", 1, "limitPrice", "1.00");
    Reply first = place.get();
    Reply second = place.get();
    assertThat(second.status()).isEqualTo(first.status()).isEqualTo(201);
    assertThat(second.text()).isEqualTo(first.text());
    assertThat(second.headers().firstValue("Journal-Position"))
        .isEqualTo(first.headers().firstValue("Journal-Position"));
    assertThat(keyed.post(market.path("a") + "/withdrawals", "amount", "1.00").code())
        .isEqualTo("IDEMPOTENCY_KEY_REUSED");
    market
        .participant("a")
        .with("Idempotency-Key", "order-1")
        .post(market.path("a") + "/withdrawals", "amount", "1.00")
        .ok();
    assertThat(market.account("a", "cash")).isEqualTo("999.00");
  }

  @Test
  void aRefusalDoesNotUseUpItsKey() {
    Supplier<Reply> withdraw =
        () ->
            venue
                .operator
                .with("Idempotency-Key", "later")
                .post(market.path("a") + "/withdrawals", "amount", "1500.00");
    assertThat(withdraw.get().code()).isEqualTo("INSUFFICIENT_FUNDS");
    market.deposit("a", "500.00").ok();
    assertThat(withdraw.get().status()).isEqualTo(201);
  }

  @Test
  void aListComesInPagesOldestFirst() {
    market.openMany("z", 3, 1).open("b", 0, "0");
    JsonNode first = market.read("/accounts?limit=3");
    JsonNode second = market.read("/accounts?limit=2&cursor=" + first.get("next").asString());
    assertThat(each(first.get("items"), "accountId")).containsExactly("a", "z0", "z1");
    assertThat(each(second.get("items"), "accountId")).containsExactly("z2", "b");
    assertThat(second.get("next").isNull()).isTrue();
  }

  @Test
  void aPositionThatNeverComesIsA503WithRetryAfter() {
    Reply reply =
        venue.anonymous().send("GET", market.path() + "?minPosition=999999999", new byte[0]);
    assertThat(reply.status()).isEqualTo(503);
    assertThat(reply.headers().firstValue("Retry-After")).isPresent();
  }

  @Test
  void theFirstDepositFixesTheIbanAndNoneEntersTheJournal() {
    market
        .post(
            "/accounts", "accountId", "new", "memberId", TestVenue.MEMBER, "name", "Zsófia Sample")
        .ok();
    assertThat(market.post("/accounts/new/withdrawals", "amount", "1.00").code())
        .isEqualTo("NO_IBAN");
    market.post("/accounts/new/deposits", "amount", 10, "iban", "nl62 test 0000 0010 00").ok();
    assertThat(market.deposit("new", "10.00").code()).isEqualTo("IBAN_MISMATCH");
    assertThat(market.account("new", "name", "iban", "cash"))
        .isEqualTo("Zsófia Sample NL62TEST0000001000 10.00");
    assertThat(
            venue.sql.queryForList(
                "select payload from journal.event union all select body from journal.answer",
                String.class))
        .isNotEmpty()
        .noneMatch(stored -> stored.contains("Zsófia") || stored.contains("TEST0"));
  }

  @Test
  void aTinySaleLeavesFeesOwedWhichTheNextCreditPays() {
    market.open("seller", 1, "0").sell("seller", 1, "2.00");
    market.buy("a", 1, "2.00");
    market.runRound();
    assertThat(market.account("seller", "cash", "feesOwed")).isEqualTo("0.00 3.01");
    market.deposit("seller", "10.00").ok();
    assertThat(market.account("seller", "cash", "feesOwed")).isEqualTo("6.99 0.00");
  }
}
