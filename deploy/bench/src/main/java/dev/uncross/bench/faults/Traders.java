package dev.uncross.bench.faults;

import dev.uncross.bench.process.Child;
import dev.uncross.command.machinery.journal.Chunks;
import dev.uncross.format.Json;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import dev.uncross.standalone.client.SampleBank;
import dev.uncross.standalone.client.SampleIbans;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Clients that trade all through the run, and write down what they were told. */
final class Traders implements AutoCloseable {
  static final String MARKET = "/api/markets/m";

  /** Enough for a round of several chunks. */
  static final int ACCOUNTS = 1_500;

  private static final int THREADS = 6;

  /** Each as the event's type and the id that it must carry. */
  final Set<String> acknowledged = ConcurrentHashMap.newKeySet();

  final Set<String> refusedOrders = ConcurrentHashMap.newKeySet();

  private final Persistent api;
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
  private final AtomicLong orderNumbers = new AtomicLong();
  private List<CompletableFuture<Void>> trading = List.of();
  private volatile boolean stopping;

  Traders(Persistent api) {
    this.api = api;
  }

  void openMarket() {
    api.post("/api/members", "memberId", "broker", "name", "Sample Broker").ok();
    api.post(
            "/api/markets",
            "marketId",
            "m",
            "name",
            "Sample Market",
            "custodianIban",
            SampleIbans.of(1))
        .ok();
    var register = new StringBuilder("account,name,iban,certificates\n");
    var bank = new SampleBank(SampleIbans.of(1));
    for (int i = 0; i < ACCOUNTS; i++) {
      register.append("a%s,Sample Holder,%s,100000\n".formatted(i, ibanOf(i)));
      bank.book(Money.parse("1000000.00"), "Sample Holder", ibanOf(i), "Savings");
    }
    api.write(
            client ->
                client.upload(MARKET + "/register-imports?memberId=broker", register.toString()))
        .ok();
    String statement = bank.statement(LocalDate.of(2027, 1, 4));
    api.write(client -> client.upload(MARKET + "/bank-statements", statement)).ok();
  }

  void start(Random seeds) {
    stopping = false;
    trading =
        seeds
            .longs(THREADS)
            .mapToObj(seed -> CompletableFuture.runAsync(() -> trade(new Random(seed)), threads))
            .toList();
  }

  /** Returns when every request under way has its answer. */
  void stop() {
    stopping = true;
    trading.forEach(CompletableFuture::join);
  }

  /** An order for every account that has none. */
  void fillTheBook(Random random) {
    for (List<Integer> accounts : Chunks.of(IntStream.range(0, ACCOUNTS).boxed().toList(), 500)) {
      List<Map<String, Object>> orders =
          accounts.stream().map(account -> order(random, "accountId", "a" + account)).toList();
      JsonNode results =
          api.post(MARKET + "/order-batches", "orders", orders).ok().json().required("results");
      for (int i = 0; i < orders.size(); i++) {
        notePlacement(orders.get(i), results.get(i).required("status").asInt() == 201);
      }
    }
  }

  @Override
  public void close() {
    stopping = true;
    threads.shutdownNow();
  }

  private void trade(Random random) {
    while (!stopping) {
      int account = random.nextInt(ACCOUNTS);
      String path = MARKET + "/accounts/a" + account;
      switch (random.nextInt(4)) {
        case 0 ->
            note(
                "CashDeposited",
                "depositId",
                api.post(path + "/deposits", "amount", "5000.00", "iban", ibanOf(account)));
        case 1 ->
            note("CashWithdrawn", "paymentId", api.post(path + "/withdrawals", "amount", "1.00"));
        default -> placeAndPerhapsCancel(random, path);
      }
      Child.pause(Duration.ofMillis(random.nextInt(120)));
    }
  }

  private void placeAndPerhapsCancel(Random random, String account) {
    Map<String, Object> order = order(random);
    boolean placed =
        api.write(
                client ->
                    client.send("POST", account + "/orders", Json.API.writeValueAsBytes(order)))
            .isOk();
    notePlacement(order, placed);
    if (placed && random.nextBoolean()) {
      note(
          "OrderCancelled",
          "orderId",
          api.write(client -> client.delete(account + "/orders/" + order.get("orderId"))));
    }
  }

  private Map<String, Object> order(Random random, Object... more) {
    boolean buys = random.nextBoolean();
    Map<String, Object> order = Client.object(more);
    order.putAll(
        Client.object(
            "orderId",
            "o" + orderNumbers.incrementAndGet(),
            "side",
            buys ? "BUY" : "SELL",
            "quantity",
            random.nextInt(1, 20),
            "limitPrice",
            new Price(random.nextInt(40) + (buys ? 6190L : 6170L))));
    return order;
  }

  private void notePlacement(Map<String, Object> order, boolean accepted) {
    (accepted ? acknowledged : refusedOrders).add("OrderPlaced " + order.get("orderId"));
  }

  private void note(String type, String idField, Reply reply) {
    if (reply.isOk()) {
      acknowledged.add(type + " " + reply.json().required(idField).asString());
    }
  }

  private static String ibanOf(int account) {
    return SampleIbans.of(1_000L + account);
  }
}
