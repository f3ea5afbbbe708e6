package dev.uncross.bench.simulation;

import static java.util.stream.Collectors.joining;

import dev.uncross.bench.process.Child;
import dev.uncross.format.Times;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.standalone.client.SampleBank;
import dev.uncross.standalone.client.SampleIbans;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** A market's work: few accounts, so that requests meet, and a bit of everything. */
final class Business {
  static final String MARKET = "/api/markets/m";
  private static final int TRADERS = 12;

  /** With these, a dividend has more than one chunk. */
  private static final int SILENT_HOLDERS = 500;

  private static final String WHY = "Simulated";

  private final Nodes nodes;
  private final Callers callers;
  private final SampleBank bank = new SampleBank(SampleIbans.of(1));
  private final AtomicInteger holders = new AtomicInteger();
  private LocalDate statementDay = LocalDate.of(2020, 1, 1);

  Business(Nodes nodes, Callers callers) {
    this.nodes = nodes;
    this.callers = callers;
  }

  void open() {
    callers.asOperator(
        one("MemberAdmitted"),
        client -> client.post("/api/members", "memberId", Callers.MEMBER, "name", "Sample Broker"));
    callers.asOperator(
        one("MarketCreated"),
        client ->
            client.post(
                "/api/markets",
                "marketId",
                "m",
                "name",
                "Sample Market",
                "custodianIban",
                SampleIbans.of(1)));
    importHolders(TRADERS + SILENT_HOLDERS);
    importStatement(IntStream.range(0, TRADERS), Money.parse("1000000.00"));
    if (callers.expected.stream().anyMatch(write -> write.outcome() != Callers.Outcome.DONE)) {
      throw new IllegalStateException("The market did not open: " + callers.expected);
    }
    dividend();
  }

  synchronized Money bankBalance() {
    return bank.balance();
  }

  void doSomething(Random random) {
    int trader = random.nextInt(TRADERS);
    String account = MARKET + "/accounts/a" + trader;
    String amount = random.nextInt(1, 500) + ".00";
    int choice = random.nextInt(100);
    if (choice < 45) {
      order(random, account);
    } else if (choice < 60) {
      callers
          .asMember(
              one("CashWithdrawn"),
              client -> client.post(account + "/withdrawals", "amount", amount))
          .filter(payment -> random.nextBoolean())
          .ifPresent(
              payment ->
                  correct(
                      MARKET
                          + "/payments/"
                          + payment.required("paymentId").asString()
                          + "/cancellation"));
    } else if (choice < 72) {
      callers
          .approved(
              one("CashDeposited"),
              client ->
                  client.post(account + "/deposits", "amount", amount, "iban", ibanOf(trader)))
          .ifPresent(
              deposit ->
                  correct(
                      account
                          + "/deposits/"
                          + deposit.required("depositId").asString()
                          + "/reversal"));
    } else if (choice < 80) {
      callers
          .approved(
              one("CertificatesTransferred"),
              client ->
                  client.post(
                      MARKET + "/transfers",
                      "from",
                      "a" + trader,
                      "to",
                      "a" + (trader + 1),
                      "quantity",
                      3,
                      "ground",
                      "GIFT"))
          .ifPresent(
              transfer ->
                  correct(
                      MARKET + "/transfers/" + transfer.required("invoiceNumber") + "/reversal"));
    } else if (choice < 86) {
      callers.approved(
          one("CashCorrected"),
          client -> client.post(account + "/cash-corrections", "amount", "0.01", "reason", WHY));
    } else if (choice < 94) {
      importStatement(IntStream.of(trader, 0), Money.parse(amount).plus(Money.parse("0.50")));
    } else if (choice < 97) {
      callers.approved(one("PayoutFileCreated"), client -> client.post(MARKET + "/payout-files"));
    } else if (choice < 99) {
      importHolders(2);
    } else {
      dividend();
    }
  }

  /** Brings the clocks to the next thing on the market's schedule. */
  void moveOn() {
    JsonNode market = callers.read(MARKET);
    switch (market.required("phase").asString()) {
      case "OPEN" ->
          nodes.jumpTo(Times.parse(market.required("nextRoundAt").asString()).minusMillis(100));
      // Beyond it, for a node whose clock is behind.
      case "AWAITING_OPEN" ->
          nodes.jumpTo(Times.parse(market.required("opensAt").asString()).plusSeconds(120));
      default -> {}
    }
  }

  private void order(Random random, String account) {
    boolean buys = random.nextBoolean();
    int quantity = random.nextInt(1, 20);
    var limit = new Price(random.nextInt(40) + (buys ? 6190L : 6170L));
    callers
        .asMember(
            one("OrderPlaced"),
            client ->
                client.post(
                    account + "/orders",
                    "side",
                    buys ? "BUY" : "SELL",
                    "quantity",
                    quantity,
                    "limitPrice",
                    limit))
        .filter(order -> random.nextInt(8) > 0)
        .ifPresent(
            order ->
                callers.asMember(
                    one("OrderCancelled"),
                    client ->
                        client.delete(
                            account + "/orders/" + order.required("orderId").asString())));
  }

  /** It falls due when the clocks next jump. The one before it is cancelled. */
  private void dividend() {
    Instant due = nodes.now().plusSeconds(100);
    callers
        .approved(
            one("DividendDeclared"),
            client ->
                client.post(
                    MARKET + "/dividends",
                    "amountPerCertificate",
                    "0.0123",
                    "withholdingRate",
                    "0.15",
                    "recordAt",
                    due,
                    "payAt",
                    due))
        .map(dividend -> dividend.required("number").asInt() - 1)
        .filter(earlier -> earlier > 0)
        .ifPresent(earlier -> correct(MARKET + "/dividends/" + earlier + "/cancellation"));
  }

  private Optional<JsonNode> importHolders(int count) {
    int first = holders.getAndAdd(count);
    String register =
        IntStream.range(first, first + count)
            .mapToObj(i -> "a%s,Sample Holder %s,%s,100000\n".formatted(i, i, ibanOf(i)))
            .collect(joining("", "account,name,iban,certificates\n", ""));
    return callers.approved(
        new Callers.Effect("AccountOpened", count),
        client -> client.upload(MARKET + "/register-imports?memberId=" + Callers.MEMBER, register));
  }

  /** Sent until the clerk knows that it is in. The ledger says whether it then is, once. */
  private synchronized void importStatement(IntStream payers, Money amount) {
    payers.forEach(payer -> bank.book(amount, "Sample Holder", ibanOf(payer), "Savings"));
    statementDay = statementDay.plusDays(1);
    String statement = bank.statement(statementDay);
    Child.await(
        "a statement is imported",
        () ->
            callers
                .approved(
                    one("ProposalApproved"),
                    client -> client.upload(MARKET + "/bank-statements", statement))
                .isPresent());
  }

  /** A correction may cancel payments on its way, so only its approval is counted. */
  private void correct(String path) {
    callers.approved(one("ProposalApproved"), client -> client.post(path, "reason", WHY));
  }

  private static Callers.Effect one(String type) {
    return new Callers.Effect(type, 1);
  }

  private static String ibanOf(int holder) {
    return SampleIbans.of(1_000L + holder);
  }
}
