package dev.uncross.standalone.release;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.ibanOf;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.format.Json;
import dev.uncross.shared.money.Money;
import dev.uncross.standalone.TestMarket;
import dev.uncross.standalone.TestVenue;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.SampleBank;
import dev.uncross.standalone.client.SampleIbans;
import dev.uncross.testing.Eventually;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A bit of everything, told over HTTP alone so that any version can play it. */
final class ReleaseStory {
  static final String BEGINNING = TestVenue.MONDAY;
  static final String END = "2027-03-05T10:00:00+01:00";

  /** Stops the last round, and the last cancellation of a dividend, between their two chunks. */
  static final String HALFWAY =
      "new.type in ('AllocationsSettled', 'EntitlementsTakenBack') and new.stream like '%/2'";

  static final int SELLERS = 510;

  private static final LocalDate BANK_DAY = LocalDate.of(2027, 3, 4);
  private static final String STRANGER = SampleIbans.of(5);

  private final Client operator;
  private final List<Repeat> repeats = new ArrayList<>();
  private final Map<String, String> keepsakes = new TreeMap<>();

  ReleaseStory(Client operator) {
    this.operator = operator;
  }

  List<Repeat> repeats() {
    return repeats;
  }

  /** What users were handed and may bring back, by name. */
  Map<String, String> keepsakes() {
    return keepsakes;
  }

  /** The first act. It ends with the closed book of the market {@code crowd}. */
  void play() {
    operator.post("/api/members", "memberId", TestVenue.MEMBER, "name", "Sample Broker").ok();
    var mill = market("mill", 1, "isin", "XX0000000010");
    new CorrectionsStory(market("clerk", 21), SampleIbans.of(21)).play();
    trade(mill);
    leave(mill);
    moveTo("2027-03-04T10:00:00+01:00");
    bank(mill);
    makeMistakes();
    leaveWorkOpen(mill);
    keepsakes.putAll(new ControlsStory(market("controls", 22)).play());
    ApprovalsStory.prepare(market("proposals", 23), SampleIbans.of(23));
    declareDividend(market("undone", 24).openMany("h", SELLERS, 10), "1.00", END, END);
    fillTheBook(market("crowd", 2));
  }

  /** The second act, after a restart with approvals on. */
  static void propose(Client operator) {
    ApprovalsStory.play(new TestMarket(() -> operator, "proposals"), SampleIbans.of(23));
  }

  /**
   * The last act, with approvals off again, while the database refuses what is {@link #HALFWAY}.
   */
  static void stopHalfway(Client operator) {
    operator.post("/api/markets/undone/dividends/1/cancellation", "reason", "A typo").ok();
    operator.post("/api/markets/crowd/rounds").ok();
    Eventually.until(
        "the round is half settled",
        () -> operator.read("/api/markets/crowd/rounds/1").get("settledExecutions").asInt() > 0);
  }

  private void trade(TestMarket mill) {
    mill.open("s1", 100, "0").open("s2", 200, "0");
    mill.open("b1", 0, "10000.00").open("b2", 0, "10000.00");
    keyed(
        mill.path("s1") + "/orders",
        Client.object("orderId", "mine", "side", "SELL", "quantity", 100, "limitPrice", "60.00"));
    mill.sell("s2", 200, "61.00");
    String low = mill.buy("b2", 5, "50.00");
    assertThat(mill.order("b1", "BUY", 1000, "62.00").code()).isEqualTo("INSUFFICIENT_FUNDS");
    mill.buy("b1", 101, "62.00");
    moveTo(TestVenue.THURSDAY);
    mill.post("/accounts/b2/orders/" + low + "/cancellation", "ground", "LAW", "note", "Court")
        .ok();
    operator.delete(mill.path("s1") + "/orders/mine").ok();
    keyed(
        mill.path() + "/transfers",
        Client.object("from", "b1", "to", "b2", "quantity", 7, "ground", "GIFT"));
    declareDividend(mill, "1.11", TestVenue.THURSDAY, TestVenue.THURSDAY);
    mill.post("/rule-changes", "rules", Map.of("executionFeeRate", "0.01"), "urgentGround", "test")
        .ok();
    operator.put(mill.path() + "/technical-mid-price", "price", "61.50").ok();
    Map<String, Object> address =
        Client.object(
            "street", "Sample Lane 1", "postalCode", "0000 AA", "city", "Sample", "country", "NL");
    operator
        .put(
            mill.path("s2") + "/holder",
            "name",
            "Zoë <Sample>",
            "language",
            "nl",
            "address",
            address)
        .ok();
    // A round by hand on Wednesday morning has the scheduled one skipped.
    moveTo("2027-01-13T10:00:00+01:00");
    mill.buy("b2", 10, "61.00");
    mill.post("/book/close", "reason", "A round by hand").ok();
    mill.post("/rounds").ok();
  }

  /** The opening's key is used up too, though no later version need know the request again. */
  private void leave(TestMarket mill) {
    operator
        .with("Idempotency-Key", "leaver")
        .post(
            mill.path() + "/accounts",
            "accountId",
            "leaver",
            "memberId",
            TestVenue.MEMBER,
            "name",
            "Sample Leaver")
        .ok();
    operator.put(mill.path("leaver") + "/iban", "iban", SampleIbans.of(7), "reason", "Moved").ok();
    mill.post("/accounts/leaver/closure").ok();
    moveTo("2027-02-15T10:00:00+01:00");
    mill.post("/accounts/leaver/erasure").ok();
  }

