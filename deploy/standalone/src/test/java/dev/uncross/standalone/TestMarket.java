package dev.uncross.standalone;

import static java.util.stream.Collectors.joining;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import dev.uncross.standalone.client.SampleIbans;
import dev.uncross.testing.Camt;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import tools.jackson.databind.JsonNode;

/** One market of a sandbox, used as its operator, whose client changes with a restart. */
public record TestMarket(Supplier<Client> client, String id) {

  public static String ibanOf(String accountId) {
    return SampleIbans.of(Integer.toUnsignedLong(accountId.hashCode()) + 10);
  }

  /** The values of some fields, joined by spaces; a field can be a path such as {@code bids/0}. */
  public static String fields(JsonNode json, String... names) {
    return Arrays.stream(names)
        .map(name -> json.requiredAt("/" + name))
        .map(value -> value.isString() ? value.asString() : value.toString())
        .collect(joining(" "));
  }

  public static List<String> each(Iterable<JsonNode> items, String... names) {
    return StreamSupport.stream(items.spliterator(), false)
        .map(item -> fields(item, names))
        .toList();
  }

  public Client operator() {
    return client.get();
  }

  public String custodian() {
    return ibanOf("custodian of " + id);
  }

  public Camt camt() {
    return new Camt(custodian());
  }

  public String path() {
    return "/api/markets/" + id;
  }

  public String path(String accountId) {
    return path() + "/accounts/" + accountId;
  }

  public Client participant(String accountId) {
    return operator()
        .as(
            TestVenue.KEY.token(
                new Caller(Role.PARTICIPANT, "test", null, id, accountId), Duration.ofHours(1)));
  }

  public Reply post(String suffix, Object... fields) {
    return operator().post(path() + suffix, fields);
  }

  public JsonNode read(String suffix) {
    return operator().read(path() + suffix);
  }

  public List<JsonNode> list(String suffix) {
    return operator().list(path() + suffix);
  }

  /** Opens an account with an IBAN, and deposits its cash unless that is "0". */
  public TestMarket open(String accountId, long certificates, String cash) {
    post(
            "/accounts",
            "accountId",
            accountId,
            "memberId",
            TestVenue.MEMBER,
            "name",
            "Holder " + accountId,
            "iban",
            ibanOf(accountId),
            "certificates",
            certificates)
        .ok();
    if (!cash.equals("0")) {
      deposit(accountId, cash).ok();
    }
    return this;
  }

  /** Opens accounts whose ids are the prefix and a number from 0. */
  public TestMarket openMany(String prefix, int count, long certificates) {
    String rows =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    prefix
                        + i
                        + ",Holder "
                        + i
                        + ","
                        + ibanOf(prefix + i)
                        + ","
                        + certificates
                        + "\n")
            .collect(joining());
    operator()
        .upload(
            path() + "/register-imports?memberId=" + TestVenue.MEMBER,
            "account,name,iban,certificates\n" + rows)
        .ok();
    return this;
  }

  public Reply deposit(String accountId, String amount) {
    return post(
        "/accounts/" + accountId + "/deposits", "amount", amount, "iban", ibanOf(accountId));
  }

  public Reply order(String accountId, String side, long quantity, String limit) {
    return post(
        "/accounts/" + accountId + "/orders",
        "side",
        side,
        "quantity",
        quantity,
        "limitPrice",
        limit);
  }

  /** Places an order that must be accepted, and returns its id. */
  public String buy(String accountId, long quantity, String limit) {
    return order(accountId, "BUY", quantity, limit).ok().json().get("orderId").asString();
  }

  public String sell(String accountId, long quantity, String limit) {
    return order(accountId, "SELL", quantity, limit).ok().json().get("orderId").asString();
  }

  public String account(String accountId, String... names) {
    return fields(read("/accounts/" + accountId), names);
  }

  /** Closes the book, runs a round to its end and opens the book again. */
  public JsonNode runRound() {
    post("/book/close", "reason", "test").ok();
    int number = post("/rounds").ok().json().get("number").asInt();
    operator()
        .post("/api/sandbox/clock", "to", operator().read("/api/sandbox/clock").get("now"))
        .ok();
    post("/book/open", "reason", "test").ok();
    return read("/rounds/" + number);
  }

  public Reply importStatement(String xml) {
    return operator().upload(path() + "/bank-statements", xml);
  }
}
