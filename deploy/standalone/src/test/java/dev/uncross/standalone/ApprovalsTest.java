package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static dev.uncross.testing.Camt.credit;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.format.Json;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import dev.uncross.standalone.client.SampleIbans;
import dev.uncross.testing.Camt;
import dev.uncross.testing.Concurrently;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Dry runs and approvals, as every write meets them over HTTP. */
class ApprovalsTest {
  private static final Pattern WAITS =
      Pattern.compile(
          ".*/(orders|order-(batches|imports|limits)|replacement|member|account-move|deposits|withdrawals|iban|transfers|dividends|register-imports|bank-statements|payment-reports|payout-files|assignment|return|split|reopening|reversal|cancellation|[a-z]+-corrections|custodian-iban|issued-certificates|difference|rounds|rule-changes)(\\?.*)?");

  @AutoClose
  private static final TestVenue venue = TestVenue.at(TestVenue.MONDAY, "uncross.approvals", true);

  private final TestMarket market = venue.market();
  private final Client second = venue.as(new Caller(Role.OPERATOR, "second", null, null, null));
  private final Set<String> tried = new TreeSet<>();

  @Test
  void everyWriteCanBeTriedAndEachWeightyOneWaitsForASecondOperator() {
    String a = market.path("a");
    String m = market.path();
    String iban = TestMarket.ibanOf("a");
    Map<String, Object> why = Map.of("reason", "A slip");
    write("POST", "/api/members", Map.of("memberId", "west", "name", "West"));
    write(
        "POST",
        "/api/markets",
        Map.of("marketId", "other", "name", "Other", "custodianIban", iban));
    write("PUT", m + "/custodian-iban", Map.of("iban", market.custodian()));
    write("PUT", m + "/issued-certificates", Map.of("certificates", 100));
    write("PUT", m + "/technical-mid-price", Map.of("price", "10.00"));
    write(
        "POST",
        m + "/register-imports?memberId=broker",
        "account,name,iban,certificates\na,Zoë," + iban + ",10\n");
    write("POST", m + "/accounts", Map.of("accountId", "b", "memberId", "broker", "name", "B"));
    write("PUT", a + "/holder", Map.of("name", "Zoë Sample"));
    write("PUT", a + "/iban", Map.of("iban", iban, "reason", "Checked"));
    write(
        "POST",
        a
            + "/deposits/"
            + fields(
                write("POST", a + "/deposits", Map.of("amount", "5.00", "iban", iban)), "depositId")
            + "/reversal",
        why);
    write(
        "POST",
        m + "/bank-statements",
        market
            .camt()
            .of(
                "0",
                "130.00",
                credit("100.00", iban, "x"),
                credit("30.00", SampleIbans.of(5), "x")));
    String line = m + "/suspense/" + fields(market.list("/suspense").get(0), "lineId");
    write("POST", line + "/assignment", Map.of("to", "VENUE"));
    write("POST", line + "/reopening", why);
    write(
        "POST",
        m
            + "/suspense/"
            + fields(
                write("POST", line + "/split", Map.of("amounts", List.of(10, 20))), "lineIds/0")
            + "/return",
        "");
    String payment =
        fields(write("POST", a + "/withdrawals", Map.of("amount", "1.00")), "paymentId");
    write("POST", m + "/payments/" + payment + "/cancellation", why);
    write(
        "POST",
        m + "/payment-reports",
        Camt.rejection(fields(write("POST", m + "/payout-files", ""), "messageId"), "FF01"));
    write(
        "POST",
        m + "/bank-statements",
        Camt.file(market.camt().statement("2027-01-06", "131.00", "131.00")));
    write("POST", m + "/reconciliation/difference", why);
    write("POST", a + "/cash-corrections", Map.of("amount", "-1.00", "reason", "A slip"));
    write("POST", a + "/holding-corrections", Map.of("certificates", 1, "reason", "A slip"));
    write(
        "POST", m + "/transfers", Map.of("from", "a", "to", "b", "quantity", 1, "ground", "GIFT"));
    write("POST", m + "/transfers/1/reversal", why);
    write(
        "POST",
        m + "/dividends",
        Map.of(
            "amountPerCertificate", "1", "recordAt", TestVenue.MONDAY, "payAt", TestVenue.MONDAY));
    write("POST", m + "/dividends/1/cancellation", why);
    Map<String, Object> order =
        Map.of("orderId", "o", "side", "SELL", "quantity", 1, "limitPrice", "10.00");
    write("POST", a + "/orders", order);
    write("DELETE", a + "/orders/o", "");
    write(
        "POST",
        m + "/order-batches",
        Map.of(
            "orders",
            List.of(
                Map.of(
                    "accountId",
                    "a",
                    "orderId",
                    "p",
                    "side",
                    "SELL",
                    "quantity",
                    1,
                    "limitPrice",
                    "10.00"))));
    write("POST", a + "/orders/p/cancellation", Map.of("ground", "LAW"));
    write("POST", m + "/order-imports", "account,side,quantity,limit,orderId\na,sell,1,10,q\n");
    write(
        "POST",
        a + "/orders/q/replacement",
        Map.of("side", "SELL", "quantity", 2, "limitPrice", "11.00"));
    write("POST", m + "/members/broker/order-cancellation", "");
    write("PUT", m + "/order-limits", Map.of("maxQuantity", 5));
    for (String control :
        List.of(m + "/suspension", a + "/freeze", "/api/members/west/suspension")) {
      write("POST", control, why);
      write("DELETE", control, "");
    }
    write("PUT", a + "/member", Map.of("memberId", "west", "reason", "Asked for"));
    write(
        "POST",
        m + "/members/west/account-move",
        Map.of("memberId", "broker", "reason", "Asked for"));
    write(
        "POST",
        m + "/rule-changes",
        Map.of(
            "ruleChangeId",
            "r",
            "rules",
            Client.object("priceBand", null),
            "effectiveDate",
            "2027-03-01"));
    write("POST", "/api/members/west/objection", Map.of("ruleChangeId", "r"));
    write("POST", m + "/accounts/b/closure", "");
    write("POST", m + "/book/close", why);
    write("POST", m + "/rounds", "");
    venue.settle();
    write("POST", m + "/book/open", why);
    write("POST", "/api/projections/depth/rebuild", "");

    assertThat(
            venue.routes().stream()
                .filter(
                    route ->
                        route.matches(
                            "(?!GET).* /api/(?!sandbox|approvals).*(?<!erasure|review|invitations|invitation-files|link|me/accounts)")))
        .allMatch(
            route ->
                tried.stream()
                    .anyMatch(
                        path -> path.matches(route.replaceAll("\\{\\w+}", "[^/]+") + "(\\?.*)?")));
    assertThat(each(market.list("/accounts/a/statement"), "kind", "reason"))
        .contains(
            "DEPOSIT_REVERSED A slip",
            "PAYMENT_CANCELLED A slip",
            "CASH_CORRECTION A slip",
            "HOLDING_CORRECTION A slip",
            "TRANSFER_REVERSED A slip",
            "DIVIDEND_CANCELLED A slip");
    assertThat(fields(market.read("/audit/verification"), "findings")).isEqualTo("[]");
  }

