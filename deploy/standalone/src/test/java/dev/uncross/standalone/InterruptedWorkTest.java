package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.machinery.journal.Chunks;
import dev.uncross.format.Times;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.sandbox.SandboxClock;
import dev.uncross.testing.Eventually;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Work over many accounts that is stopped midway, and taken up by a node that starts afresh. */
class InterruptedWorkTest {
  private static final int SELLERS = 1_020;

  @AutoClose private final TestVenue venue = TestVenue.at(TestVenue.MONDAY);
  private final TestMarket market =
      venue.market().openMany("s", SELLERS, 10).open("buyer", 0, "1000000.00");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "new.type = 'RoundPriced'",
        "new.type = 'AllocationsSettled' and new.stream like '%/2'",
        "new.type = 'RoundSettled'"
      })
  void aRoundStoppedAtAnyStepSettlesEachAccountExactlyOnce(String step) {
    placeOrders();
    venue.fault.failAppends(step);
    stopOnceStuckAt(TestVenue.WEDNESDAY);
    assertThat(venue.count("RoundSettled")).isZero();

    // As if no step had been noted as done: the saga starts over and sends every one again.
    venue.sql.execute("truncate saga.token, saga.saga, saga.association");
    venue.fault.remove();
    venue.start(TestVenue.WEDNESDAY);
    venue.settle();

    assertThat(each(market.list("/accounts"), "cash", "certificates").subList(0, SELLERS))
        .containsOnly("44.85 5");
    assertThat(each(market.list("/invoices"), "number"))
        .isEqualTo(IntStream.rangeClosed(1, SELLERS + 1).mapToObj(String::valueOf).toList());
    assertThat(fields(market.read("/totals"), "clearingCash", "clearingCertificates"))
        .isEqualTo("0.00 0");
    assertThat(venue.count("RoundSettled")).isOne();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "new.type = 'AllocationsRevoked' and new.stream like '%/1'",
        "new.type = 'AllocationsRevoked' and new.stream like '%/2'",
        "new.type = 'RevocationCompleted'"
      })
  void aRevocationStoppedAtAnyStepUndoesEachExecutionExactlyOnce(String step) {
    placeOrders();
    venue.moveTo(TestVenue.WEDNESDAY);
    market.post("/accounts/s999/withdrawals", "amount", "44.85").ok();
    venue.fault.failAppends(step);
    market.post("/rounds/1/revocation", "reason", "A typo").ok();
    assertThat(venue.count("RevocationCompleted")).isZero();
    assertThat(market.post("/payout-files").isOk()).as("nothing overtakes it").isFalse();
    assertThat(fields(market.read("/totals"), "certificates"))
        .as("whole while half undone")
        .isEqualTo("" + SELLERS * 10);

    venue.close();
    venue.fault.remove();
    venue.start(TestVenue.WEDNESDAY);
    venue.settle();

    assertThat(
            each(market.list("/accounts"), "cash", "feesOwed", "certificates").subList(0, SELLERS))
        .containsOnly("0.00 0.00 10");
    assertThat(market.account("buyer", "cash", "certificates")).isEqualTo("1000000.00 0");
    assertThat(each(market.list("/invoices"), "number"))
        .isEqualTo(IntStream.rangeClosed(1, 2 * (SELLERS + 1)).mapToObj(String::valueOf).toList());
    assertThat(fields(market.read("/totals"), "clearingCash", "clearingCertificates"))
        .isEqualTo("0.00 0");
    assertThat(fields(market.read("/audit/verification"), "findings")).isEqualTo("[]");
  }

  @Test
  void aDividendStoppedMidwayPaysEachHolderExactlyOnceAndIsTakenBackLikewise() {
    String due = "2027-01-05T12:00:00+01:00";
    market.post("/dividends", "amountPerCertificate", "1.00", "recordAt", due, "payAt", due).ok();
    venue.fault.failAppends("new.type = 'EntitlementsPaid' and new.stream like '%/2'");
    stopOnceStuckAt(due);
    assertThat(venue.count("DividendPaid")).isEqualTo(Chunks.ACCOUNTS);

    venue.fault.remove();
    venue.start(due);
    venue.settle();
    assertThat(each(market.list("/accounts"), "cash").subList(0, SELLERS)).containsOnly("10.00");

    market.post("/accounts/s999/withdrawals", "amount", "10.00").ok();
    venue.fault.failAppends("new.type = 'EntitlementsTakenBack' and new.stream like '%/2'");
    market.post("/dividends/1/cancellation", "reason", "A typo").ok();
    assertThat(venue.count("DividendTakenBack")).isEqualTo(Chunks.ACCOUNTS);
    assertThat(market.post("/payout-files").isOk()).as("nothing overtakes it").isFalse();
    venue.close();
    venue.fault.remove();
    venue.start(due);
    venue.settle();

    assertThat(each(market.list("/accounts"), "cash", "feesOwed").subList(0, SELLERS))
        .containsOnly("0.00 0.00");
    assertThat(fields(market.read("/audit/verification"), "findings")).isEqualTo("[]");
  }

  @Test
  void aRoundThatIsStuckHoldsUpNoOtherMarket() {
    TestMarket other = venue.market().open("seller", 10, "1.00").open("buyer", 0, "1000.00");
    other.sell("seller", 10, "10.00");
    other.buy("buyer", 10, "10.00");
    venue.fault.failAppends(
        "new.type = 'RoundPriced' and new.stream = 'market/" + market.id() + "'");

    venue.bean(SandboxClock.class).set(Times.parse(TestVenue.WEDNESDAY));

    Eventually.until(
        "the other round is settled", () -> other.account("buyer", "certificates").equals("10"));
    Eventually.until(
        "health names the stuck one",
        () ->
            venue
                .operator
                .get("/actuator/health")
                .text()
                .contains("Round 1 of market " + market.id()));
    venue.fault.remove();
    venue.settle();
    assertThat(venue.count("RoundSettled")).isEqualTo(2);
    Eventually.until(
        "the sagas are gone", () -> venue.sql.queryForList("select from saga.saga").isEmpty());
  }

  private void placeOrders() {
    for (int from = 0; from < SELLERS; from += SELLERS / 2) {
      market
          .post(
              "/order-batches",
              "orders",
              IntStream.range(from, from + SELLERS / 2)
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
          .ok();
    }
    market.buy("buyer", SELLERS * 5, "10.00");
  }

  private void stopOnceStuckAt(String time) {
    Eventually.until("it is healthy", () -> venue.anonymous().get("/actuator/health").isOk());
    venue.bean(SandboxClock.class).set(Times.parse(time));
    Eventually.until(
        "health turns red", () -> venue.anonymous().get("/actuator/health").status() == 503);
    assertThat(fields(market.read("/totals"), "certificates"))
        .as("whole while half settled")
        .isEqualTo("" + SELLERS * 10);
    venue.close();
  }
}
