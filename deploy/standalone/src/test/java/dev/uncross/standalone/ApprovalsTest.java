package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static dev.uncross.testing.Camt.credit;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.format.Json;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.document.PdfSheet;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import dev.uncross.standalone.client.SampleIbans;
import dev.uncross.testing.Camt;
import dev.uncross.testing.Concurrently;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Dry runs and approvals, as every write meets them over HTTP. */
class ApprovalsTest {
  private static final Pattern WAITS =
      Pattern.compile(
          ".*/(orders|order-(batches|imports|limits)|replacement|member|account-move|deposits|withdrawals|iban|transfers|dividends|register-imports|bank-statements|payment-reports|payout-files|assignment|return|split|opening-cash|reopening|reversal|revocation|cancellation|[a-z]+-corrections|custodian-iban|issued-certificates|difference|rounds|rule-changes|issuer|offerings|offerings/\\d+/(closure|payments)|applications/\\d+)(\\?.*)?");
  private static final Pattern WRITES =
      Pattern.compile(
          "(?!GET).* /api/(?!sandbox|approvals).*(?<!erasure|review|invitations|invitation-files|invitation-mailings|letter-files|copy|link|me/accounts|account-requests)");
  private static final String IBAN = TestMarket.ibanOf("a");
  private static final Map<String, Object> WHY = Map.of("reason", "A slip");

  @AutoClose
  private static final TestVenue venue = TestVenue.at(TestVenue.MONDAY, "uncross.approvals", true);

  private final TestMarket market = venue.market();
  private final Client second = venue.as(new Caller(Role.OPERATOR, "second", null, null, null));
  private final List<String> tried = new ArrayList<>();

  /** The endings of the routes that a test puts through {@link #write}, in all their methods. */
  @Retention(RetentionPolicy.RUNTIME)
  private @interface Tries {
    String[] value();
  }

  @AfterEach
  void theTestTriedWhatItSaysAndLeftTheJournalSound(TestInfo test) {
    Tries tries = test.getTestMethod().orElseThrow().getAnnotation(Tries.class);
    if (tries != null) {
      assertThat(routesOf(tries)).isNotEmpty().allMatch(this::wasTried);
      assertThat(fields(market.read("/audit/verification"), "findings")).isEqualTo("[]");
    }
  }

  @Test
  void everyWriteIsTriedByOneOfTheseTests() {
    List<String> covered =
        Stream.of(ApprovalsTest.class.getDeclaredMethods())
            .map(test -> test.getAnnotation(Tries.class))
            .filter(Objects::nonNull)
            .flatMap(ApprovalsTest::routesOf)
            .toList();
    assertThat(writeRoutes()).isNotEmpty().isSubsetOf(covered);
  }

  @Test
  @Tries({
    "/markets",
    "/custodian-iban",
    "/custodian-name",
    "/issued-certificates",
    "/technical-mid-price"
  })
  void aMarketsSettingsCanBeTriedAndTheWeightyOnesWaitForASecondOperator() {
    write(
        "POST",
        "/api/markets",
        Map.of("marketId", "other", "name", "Other", "custodianIban", IBAN));
    write("PUT", market.path() + "/custodian-iban", Map.of("iban", market.custodian()));
    write("PUT", market.path() + "/custodian-name", Map.of("name", "Sample Custody Foundation"));
    write("PUT", market.path() + "/issued-certificates", Map.of("certificates", 100));
    write("PUT", market.path() + "/technical-mid-price", Map.of("price", "10.00"));
  }

  @Test
  @Tries({"/register-imports", "/accounts", "/holder", "/iban", "/{accountId}/closure"})
  void changesToTheRegisterCanBeTriedAndTheWeightyOnesWait() {
    String a = importHolder();
    write("PUT", a + "/holder", Map.of("name", "Zoë Sample"));
    write("PATCH", a + "/holder", Map.of("language", "nl"));
    write("PUT", a + "/iban", Map.of("iban", IBAN, "reason", "Checked"));
    write("POST", openEmptyAccount() + "/closure", "");
  }

