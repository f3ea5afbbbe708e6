package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.fields;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.shared.money.Money;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import dev.uncross.standalone.client.SampleBank;
import dev.uncross.testing.Camt;
import dev.uncross.testing.Concurrently;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

/** Races between requests, spread over two nodes. */
class TwoNodesTest {
  @AutoClose private static final TestVenue venue = TestVenue.at(TestVenue.MONDAY);
  @AutoClose private static final TestVenue other = venue.secondNode();

  private final TestMarket market = venue.market();

  @Test
  void ofManyConcurrentOrdersOnOneAccountExactlyOneIsAccepted() {
    market.open("a", 100, "0");
    assertThat(Concurrently.run(32, i -> on(i).order("a", "SELL", 1 + i, "10.00").code()))
        .containsOnly("", "ORDER_ALREADY_OPEN")
        .containsOnlyOnce("");
    venue.settle();
    assertThat(market.list("/accounts/a/orders")).hasSize(1);
  }

  @Test
  void concurrentWithdrawalsNeverOverdraw() {
    market.open("a", 0, "100.00");
    assertThat(Concurrently.run(32, i -> on(i).post("/accounts/a/withdrawals", "amount", "10.00")))
        .filteredOn(Reply::isOk)
        .hasSize(10);
    venue.settle();
    assertThat(market.account("a", "cash", "feesOwed")).isEqualTo("0.00 0.00");
  }

  @Test
  void concurrentRepeatsActOnceAndAllGetTheSameAnswer() {
    market.open("a", 0, "100.00");
    List<String> answers =
        Concurrently.run(
            16,
            i ->
                on(i)
                    .operator()
                    .with("Idempotency-Key", "once")
                    .post(market.path("a") + "/withdrawals", "amount", "10.00")
                    .ok()
                    .text());
    assertThat(Set.copyOf(answers)).hasSize(1);
    venue.settle();
    assertThat(market.account("a", "cash")).isEqualTo("90.00");
  }

  @Test
  void aNodeNeverRefusesOnWhatItLastSaw() {
    market.open("a", 0, "0");
    assertThat(on(0).order("a", "BUY", 1, "10.00").code()).isEqualTo("INSUFFICIENT_FUNDS");
    on(1).deposit("a", "100.00").ok();
    on(1).post("/book/close", "reason", "test").ok();
    assertThat(on(0).order("a", "BUY", 1, "10.00").code()).isEqualTo("BOOK_CLOSED");
    on(1).post("/book/open", "reason", "test").ok();
    assertThat(on(0).order("a", "BUY", 1, "10.00").status()).isEqualTo(201);
  }

  @Test
  void aFormerMemberLearnsNothingFromANodeThatHasNotHeardOfTheMove() {
    venue.operator.post("/api/members", "memberId", "next", "name", "Next").ok();
    Client former = other.asMember(TestVenue.MEMBER);
    List<Function<String, Reply>> requests =
        List.of(
            account -> former.post(account + "/withdrawals", "amount", "999.00"),
            account -> former.post(account + "/withdrawals?dryRun=true", "amount", "999.00"),
            account ->
                former.post(
                    account + "/orders", "side", "BUY", "quantity", 99, "limitPrice", "9.00"),
            account -> former.send("HEAD", account + "/statement", new byte[0]));
    long refusedOrders = venue.count("OrderRefused");
    for (int i = 0; i < requests.size(); i++) {
      String accountId = "a" + i;
      on(1).open(accountId, 0, "100.00");
      other.bean(AccountCache.class).catchUp();
      venue
          .operator
          .put(market.path(accountId) + "/member", "memberId", "next", "reason", "Asked for")
          .ok();
      assertThat(requests.get(i).apply(market.path(accountId)).status())
          .as(accountId)
          .isEqualTo(403);
    }
    assertThat(venue.count("OrderRefused")).isEqualTo(refusedOrders);
  }

  @Test
  void ordersRacingTheCloseAreEachInTheRoundOrRefused() {
    int threads = 12;
    int each = 40;
    market
        .openMany("s", threads * each, 1)
        .open("buyer", 0, "100000.00")
        .buy("buyer", 1000, "10.00");
    var accepted = new AtomicInteger();
    List<List<String>> codes =
        Concurrently.run(
            threads,
            thread ->
                IntStream.range(thread * each, (thread + 1) * each)
                    .mapToObj(
                        i -> {
                          String code = on(thread).order("s" + i, "SELL", 1, "10.00").code();
                          if (code.isEmpty() && accepted.incrementAndGet() == 100) {
                            on(thread).post("/book/close", "reason", "race").ok();
                            on(thread).post("/rounds").ok();
                          }
                          return code;
                        })
                    .toList());
    venue.settle();
    assertThat(codes.stream().flatMap(List::stream)).containsOnly("", "BOOK_CLOSED");
    assertThat(fields(market.read("/rounds/1"), "volume")).isEqualTo(accepted.toString());
    assertThat(fields(market.read("/totals"), "openOrders"))
        .as("only the buyer's rest")
        .isEqualTo("1");
  }

  @Test
  void aStatementImportedOnBothNodesAtOnceCreditsOnce() {
    market.open("a", 0, "0");
    var bank = new SampleBank(market.custodian());
    bank.book(Money.parse("25.00"), "A", TestMarket.ibanOf("a"), "top-up");
    String file = bank.statement(LocalDate.of(2027, 1, 4));
    assertThat(
            Concurrently.run(6, i -> fields(on(i).importStatement(file).ok().json(), "credited")))
        .containsOnly("0", "1")
        .containsOnlyOnce("1");
  }

  @Test
  void payoutFilesMadeAtOnceNeverShareAPayment() {
    market.open("a", 0, "100.00").post("/accounts/a/withdrawals", "amount", "10.00").ok();
    assertThat(Concurrently.run(8, i -> on(i).post("/payout-files").code()))
        .containsOnly("", "WRONG_PHASE")
        .containsOnlyOnce("");
  }

  @RepeatedTest(3)
  void anImportAndTheOperatorNeverMatchTwoDebitsToOnePayment() {
    String payment =
        fields(
            market
                .open("a", 0, "10.00")
                .post("/accounts/a/withdrawals", "amount", "10.00")
                .ok()
                .json(),
            "paymentId");
    market.post("/payout-files").ok();
    market.importStatement(market.camt().of("20.00", "10.00", Camt.entry("-10.00", "", ""))).ok();
    String line = "/suspense/" + fields(market.list("/suspense").get(0), "lineId");
    String named =
        market
            .camt()
            .of(
                "10.00",
                "0",
                Camt.entry(
                    "-10.00",
                    "",
                    "<TxDtls><Refs><EndToEndId>" + payment + "</EndToEndId></Refs></TxDtls>"));
    List<Boolean> matched =
        Concurrently.run(
            2,
            i ->
                i == 0
                    ? fields(on(0).importStatement(named).ok().json(), "paid").equals("1")
                    : on(1).post(line + "/assignment", "to", "PAYMENT", "id", payment).isOk());
    assertThat(matched).containsExactlyInAnyOrder(true, false);
  }

  private TestMarket on(int node) {
    return (node % 2 == 0 ? venue : other).existing(market.id());
  }
}
