package dev.uncross.bench.simulation;

import static dev.uncross.bench.simulation.Callers.Effect.one;
import static java.util.stream.Collectors.joining;

import dev.uncross.bench.process.Child;
import dev.uncross.format.Times;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.standalone.client.SampleIbans;
import java.time.Duration;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A market's work: few accounts, so that requests meet, and a bit of everything. */
final class Business {
  static final String MARKET = "/api/markets/m";
  private static final int TRADERS = 12;

  /** With these, a dividend has more than one chunk. */
  private static final int SILENT_HOLDERS = 500;

  private static final Duration TRADING_TIME = Duration.ofSeconds(4);

  private static final String WHY = "Simulated";

  private final Nodes nodes;
  private final Callers callers;
  private final BankWork bank;
  private final IssuerWork issuer;
  private final AtomicInteger holders = new AtomicInteger();

  Business(Nodes nodes, Callers callers) {
    this.nodes = nodes;
    this.callers = callers;
    this.bank = new BankWork(callers);
    this.issuer = new IssuerWork(nodes, callers, bank);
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
    bank.receive(IntStream.range(0, TRADERS).mapToObj(Business::ibanOf), Money.parse("1000000.00"));
    issuer.begin();
    if (callers.expected.stream().anyMatch(write -> write.outcome() != Callers.Outcome.DONE)) {
      throw new IllegalStateException("The market did not open: " + callers.expected);
    }
    issuer.dividend();
  }

  Money bankBalance() {
    return bank.balance();
  }

  void doSomething(Random random) {
    int trader = random.nextInt(TRADERS);
    String account = MARKET + "/accounts/a" + trader;
    String amount = random.nextInt(1, 500) + ".00";
    int choice = random.nextInt(100);
    if (choice < 44) {
      order(random, account);
    } else if (choice < 57) {
      callers
          .asMember(
              one("CashWithdrawn"),
              client -> client.post(account + "/withdrawals", "amount", amount))
          .filter(payment -> random.nextBoolean())
          .ifPresent(
              payment ->
                  callers.correct(
                      MARKET
                          + "/payments/"
                          + payment.required("paymentId").asString()
                          + "/cancellation"));
    } else if (choice < 67) {
      callers
          .approved(
              one("CashDeposited"),
              client ->
                  client.post(account + "/deposits", "amount", amount, "iban", ibanOf(trader)))
          .ifPresent(
              deposit ->
                  callers.correct(
                      account
                          + "/deposits/"
                          + deposit.required("depositId").asString()
                          + "/reversal"));
    } else if (choice < 74) {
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
                  callers.correct(
                      MARKET + "/transfers/" + transfer.required("invoiceNumber") + "/reversal"));
    } else if (choice < 79) {
      callers.approved(
          one("CashCorrected"),
          client -> client.post(account + "/cash-corrections", "amount", "0.01", "reason", WHY));
    } else if (choice < 85) {
      bank.receive(
          Stream.of(ibanOf(trader), ibanOf(0)), Money.parse(amount).plus(Money.parse("0.50")));
    } else if (choice < 89) {
      bank.placeAStrangersMoney(random, "a" + trader);
    } else if (choice < 92) {
      bank.payOut();
    } else if (choice < 94) {
      issuer.offering(
          random,
          IntStream.range(0, 3)
              .mapToObj(i -> MARKET + "/accounts/a" + (trader + i) % TRADERS)
              .toList());
    } else if (choice < 96) {
      revokeTheLastRound();
    } else if (choice < 98) {
      importHolders(2);
    } else if (choice < 99) {
      callers.asOperator(
          one("AnnouncementPublished"),
          client -> client.post(MARKET + "/announcements", "title", "Sample notice", "text", WHY));
    } else {
      issuer.dividend();
    }
  }

  /**
   * Brings the clocks to the next thing on the market's schedule. An open book first gets time to
   * fill.
   */
  void moveOn() {
    JsonNode market = callers.read(MARKET);
    switch (market.required("phase").asString()) {
      case "OPEN" -> {
        Child.pause(TRADING_TIME);
        nodes.jumpTo(Times.parse(market.required("nextRoundAt").asString()).minusMillis(100));
      }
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

  private void revokeTheLastRound() {
    Integer last =
        nodes
            .sql()
            .queryForObject("select max(number) from query.round where volume > 0", Integer.class);
    if (last != null) {
      callers.correct(MARKET + "/rounds/" + last + "/revocation");
    }
  }

  private Optional<JsonNode> importHolders(int count) {
    int first = holders.getAndAdd(count);
    String register =
        IntStream.range(first, first + count)
            .mapToObj(
                i ->
                    "a%s,Sample Holder %s,%s,100000,%s\n"
                        .formatted(
                            i, i, ibanOf(i), i < TRADERS ? "a" + i + "@holders.example" : ""))
            .collect(joining("", "account,name,iban,certificates,email\n", ""));
    return callers.approved(
        new Callers.Effect("AccountOpened", count),
        client -> client.upload(MARKET + "/register-imports?memberId=" + Callers.MEMBER, register));
  }

  private static String ibanOf(int holder) {
    return SampleIbans.of(1_000L + holder);
  }
}