  @Test
  @Tries({
    "/announcements",
    "/translations",
    "/documents",
    "/documents/{documentId}",
    "/announcements/{number}/withdrawal",
    "/contact",
    "/bounces"
  })
  void messagesCanBeTriedAndDoNotWait() throws IOException {
    String a = importHolder();
    String announcements = market.path() + "/announcements";
    write("POST", announcements, Map.of("title", "Meeting", "text", "Come."));
    write(
        "POST",
        announcements + "/1/translations",
        Map.of("language", "nl", "title", "Vergadering", "text", "Kom."));
    try (var sheet = new PdfSheet("Agenda", "en")) {
      byte[] pdf = sheet.finish();
      write("POST", announcements + "/1/documents?title=Agenda", pdf);
      assertThat(venue.anonymous().get(market.path() + "/documents/1-1").bytes()).isEqualTo(pdf);
    }
    write("DELETE", market.path() + "/documents/1-1", "");
    assertThat(venue.anonymous().get(market.path() + "/documents/1-1").status()).isEqualTo(404);
    write("POST", announcements + "/1/withdrawal", WHY);
    write("PUT", "/api/members/broker/contact", Map.of("email", "desk@example.org"));
    write("PATCH", a + "/holder", Map.of("email", "a@example.org"));
    write("POST", a + "/bounces", Map.of());
  }

  @Test
  @Tries({"/deposits", "/deposits/{depositId}/reversal"})
  void aDepositAndItsReversalCanBeTriedAndWait() {
    String deposits = importHolder() + "/deposits";
    JsonNode deposit = write("POST", deposits, Map.of("amount", "5.00", "iban", IBAN));
    write("POST", deposits + "/" + fields(deposit, "depositId") + "/reversal", WHY);
    assertThat(movements()).contains("DEPOSIT_REVERSED A slip");
  }

  @Test
  @Tries({"/register-imports", "/bank-statements", "/opening-cash"})
  void openingCashAndItsConfirmationCanBeTriedAndWait() {
    write(
        "POST",
        market.path() + "/register-imports?memberId=broker&openingCash=true",
        "account,name,iban,certificates,cash\na,Zoë,,1,30\n");
    importStatement(market.camt().of("30.00", "30.00"));
    write(
        "POST",
        market.path()
            + "/suspense/"
            + fields(market.list("/suspense").get(0), "lineId")
            + "/opening-cash",
        Map.of());
    assertThat(each(market.list("/deposits"), "status")).containsExactly("CONFIRMED");
  }

  @Test
  @Tries({"/bank-statements", "/assignment", "/reopening", "/split", "/return"})
  void aStatementAndTheWorkOnItsSuspenseCanBeTriedAndWait() {
    importStatement(market.camt().of("0", "30.00", credit("30.00", SampleIbans.of(5), "x")));
    String suspense = market.path() + "/suspense/";
    String line = suspense + fields(market.list("/suspense").get(0), "lineId");
    write("POST", line + "/assignment", Map.of("to", "VENUE"));
    write("POST", line + "/reopening", WHY);
    JsonNode split = write("POST", line + "/split", Map.of("amounts", List.of(10, 20)));
    write("POST", suspense + fields(split, "lineIds/0") + "/return", "");
  }

  @Test
  @Tries({"/withdrawals", "/payments/{paymentId}/cancellation"})
  void aWithdrawalAndItsCancellationCanBeTriedAndWait() {
    JsonNode payment = write("POST", fundedHolder() + "/withdrawals", Map.of("amount", "1.00"));
    write(
        "POST", market.path() + "/payments/" + fields(payment, "paymentId") + "/cancellation", WHY);
    assertThat(movements()).contains("PAYMENT_CANCELLED A slip");
  }