  private void bank(TestMarket mill) {
    var bank = new SampleBank(SampleIbans.of(1));
    bank.book(Money.parse("10000.00"), "Holder b1", ibanOf("b1"), "Savings");
    bank.book(Money.parse("10000.00"), "Holder b2", ibanOf("b2"), "Savings");
    bank.book(Money.parse("900.00"), "Holder s1", ibanOf("s1"), "Savings");
    bank.book(Money.parse("333.00"), "Sample Issuer", SampleIbans.of(3), "Dividend");
    Stream.of("25.00", "75.00", "250.00", "-1.50", "-20.00")
        .forEach(amount -> bank.book(Money.parse(amount), "Sample Stranger", STRANGER, "Rent"));
    keyed(mill.path() + "/bank-statements", bank.statement(BANK_DAY.minusDays(1)));
    List<String> lines = each(mill.list("/suspense"), "lineId");
    Function<Integer, String> assignment = line -> "/suspense/" + lines.get(line) + "/assignment";
    mill.post(assignment.apply(0), "to", "DIVIDEND", "id", "1").ok();
    mill.post("/suspense/" + lines.get(1) + "/return").ok();
    mill.post(assignment.apply(2), "to", "ACCOUNT", "id", "b1", "reason", "Shown").ok();
    mill.post(assignment.apply(4), "to", "VENUE").ok();
    mill.post(assignment.apply(5), "to", "ACCOUNT", "id", "s1").ok();
    keyed(mill.path() + "/payout-files", "");
    bank.carryOut(operator.get(mill.path() + "/payout-files/1").ok().text());
    mill.importStatement(bank.statement(BANK_DAY)).ok();
  }

  /** A version that has learnt to refuse one of these stores a venue without it. */
  private void makeMistakes() {
    TestMarket twice = market("twice", 11).open("ann", 0, "0");
    String day = statement(11, "500.00");
    twice.importStatement(day).ok();
    twice.importStatement(day.replace("NOTPROVIDED", "E2E-1")).ok();

    for (String id : List.of("shared-1", "shared-2")) {
      market(id, 12).open("ann", 0, "0").importStatement(statement(12, "700.00"));
    }

    TestMarket unfunded = market("unfunded", 13).open("ann", 100, "0");
    unfunded.importStatement(statement(13, "1000.00")).ok();
    String now = "2027-03-04T10:00:00+01:00";
    declareDividend(unfunded, "125", now, now);
    unfunded.post("/accounts/ann/withdrawals", "amount", "13000.00").ok();
  }

  private void leaveWorkOpen(TestMarket mill) {
    keyed(mill.path("s1") + "/withdrawals", Client.object("amount", "100.00"));
    mill.post("/payout-files").ok();
    mill.post("/accounts/s1/withdrawals", "amount", "200.00").ok();
    keyed(
        mill.path() + "/accounts",
        Client.object("accountId", "new", "memberId", TestVenue.MEMBER, "name", "Sample New"));
    keyed(mill.path("new") + "/deposits", Client.object("amount", "40.00", "iban", ibanOf("new")));
    declareDividend(mill, "0.25", END, "2027-03-09T12:00:00+01:00");
    keyed(
        mill.path() + "/rule-changes",
        Client.object(
            "ruleChangeId",
            "coming",
            "rules",
            Map.of("standardFee", "4.50"),
            "effectiveDate",
            "2027-04-05"));
    operator.post("/api/members", "memberId", "objector", "name", "Sample Objector").ok();
    operator.post("/api/members/objector/objection", "ruleChangeId", "coming").ok();
    operator.post("/api/projections/bank/rebuild").ok();
    moveTo(END);
    mill.sell("s2", 20, "63.00");
  }

  private void fillTheBook(TestMarket crowd) {
    keyed(
        crowd.path() + "/register-imports?memberId=" + TestVenue.MEMBER,
        IntStream.range(0, SELLERS)
            .mapToObj(i -> "s" + i + ",Holder,,10\n")
            .collect(joining("", "account,name,iban,certificates\n", "")));
    crowd
        .post(
            "/order-batches",
            "orders",
            IntStream.range(0, SELLERS)
                .mapToObj(
                    i ->
                        Client.object(
                            "accountId",
                            "s" + i,
                            "orderId",
                            "o",
                            "side",
                            "SELL",
                            "quantity",
                            10,
                            "limitPrice",
                            "10.00"))
                .toList())
        .ok();
    crowd.open("buyer", 0, "30000.00").buy("buyer", SELLERS * 5, "10.00");
    crowd.post("/book/close", "reason", "A round by hand").ok();
  }

  private TestMarket market(String id, long custodian, Object... more) {
    Map<String, Object> market =
        Client.object(
            "marketId", id, "name", "Sample " + id, "custodianIban", SampleIbans.of(custodian));
    market.putAll(Client.object(more));
    keyed("/api/markets", market);
    return new TestMarket(() -> operator, id);
  }

  static String statement(long custodian, String fromAnn) {
    var bank = new SampleBank(SampleIbans.of(custodian));
    bank.book(Money.parse(fromAnn), "Holder ann", ibanOf("ann"), "Savings");
    return bank.statement(BANK_DAY);
  }

  private static void declareDividend(TestMarket market, String rate, String record, String pay) {
    market.post("/dividends", "amountPerCertificate", rate, "recordAt", record, "payAt", pay).ok();
  }

  private void keyed(String path, Object body) {
    String text = body instanceof String file ? file : Json.API.writeValueAsString(body);
    repeats.add(Repeat.first(operator, "key-" + repeats.size(), path, text));
  }

  private void moveTo(String time) {
    operator.post("/api/sandbox/clock", "to", time).ok();
  }
}
