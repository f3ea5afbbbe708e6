package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.format.Times;
import dev.uncross.testing.Eventually;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The schedule, as the clock goes by. */
class WeekTest {
  @Test
  void anOfferSellsOverTwoWeeksAsTheRulebookWorksItOut() {
    try (var venue = TestVenue.at(TestVenue.MONDAY)) {
      TestMarket market = venue.market().open("seller", 100, "0").open("buyer", 0, "10000.00");
      String offer = market.sell("seller", 100, "60.00");
      market.buy("buyer", 80, "62.01");

      venue.moveTo("2027-01-06T13:59:59.999+01:00");
      assertThat(fields(market.read("/depth"), "indicativePrice", "indicativeVolume", "live"))
          .isEqualTo("62.01 80 true");
      venue.moveTo(TestVenue.WEDNESDAY);
      assertThat(fields(market.read(""), "phase", "lastPrice", "opensAt", "nextRoundAt"))
          .isEqualTo("AWAITING_OPEN 62.01 " + TestVenue.THURSDAY + " 2027-01-13T14:00:00+01:00");
      assertThat(
              market.account(
                  "seller", "cash", "certificates", "reservedCertificates", "openOrder/remaining"))
          .isEqualTo("4940.92 20 20 20");
      assertThat(market.account("buyer", "cash", "reservedCash", "certificates", "openOrder"))
          .isEqualTo("5019.32 0.00 80 null");
      assertThat(market.order("buyer", "BUY", 20, "60.00").code()).isEqualTo("BOOK_CLOSED");
      assertThat(venue.operator.delete(market.path("seller") + "/orders/" + offer).code())
          .isEqualTo("BOOK_CLOSED");

      venue.moveTo(TestVenue.THURSDAY);
      market.buy("buyer", 20, "60.00");
      venue.moveTo("2027-01-13T14:00:00+01:00");
      assertThat(
              each(
                  market.list("/accounts/seller/invoices"),
                  "number",
                  "round",
                  "quantity",
                  "price",
                  "standardFee",
                  "executionFee",
                  "total"))
          .containsExactly("1 1 80 62.01 5.00 14.88 4940.92", "3 2 20 60.00 0.00 3.60 1196.40");
      assertThat(fields(market.read("/accounts/seller/orders/" + offer), "status", "remaining"))
          .isEqualTo("FILLED 0");
      assertThat(fields(market.read("/totals"), "certificates", "cash", "feesCharged"))
          .isEqualTo("100 9948.04 51.96");

      venue.moveTo("2027-01-20T14:00:00+01:00");
      assertThat(fields(market.read("/rounds/3"), "status", "price", "volume", "reason"))
          .isEqualTo("SETTLED null 0 NOTHING_CROSSES");
      assertThat(fields(market.read(""), "lastPrice")).isEqualTo("60.00");
    }
  }

  @Test
  void anOrderExpiresAfterTheRoundOfItsLastDayOrElseAtMidnight() {
    try (var venue = TestVenue.at("2025-03-29T12:00:00+01:00")) {
      TestMarket market =
          venue.market().open("march", 10, "0").open("april", 10, "0").open("buyer", 0, "0");
      market.sell("march", 10, "50.00");
      venue.moveTo("2025-04-30T13:00:00+02:00");
      market.sell("april", 10, "99.00");
      market.deposit("buyer", "1000.00").ok();
      market.buy("buyer", 4, "50.00");

      venue.moveTo("2025-04-30T14:00:00+02:00");
      assertThat(each(market.list("/accounts/march/orders"), "validUntil", "status", "remaining"))
          .containsExactly("2025-04-30 EXPIRED 6");
      assertThat(market.account("march", "certificates", "reservedCertificates")).isEqualTo("6 0");
      venue.moveTo("2025-05-31T23:59:59+02:00");
      assertThat(market.account("april", "openOrder/status")).isEqualTo("OPEN");
      venue.moveTo("2025-06-01T00:00:00+02:00");
      assertThat(market.account("april", "openOrder")).isEqualTo("null");
    }
  }

