package dev.uncross.bench;

import static java.util.stream.Collectors.joining;

import dev.uncross.bench.process.Child;
import dev.uncross.format.Times;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.standalone.client.SampleBank;
import dev.uncross.standalone.client.SampleIbans;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * A market whose even accounts buy and whose odd accounts sell, so that all trade in every round.
 */
record BenchMarket(BenchVenue venue, String id, int accounts) {
  private static final int ROWS_PER_FILE = 50_000;
  private static final int BATCH = 1_000;

  String path() {
    return "/api/markets/" + id;
  }

  String ordersOf(String accountId) {
    return path() + "/accounts/" + accountId + "/orders";
  }

  /** Opens the accounts from register files, and returns the seconds until all are visible. */
  double open() {
    return open(/* withEmail= */ false);
  }

  double open(boolean withEmail) {
    venue
        .operator
        .post("/api/markets", "marketId", id, "name", "Sample Market", "custodianIban", custodian())
        .ok();
    List<String> files =
        files()
            .map(
                rows ->
                    rows.mapToObj(
                            i ->
                                "a"
                                    + i
                                    + ",Sample Holder "
                                    + i
                                    + ","
                                    + ibanOf(i)
                                    + ",1000"
                                    + (withEmail ? ",a" + i + "@holder.example\n" : "\n"))
                        .collect(
                            joining(
                                "",
                                "account,name,iban,certificates" + (withEmail ? ",email\n" : "\n"),
                                "")))
            .toList();
    return Report.seconds(
        () -> {
          files.forEach(
              file ->
                  venue
                      .operator
                      .upload(path() + "/register-imports?memberId=" + BenchVenue.MEMBER, file)
                      .ok());
          venue.settle();
        });
  }

  /** Gives the buyers their cash, from bank statements. */
  void fund() {
    var bank = new SampleBank(custodian());
    files()
        .forEach(
            rows -> {
              rows.filter(i -> i % 2 == 0)
                  .forEach(
                      i ->
                          bank.book(
                              Money.parse("50000.00"), "Sample Holder", ibanOf(i), "Savings"));
              venue
                  .operator
                  .upload(path() + "/bank-statements", bank.statement(LocalDate.of(2027, 1, 4)))
                  .ok();
            });
    venue.settle();
  }

  void place(Wire wire, int account) {
    wire.send("POST", ordersOf("a" + account), "{" + orderOf(account) + "}");
  }

  /** Places every account's order by itself, and returns the seconds until all are visible. */
  double placeSingly(int clients) {
    return Report.seconds(
        () -> {
          new Load(venue.port, venue.memberToken, clients).flatOut(accounts, this::place);
          venue.settle();
        });
  }

  /** Returns the seconds until all that a write sets going is visible. */
  double timed(String route, Object... fields) {
    return Report.seconds(
        () -> {
          venue.operator.post(path() + route, fields).ok();
          venue.settle();
        });
  }

  double payDividend() {
    JsonNode now = venue.operator.read("/api/sandbox/clock").required("now");
    return timed("/dividends", "amountPerCertificate", "1.2345", "recordAt", now, "payAt", now);
  }

  /** Places every account's order in batches, and returns the seconds until all are visible. */
  double placeInBatches() {
    return Report.seconds(
        () -> {
          new Load(venue.port, venue.memberToken, 4)
              .flatOut((accounts + BATCH - 1) / BATCH, this::placeBatch);
          venue.settle();
        });
  }

  /**
   * Runs the scheduled round, and returns the seconds from the close until all of it is visible.
   */
  double runRound() {
    String roundAt = venue.operator.read(path()).required("nextRoundAt").asString();
    venue.moveTo(Times.parse(roundAt).minusMillis(1).toString());
    double seconds = Report.seconds(() -> venue.moveTo(roundAt));
    List<JsonNode> rounds = venue.operator.list(path() + "/rounds");
    if (rounds.get(rounds.size() - 1).required("settledExecutions").asInt() != accounts) {
      throw new IllegalStateException("Not every account traded: " + rounds.get(rounds.size() - 1));
    }
    venue.moveTo(venue.operator.read(path()).required("opensAt").asString());
    return seconds;
  }

  void closeBook() {
    venue.operator.post(path() + "/book/close", "reason", "Benchmark").ok();
  }

  /**
   * Runs a round on the closed book, and returns the seconds until all of it is visible. Then opens
   * the book.
   */
  double runRoundByHand() {
    double seconds =
        Report.seconds(
            () -> {
              String round =
                  path()
                      + "/rounds/"
                      + venue
                          .operator
                          .post(path() + "/rounds")
                          .ok()
                          .json()
                          .required("number")
                          .asInt();
              while (!venue.operator.get(round).text().contains("SETTLED")) {
                Child.pause(Duration.ofMillis(10));
              }
            });
    venue.operator.post(path() + "/book/open", "reason", "Benchmark").ok();
    return seconds;
  }

  String custodian() {
    return SampleIbans.of(1 + Math.floorMod(id.hashCode(), 997));
  }

  /** Two hundred price levels, all of which cross at 62.00. */
  private static String orderOf(int account) {
    int step = account / 2 % 100;
    boolean buys = account % 2 == 0;
    return "\"side\":\""
        + (buys ? "BUY" : "SELL")
        + "\",\"quantity\":10,\"limitPrice\":\""
        + new Price(buys ? 6200 + step : 6200 - step)
        + "\"";
  }

  private void placeBatch(Wire wire, int batch) {
    String body =
        IntStream.range(batch * BATCH, Math.min(accounts, (batch + 1) * BATCH))
            .mapToObj(i -> "{\"accountId\":\"a" + i + "\"," + orderOf(i) + "}")
            .collect(joining(",", "{\"orders\":[", "]}"));
    if (wire.send("POST", path() + "/order-batches", body).contains("\"code\"")) {
      throw new IllegalStateException("An order of batch " + batch + " was refused");
    }
  }

  private Stream<IntStream> files() {
    return IntStream.iterate(0, from -> from < accounts, from -> from + ROWS_PER_FILE)
        .mapToObj(from -> IntStream.range(from, Math.min(accounts, from + ROWS_PER_FILE)));
  }

  static String ibanOf(int account) {
    return SampleIbans.of(1_000L + account);
  }
}