  @Test
  @Tries({"/payout-files", "/payment-reports"})
  void aPayoutFileAndTheBanksReportOnItCanBeTriedAndWait() {
    write("POST", fundedHolder() + "/withdrawals", Map.of("amount", "1.00"));
    JsonNode file = write("POST", market.path() + "/payout-files", "");
    write(
        "POST",
        market.path() + "/payment-reports",
        Camt.rejection(fields(file, "messageId"), "FF01"));
  }

  @Test
  @Tries({"/reconciliation/difference", "/cash-corrections", "/holding-corrections"})
  void correctionsCanBeTriedAndWait() {
    String a = fundedHolder();
    importStatement(Camt.file(market.camt().statement("2027-01-06", "101.00", "101.00")));
    write("POST", market.path() + "/reconciliation/difference", WHY);
    write("POST", a + "/cash-corrections", Map.of("amount", "-1.00", "reason", "A slip"));
    write("POST", a + "/holding-corrections", Map.of("certificates", 1, "reason", "A slip"));
    assertThat(movements()).contains("CASH_CORRECTION A slip", "HOLDING_CORRECTION A slip");
  }

  @Test
  @Tries({"/transfers", "/transfers/{invoiceNumber}/reversal"})
  void aTransferAndItsReversalCanBeTriedAndWait() {
    fundedHolder();
    openEmptyAccount();
    write(
        "POST",
        market.path() + "/transfers",
        Map.of("from", "a", "to", "b", "quantity", 1, "ground", "GIFT"));
    write("POST", market.path() + "/transfers/1/reversal", WHY);
    assertThat(movements()).contains("TRANSFER_REVERSED A slip");
  }

  @Test
  @Tries({"/dividends", "/dividends/{number}/cancellation"})
  void aDividendAndItsCancellationCanBeTriedAndWait() {
    importHolder();
    write(
        "POST",
        market.path() + "/dividends",
        Map.of(
            "amountPerCertificate", "1", "recordAt", TestVenue.MONDAY, "payAt", TestVenue.MONDAY));
    write("POST", market.path() + "/dividends/1/cancellation", WHY);
    assertThat(movements()).contains("DIVIDEND_CANCELLED A slip");
  }

  @Test
  @Tries({
    "/orders",
    "/orders/{orderId}",
    "/order-batches",
    "/orders/{orderId}/cancellation",
    "/order-imports",
    "/replacement",
    "/order-cancellation",
    "/order-limits"
  })
  void ordersAndTheirLimitsCanBeTriedAndWaitButACancellationDoesNotWait() {
    String orders = importHolder() + "/orders";
    write(
        "POST",
        orders,
        Map.of("orderId", "o", "side", "SELL", "quantity", 1, "limitPrice", "10.00"));
    write("DELETE", orders + "/o", "");
    Map<String, Object> batched =
        Map.of(
            "accountId", "a", "orderId", "p", "side", "SELL", "quantity", 1, "limitPrice", "10.00");
    write("POST", market.path() + "/order-batches", Map.of("orders", List.of(batched)));
    write("POST", orders + "/p/cancellation", Map.of("ground", "LAW"));
    write(
        "POST",
        market.path() + "/order-imports",
        "account,side,quantity,limit,orderId\na,sell,1,10,q\n");
    write(
        "POST",
        orders + "/q/replacement",
        Map.of("side", "SELL", "quantity", 2, "limitPrice", "11.00"));
    write("POST", market.path() + "/members/broker/order-cancellation", "");
    write("PUT", market.path() + "/order-limits", Map.of("maxQuantity", 5));
  }

  @Test
  @Tries({"/suspension", "/freeze"})
  void aSuspensionOrFreezeAndItsEndCanBeTriedAndDoNotWait() {
    for (String control :
        List.of(
            market.path() + "/suspension",
            importHolder() + "/freeze",
            "/api/members/" + admitMember() + "/suspension")) {
      write("POST", control, WHY);
      write("DELETE", control, "");
    }
  }