  @Test
  void theViewOfTheBookMovesOnlyInTradingHoursWhileTheBookIsOpen() {
    try (var venue = TestVenue.at(TestVenue.MONDAY)) {
      TestMarket market = venue.market().openMany("s", 9, 10).open("buyer", 0, "1000.00");
      IntStream.range(0, 7).forEach(i -> market.sell("s" + i, 10, 60 + Math.max(i, 1) + ".00"));
      assertThat(each(market.read("/depth").get("offers"), "price", "quantity", "orders"))
          .containsExactly("61.00 20 2", "62.00 10 1", "63.00 10 1", "64.00 10 1", "65.00 10 1");
      Supplier<String> view =
          () ->
              fields(
                  market.read("/depth"),
                  "offers/0/price",
                  "indicativePrice",
                  "indicativeVolume",
                  "live",
                  "asOf",
                  "liveAgainAt");

      venue.moveTo("2027-01-04T20:00:00+01:00");
      market.sell("s7", 5, "59.00");
      market.buy("buyer", 5, "59.00");
      venue.moveTo("2027-01-05T08:59:59+01:00");
      assertThat(view.get())
          .isEqualTo("61.00 null 0 false 2027-01-04T17:30:00+01:00 2027-01-05T09:00:00+01:00");
      venue.moveTo("2027-01-05T18:00:00+01:00");
      market.sell("s8", 1, "58.00");
      assertThat(view.get())
          .isEqualTo("59.00 59.00 5 false 2027-01-05T17:30:00+01:00 2027-01-06T09:00:00+01:00");

      venue.moveTo("2027-01-06T16:00:00+01:00");
      assertThat(view.get())
          .isEqualTo("58.00 59.00 5 false " + TestVenue.WEDNESDAY + " " + TestVenue.THURSDAY);
      venue.moveTo(TestVenue.THURSDAY);
      assertThat(view.get()).isEqualTo("59.00 null 0 true " + TestVenue.THURSDAY + " null");
    }
  }

  @Test
  void afterDowntimeTheMissedRoundRunsOnceOnTheOrdersThatWereValidThen() {
    try (var venue = TestVenue.at("2026-12-31T10:00:00+01:00")) {
      TestMarket market = venue.market().open("seller", 10, "0").open("buyer", 0, "1000.00");
      market.sell("seller", 10, "50.00");
      market.buy("buyer", 4, "50.00");

      venue.restart("2027-02-11T03:00:00+01:00");
      Eventually.until("the book reopens", () -> venue.count("BookOpened") == 1);
      venue.settle();
      assertThat(each(market.list("/rounds"), "number", "roundAt", "volume"))
          .containsExactly("1 " + TestVenue.WEDNESDAY + " 4");
      assertThat(fields(market.read(""), "phase", "nextRoundAt"))
          .isEqualTo("OPEN 2027-02-17T14:00:00+01:00");
      assertThat(each(market.list("/accounts/seller/orders"), "status", "remaining"))
          .containsExactly("EXPIRED 6");

      venue.restart("2020-01-01T00:00:00Z");
      assertThat(venue.now()).isEqualTo(Times.parse("2027-02-11T03:00:00+01:00"));
    }
  }

  @Test
  void theOperatorsOwnRoundDoesNotMoveTheSchedule() {
    try (var venue = TestVenue.at(TestVenue.MONDAY)) {
      TestMarket monday = venue.market();
      TestMarket wednesday = venue.market();
      monday.post("/book/close", "reason", "test").ok();
      assertThat(monday.post("/rounds").status()).isEqualTo(202);
      venue.moveTo("2027-01-06T10:00:00+01:00");
      wednesday.post("/book/close", "reason", "test").ok();
      wednesday.post("/rounds").ok();
      venue.moveTo(TestVenue.THURSDAY);
      assertThat(each(monday.list("/rounds"), "roundAt"))
          .containsExactly(TestVenue.MONDAY, TestVenue.WEDNESDAY);
      assertThat(each(wednesday.list("/rounds"), "roundAt"))
          .containsExactly("2027-01-06T10:00:00+01:00");
    }
  }

  @Test
  void cashGoesBackAfterFiveWholeWorkingDaysWithoutAnOrderOrAMovement() {
    try (var venue = TestVenue.at(TestVenue.MONDAY)) {
      TestMarket market = venue.market().open("idle", 0, "100.00").open("bidding", 0, "100.00");
      TestMarket off = venue.market("idleCashWorkingDays", null).open("idle", 0, "100.00");
      market.buy("bidding", 1, "1.00");
      venue.moveTo("2027-01-12T08:59:59+01:00");
      assertThat(market.account("idle", "cash")).isEqualTo("100.00");
      venue.moveTo("2027-01-12T09:00:00+01:00");
      assertThat(
              List.of(
                  market.account("idle", "cash"),
                  market.account("bidding", "cash"),
                  off.account("idle", "cash")))
          .containsExactly("0.00", "100.00", "100.00");
      assertThat(each(market.list("/payments"), "accountId", "amount", "ground", "status"))
          .containsExactly("idle 100.00 IDLE_CASH WAITING");

      // The bid is valid through Sunday 28 February, so Monday is the first day without an order.
      venue.moveTo("2027-03-08T08:59:59+01:00");
      assertThat(market.account("bidding", "cash")).isEqualTo("100.00");
      venue.moveTo("2027-03-08T09:00:00+01:00");
      assertThat(market.account("bidding", "cash")).isEqualTo("0.00");
    }
  }
}
