package dev.uncross.standalone.release;

import static dev.uncross.standalone.TestMarket.fields;
import static dev.uncross.standalone.TestMarket.ibanOf;

import dev.uncross.standalone.TestMarket;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import dev.uncross.testing.Eventually;
import java.util.Map;

/** The part of the story with suspensions, freezes, invitations and an alert. */
final class ControlsStory {
  static final String LINKED = "holder@example.org";
  private static final String WHY = "Looked into it";

  private final TestMarket market;
  private final Client operator;

  ControlsStory(TestMarket market) {
    this.market = market;
    this.operator = market.operator();
  }

  static Client as(Client operator, Object... claims) {
    return operator.as(fields(operator.post("/api/sandbox/tokens", claims).ok().json(), "token"));
  }

  /** Returns what its users keep, by name. */
  Map<String, String> play() {
    market
        .open("ann", 100, "0")
        .open("bob", 0, "5000.00")
        .open("cyd", 10, "0")
        .open("dee", 10, "0");
    operator.put(market.path() + "/order-limits", "collar", "0.5", "maxQuantity", 1000).ok();
    raiseAnAlert();
    suspend();
    freeze();
    as(operator, "subject", LINKED).post("/api/me/accounts", "code", invite("ann")).ok();
    invite("dee");
    operator.delete(market.path("dee") + "/link").ok();
    Reply placed =
        market.post(
            "/accounts/ann/orders?receipt=true",
            "side",
            "SELL",
            "quantity",
            1,
            "limitPrice",
            "11.00");
    return Map.of(
        "invitation", invite("bob"), "receipt.jws", fields(placed.ok().json(), "receipt"));
  }

  /** The buyer and the seller have the same IBAN. */
  private void raiseAnAlert() {
    operator.put(market.path("bob") + "/iban", "iban", ibanOf("ann"), "reason", WHY).ok();
    market.sell("ann", 50, "10.00");
    market.buy("bob", 50, "10.00");
    market.runRound();
    Client compliance = as(operator, "role", "compliance");
    String alerts = market.path() + "/alerts";
    Eventually.until("there is an alert", () -> !compliance.list(alerts).isEmpty());
    compliance.post(alerts + "/1/review", "outcome", "DISMISSED", "note", WHY).ok();
  }

  private void suspend() {
    operator.post("/api/members", "memberId", "other", "name", "Other Sample Broker").ok();
    operator.put(market.path("dee") + "/member", "memberId", "other", "reason", WHY).ok();
    market.sell("dee", 1, "12.00");
    operator.post("/api/members/other/suspension", "reason", WHY).ok();
    operator.delete("/api/members/other/suspension").ok();
    market.post("/suspension", "reason", "News is pending").ok();
    operator.delete(market.path() + "/suspension").ok();
  }

  private void freeze() {
    market.post("/accounts/bob/freeze", "reason", WHY).ok();
    operator.delete(market.path("bob") + "/freeze").ok();
    market.sell("cyd", 1, "12.00");
    market.post("/accounts/cyd/freeze", "reason", WHY).ok();
  }

  private String invite(String accountId) {
    return fields(market.post("/accounts/" + accountId + "/invitations").ok().json(), "code");
  }
}