  @Test
  @Tries({"/members", "/member", "/account-move"})
  void movingAccountsToAnotherMemberCanBeTriedAndWaits() {
    String member = admitMember();
    write("PUT", importHolder() + "/member", Map.of("memberId", member, "reason", "Asked for"));
    write(
        "POST",
        market.path() + "/members/" + member + "/account-move",
        Map.of("memberId", "broker", "reason", "Asked for"));
  }

  @Test
  @Tries("/termination")
  void theEndOfAMembershipCanBeTriedAndDoesNotWait() {
    write("POST", "/api/members/" + admitMember() + "/termination", WHY);
  }

  @Test
  @Tries({"/rule-changes", "/objection", "/{ruleChangeId}/withdrawal"})
  void aRuleChangeAnObjectionAndAWithdrawalCanBeTriedAndOnlyTheChangeWaits() {
    String member = admitMember();
    write(
        "POST",
        market.path() + "/rule-changes",
        Map.of(
            "ruleChangeId",
            "r",
            "rules",
            Client.object("priceBand", null),
            "effectiveDate",
            "2027-03-01"));
    write("POST", "/api/members/" + member + "/objection", Map.of("ruleChangeId", "r"));
    write("POST", market.path() + "/rule-changes/r/withdrawal", WHY);
    assertThat(each(market.list("/rule-changes"), "inEffect", "withdrawalReason"))
        .containsExactly("false A slip");
  }

  @Test
  @Tries({"/book/close", "/rounds", "/book/open"})
  void theStepsOfARoundCanBeTriedAndOnlyRunningItWaits() {
    write("POST", market.path() + "/book/close", WHY);
    write("POST", market.path() + "/rounds", "");
    venue.settle();
    write("POST", market.path() + "/book/open", WHY);
  }

  @Test
  @Tries("/rounds/{number}/revocation")
  void aRevocationCanBeTriedAndWaits() {
    write(
        "POST",
        importHolder() + "/orders",
        Map.of("side", "SELL", "quantity", 1, "limitPrice", "10.00"));
    String buyer = openEmptyAccount();
    write("POST", buyer + "/deposits", Map.of("amount", "20.00", "iban", TestMarket.ibanOf("b")));
    write("POST", buyer + "/orders", Map.of("side", "BUY", "quantity", 1, "limitPrice", "10.00"));
    write("POST", market.path() + "/book/close", WHY);
    write("POST", market.path() + "/rounds", "");
    venue.settle();

    write("POST", market.path() + "/rounds/1/revocation", WHY);

    assertThat(movements()).contains("SALE_REVOKED A slip");
  }

  @Test
  @Tries({
    "/issuer",
    "/offerings",
    "/applications/{number}",
    "/offerings/{number}/closure",
    "/offerings/{number}/cancellation",
    "/offerings/{number}/revocation",
    "/offerings/{number}/payments"
  })
  void offeringsCanBeTriedAndAllButAWithdrawalWaits() {
    String a = fundedHolder();
    String offerings = market.path() + "/offerings";
    write(
        "PUT",
        market.path() + "/issuer",
        Map.of("name", "Sample Cooperative", "iban", SampleIbans.of(77)));
    for (int number = 1; number <= 2; number++) {
      write(
          "POST",
          offerings,
          Map.of(
              "kind",
              "ISSUE",
              "price",
              "10.00",
              "quantity",
              5,
              "closesAt",
              "2027-02-01T12:00:00Z"));
      write("PUT", a + "/applications/" + number, Map.of("quantity", 2));
    }
    write("DELETE", a + "/applications/2", "");
    write("POST", offerings + "/2/cancellation", WHY);
    write("POST", offerings + "/1/closure", WHY);
    venue.settle();
    write(
        "POST",
        market.path()
            + "/payments/"
            + fields(market.list("/payments").get(0), "paymentId")
            + "/cancellation",
        WHY);
    write("POST", offerings + "/1/payments", "");
    write("POST", offerings + "/1/revocation", WHY);
    assertThat(movements()).contains("SUBSCRIPTION_REVOKED A slip");
  }

