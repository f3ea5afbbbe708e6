package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.standalone.client.Reply;
import dev.uncross.standalone.client.SampleBank;
import dev.uncross.standalone.client.SampleIbans;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A seeded quarter of everything, over HTTP, with a bank on the other side. */
class QuarterTest {
  private static final int HOLDERS = 40;
  private static final long HOLDING = 200;
  private static final String ISSUER = SampleIbans.of(2);
  private static final String STRANGER = SampleIbans.of(3);

  @AutoClose private final TestVenue venue = TestVenue.at(TestVenue.MONDAY);
  private final TestMarket market = venue.market().openMany("h", HOLDERS, HOLDING);
  private final SampleBank bank = new SampleBank(market.custodian());
  private final Random random = new Random(2027);
  private Money paidIn = Money.ZERO;
  private int dividends;

  @Test
  void nothingIsLostOrMadeAndTheReadModelsFollowFromTheJournal() {
    for (LocalDate day : LocalDate.of(2027, 1, 4).datesUntil(LocalDate.of(2027, 4, 5)).toList()) {
      venue.moveTo(at(day, 10));
      operate(day);
      IntStream.range(0, 6).forEach(i -> act("h" + random.nextInt(HOLDERS)));
      JsonNode depth = market.read("/depth");
      int roundsBefore = market.list("/rounds").size();
      venue.moveTo(at(day, 19));
      List<JsonNode> rounds = market.list("/rounds");
      if (rounds.size() > roundsBefore) {
        assertThat(fields(rounds.get(roundsBefore), "price", "volume"))
            .as("%s", day)
            .isEqualTo(fields(depth, "indicativePrice", "indicativeVolume"));
      }
      closeTheBooks(day);
    }

    assertThat(
            List.of(
                "OrderExecuted",
                "OrderExpired",
                "OrderCancelled",
                "DividendPaid",
                "CertificatesTransferred",
                "RulesChanged",
                "DepositConfirmed",
                "SuspenseResolved"))
        .allSatisfy(type -> assertThat(venue.count(type)).as(type).isGreaterThan(2));
    assertThat(each(market.list("/payments"), "ground"))
        .contains("WITHDRAWAL", "IDLE_CASH", "RETURN");
    assertThat(fields(market.read("/audit/verification"), "sound", "findings"))
        .isEqualTo("true []");
    venue.assertThatRebuildsChangeNothing();
  }

  private void operate(LocalDate day) {
    if (day.getDayOfMonth() == 10) {
      JsonNode declared =
          market
              .post(
                  "/dividends",
                  "amountPerCertificate",
                  "0.3333",
                  "withholdingRate",
                  "0.15",
                  "recordAt",
                  at(day.plusDays(3), 14),
                  "payAt",
                  at(day.plusDays(9), 9))
              .ok()
              .json();
      bank.book(Money.parse(fields(declared, "totalToFund")), "Issuer", ISSUER, "dividend");
      dividends++;
    } else if (day.getDayOfYear() % 12 == 0 && day.getDayOfYear() <= 48) {
      List<Map<String, Object>> changes =
          List.of(
              Map.of("standardFee", "7.50", "executionFeeRate", "0.0045"),
              Map.of("standardFeeAt", "PLACEMENT", "tick", "0.05", "priceCandidates", "EVERY_TICK"),
              Map.of("tradingDay", "THURSDAY", "tradingTime", "15:30", "priceBand", "0.02"),
              Map.of("standardFeeAt", "FIRST_EXECUTION", "weeksBetweenRounds", 2));
      market
          .post(
              "/rule-changes",
              "rules",
              changes.get(day.getDayOfYear() / 12 - 1),
              "effectiveDate",
              day.plusDays(30))
          .ok();
    }
  }

  private void act(String holder) {
    JsonNode account = market.read("/accounts/" + holder);
    var amount = new Money(BigDecimal.valueOf(random.nextInt(1, 300_000), 2));
    String limit =
        new Price(random.nextInt(2900, 3100) / 5 * (random.nextInt(20) == 0 ? 1L : 5L)).toString();
    Reply reply =
        switch (random.nextInt(12)) {
          case 0, 1, 2 -> market.order(holder, "BUY", random.nextInt(1, 40), limit);
          case 3, 4 ->
              market.order(
                  holder, "SELL", random.nextInt(1, 120), random.nextInt(5) == 0 ? "45.00" : limit);
          case 5 ->
              account.get("openOrder").isNull()
                  ? null
                  : venue.operator.delete(
                      market.path(holder) + "/orders/" + fields(account, "openOrder/orderId"));
          case 6 -> market.post("/accounts/" + holder + "/withdrawals", "amount", amount);
          case 7 ->
              market.post(
                  "/transfers",
                  "from",
                  holder,
                  "to",
                  holder.equals("h0") ? "h1" : "h0",
                  "quantity",
                  3,
                  "ground",
                  "GIFT");
          case 8 -> {
            bank.book(amount, "Stranger", STRANGER, "by mistake");
            yield null;
          }
          default -> {
            paidIn = paidIn.plus(amount);
            bank.book(
                amount,
                holder,
                TestMarket.ibanOf(holder),
                random.nextBoolean() ? fields(account, "paymentReference") : "savings");
            if (random.nextBoolean()) {
              market.deposit(holder, amount.toString()).ok();
            }
            yield null;
          }
        };
    if (reply != null) {
      assertThat(reply.status()).as("%s", reply).isIn(200, 201, 409, 422);
    }
  }

  private void closeTheBooks(LocalDate day) {
    Reply file = market.post("/payout-files");
    if (file.isOk()) {
      bank.carryOut(
          venue
              .operator
              .get(market.path() + "/payout-files/" + fields(file.json(), "number"))
              .ok()
              .text());
    }
    market.importStatement(bank.statement(day)).ok();
    for (JsonNode line : market.list("/suspense")) {
      String path = "/suspense/" + fields(line, "lineId");
      (fields(line, "iban").equals(ISSUER)
              ? market.post(path + "/assignment", "to", "DIVIDEND", "id", "" + dividends)
              : market.post(path + "/return"))
          .ok();
    }
    assertThat(
            fields(
                market.read("/reconciliation"),
                "bankBalance",
                "difference",
                "missingStatements",
                "depositsAwaitingStatement"))
        .as("%s", day)
        .isEqualTo(bank.balance() + " 0.00 [] 0.00");

    JsonNode totals = market.read("/totals");
    Money paidOut =
        sum(
            "select sum((payload::json ->> 'amount')::numeric) from journal.event where type = 'CashWithdrawn'");
    Money netDividends =
        sum(
            "select sum((payload::json ->> 'gross')::numeric - (payload::json ->> 'tax')::numeric) from journal.event where type = 'DividendPaid'");
    assertThat(fields(totals, "certificates", "clearingCash"))
        .isEqualTo(HOLDERS * HOLDING + " 0.00");
    assertThat(
            money(totals, "cash")
                .minus(money(totals, "feesOwed"))
                .plus(money(totals, "feesCharged")))
        .as("%s", day)
        .isEqualTo(paidIn.plus(netDividends).minus(paidOut));
  }

  private Money sum(String sql) {
    return new Money(
        requireNonNullElse(venue.sql.queryForObject(sql, BigDecimal.class), BigDecimal.ZERO));
  }

  private static Money money(JsonNode json, String field) {
    return Money.parse(fields(json, field));
  }

  private static String at(LocalDate day, int hour) {
    return Amsterdam.format(Amsterdam.at(day, LocalTime.of(hour, 0)));
  }
}