  @Test
  void theListAndTheJournalNameBothPeopleAndARepeatMakesNoSecondProposal() {
    Supplier<Reply> propose =
        () ->
            venue
                .operator
                .with("Idempotency-Key", "k")
                .post(
                    market.path() + "/accounts",
                    "accountId",
                    "a",
                    "memberId",
                    "broker",
                    "name",
                    "Zoë",
                    "certificates",
                    5);
    String id = fields(propose.get().json(), "approvalId");
    String approval = "/api/approvals/" + id;

    assertThat(
            fields(
                venue.operator.read(approval),
                "status",
                "proposedBy",
                "request/account/name",
                "dryRun/certificates"))
        .isEqualTo("PENDING operator:test Zoë 5");
    assertThat(venue.operator.post(approval + "/approval").code()).isEqualTo("OWN_PROPOSAL");
    assertThat(second.post(approval + "/approval?dryRun=true").status()).isEqualTo(201);
    assertThat(Concurrently.run(4, i -> second.post(approval + "/approval").status()))
        .containsExactlyInAnyOrder(201, 409, 409, 409);
    assertThat(propose.get().status() + " " + fields(propose.get().json(), "approvalId"))
        .isEqualTo("202 " + id);
    assertThat(
            each(
                venue.operator.list("/api/audit/events?stream=venue/approvals/" + id),
                "type",
                "actor"))
        .containsExactly("WriteProposed operator:test", "ProposalApproved operator:second");
    assertThat(
            each(venue.operator.list("/api/approvals?status=APPROVED"), "approvalId", "decidedBy"))
        .contains(id + " operator:second");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dryrun=true", "dry_run=true", "dryRun=ture", "dryRun"})
  void aMistypedDryRunIsNotCarriedOut(String query) {
    assertThat(market.post("/book/close?" + query, "reason", "x").code())
        .isEqualTo("INVALID_REQUEST");
  }

  /** Tries a write, makes it, approves it if it waits, and returns its answer. */
  private JsonNode write(String method, String path, Object body) {
    tried.add(method + " " + path);
    byte[] bytes =
        body instanceof String text ? text.getBytes(UTF_8) : Json.API.writeValueAsBytes(body);
    Client keyed =
        venue.operator.with(
            "Idempotency-Key", "write-" + venue.count("WriteProposed") + "-" + tried.size());
    String before = stored();
    Reply dryRun =
        keyed.send(method, path + (path.contains("?") ? "&" : "?") + "dryRun=true", bytes).ok();
    assertThat(stored()).as(path).isEqualTo(before);

    Reply real = keyed.send(method, path, bytes).ok();
    assertThat(real.json().has("approvalId"))
        .as(path)
        .isEqualTo(WAITS.matcher(path).matches() && !path.matches(".*/orders/.*/cancellation"));
    if (real.json().has("approvalId")) {
      assertThat(real.status()).isEqualTo(202);
      real = second.post("/api/approvals/" + fields(real.json(), "approvalId") + "/approval").ok();
    }
    assertThat(real.status()).as(path).isEqualTo(dryRun.status());
    assertThat(real.json().propertyNames()).as(path).isEqualTo(dryRun.json().propertyNames());
    return real.json();
  }

  private static String stored() {
    return venue.sql.queryForObject(
        "select concat_ws(' ', (select position from journal.head), (select count(*) from personal.detail), (select count(*) from journal.answer))",
        String.class);
  }

  @Test
  void theApproverSeesWhatGoesAndWhatItWas() {
    String id =
        venue
            .operator
            .post(
                "/api/markets",
                "marketId",
                "band",
                "name",
                "Band",
                "custodianIban",
                SampleIbans.of(88),
                "rules",
                Map.of("priceBand", "0.1"))
            .ok()
            .json()
            .get("marketId")
            .asString();
    Reply proposed =
        venue
            .operator
            .post(
                "/api/markets/" + id + "/rule-changes",
                "rules",
                Client.object("priceBand", null),
                "urgentGround",
                "A test")
            .ok();
    String review =
        venue
            .operator
            .with("Uncross-Typed", "&")
            .get(
                "/tasks/approve?of="
                    + proposed.json().get("approvalId").asString()
                    + "&minPosition="
                    + proposed.headers().firstValue("Journal-Position").orElseThrow())
            .ok()
            .text();
    assertThat(review.replaceAll("(<[^>]*>|\\s)+", " "))
        .contains("Change the rules", "Price band None was 10%", "A test")
        .doesNotContain("Standard fee");
  }
}
