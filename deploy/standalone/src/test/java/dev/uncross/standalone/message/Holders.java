package dev.uncross.standalone.message;

import static dev.uncross.standalone.TestMarket.each;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.format.Json;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.standalone.TestMarket;
import dev.uncross.standalone.TestVenue;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import dev.uncross.testing.Eventually;
import java.util.List;
import java.util.Map;

/** A market whose holders have addresses. */
record Holders(TestMarket market) {
  static final Map<String, String> HOME =
      Map.of("street", "Molenpad 1", "postalCode", "0000 AA", "city", "Voorbeeld", "country", "NL");

  /** With 100 certificates and an IBAN; further details are names and values in turn. */
  Holders open(String accountId, Object... details) {
    Map<String, Object> account =
        Client.object(
            "accountId",
            accountId,
            "memberId",
            TestVenue.MEMBER,
            "name",
            "Holder " + accountId,
            "iban",
            TestMarket.ibanOf(accountId),
            "certificates",
            100);
    account.putAll(Client.object(details));
    market
        .operator()
        .send("POST", market.path() + "/accounts", Json.API.writeValueAsBytes(account))
        .ok();
    return this;
  }

  /** With an e-mail address and a postal one. */
  Holders mailed(String accountId, Language language) {
    return open(accountId, "email", email(accountId), "address", HOME, "language", language);
  }

  String email(String accountId) {
    return accountId + "@" + market.id() + ".example";
  }

  Reply amend(Client as, String accountId, Object... fields) {
    return as.send(
        "PATCH",
        market.path(accountId) + "/holder",
        Json.API.writeValueAsBytes(Client.object(fields)));
  }

  /** Some fields of each of an account's messages. */
  List<String> inbox(String accountId, String... fields) {
    return each(market.list("/accounts/" + accountId + "/messages"), fields).stream()
        .map(Received::spaced)
        .toList();
  }

  /** Until the kinds and deliveries are these. */
  void awaitInbox(String accountId, String... messages) {
    try {
      Eventually.until(
          "the inbox is as expected",
          () -> inbox(accountId, "kind", "delivery").equals(List.of(messages)));
    } catch (AssertionError never) {
      assertThat(inbox(accountId, "kind", "delivery")).containsExactly(messages);
    }
  }

  List<String> toDo(String kind) {
    return each(market.read("/to-do").get("items"), "kind", "count", "ids").stream()
        .filter(item -> item.startsWith(kind))
        .toList();
  }
}