  @Test
  @Tries({"/newcomers", "/acceptance", "/refusal"})
  void requestsForAnAccountCanBeTriedAndDoNotWait() {
    write("PUT", market.path() + "/newcomers", Map.of("memberId", "broker"));
    for (String decision : List.of("/refusal", "/acceptance")) {
      String requests = market.path() + "/account-requests";
      JsonNode asked =
          venue
              .asPerson("newcomer")
              .post(
                  requests,
                  "name",
                  "Noor",
                  "address",
                  Map.of(
                      "street",
                      "Street 1",
                      "postalCode",
                      "0000 AA",
                      "city",
                      "Town",
                      "country",
                      "NL"),
                  "iban",
                  IBAN,
                  "email",
                  "noor@example.org",
                  "acceptsRules",
                  true)
              .ok()
              .json();
      write("POST", requests + "/" + fields(asked, "requestId") + decision, "");
    }
    write("DELETE", market.path() + "/newcomers", "");
  }

  @Test
  @Tries("/rebuild")
  void aRebuildCanBeTriedAndDoesNotWait() {
    write("POST", "/api/projections/depth/rebuild", "");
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

  /** Returns the path of account a, which has ten certificates. */
  private String importHolder() {
    write(
        "POST",
        market.path() + "/register-imports?memberId=broker",
        "account,name,iban,certificates\na,Zoë," + IBAN + ",10\n");
    return market.path("a");
  }

  /** Returns the path of account a, which also has 100.00 that the bank has confirmed. */
  private String fundedHolder() {
    String account = importHolder();
    importStatement(market.camt().of("0", "100.00", credit("100.00", IBAN, "x")));
    return account;
  }

  /** Returns the path of account b. */
  private String openEmptyAccount() {
    write(
        "POST",
        market.path() + "/accounts",
        Map.of("accountId", "b", "memberId", "broker", "name", "B"));
    return market.path("b");
  }

  /** Returns the id of a member that no other test has. */
  private String admitMember() {
    String memberId = "west-of-" + market.id();
    write("POST", "/api/members", Map.of("memberId", memberId, "name", "West"));
    return memberId;
  }

  private void importStatement(String xml) {
    write("POST", market.path() + "/bank-statements", xml);
  }

  private List<String> movements() {
    return each(market.list("/accounts/a/statement"), "kind", "reason");
  }

  /** Tries a write, makes it, approves it if it waits, and returns its answer. */
  private JsonNode write(String method, String path, Object body) {
    tried.add(method + " " + path);
    byte[] bytes =
        body instanceof byte[] file
            ? file
            : body instanceof String text ? text.getBytes(UTF_8) : Json.API.writeValueAsBytes(body);
    Client keyed =
        venue.operator.with("Idempotency-Key", "write-" + market.id() + "-" + tried.size());
    String before = stored();
    Reply dryRun =
        keyed.send(method, path + (path.contains("?") ? "&" : "?") + "dryRun=true", bytes).ok();
    assertThat(stored()).as(path).isEqualTo(before);

    Reply real = keyed.send(method, path, bytes).ok();
    assertThat(real.json().has("approvalId"))
        .as(path)
        .isEqualTo(
            WAITS.matcher(path).matches()
                && !method.equals("DELETE")
                && !path.matches(".*/orders/.*/cancellation"));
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

  private boolean wasTried(String route) {
    String pattern = route.replaceAll("\\{\\w+}", "[^/]+") + "(\\?.*)?";
    return tried.stream().anyMatch(request -> request.matches(pattern));
  }

  private static Stream<String> routesOf(Tries tries) {
    return writeRoutes().filter(route -> Stream.of(tries.value()).anyMatch(route::endsWith));
  }

  private static Stream<String> writeRoutes() {
    return venue.routes().stream().filter(WRITES.asMatchPredicate());
  }
}
