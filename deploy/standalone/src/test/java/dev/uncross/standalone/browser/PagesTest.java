package dev.uncross.standalone.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.query.venue.task.Tasks;
import dev.uncross.shared.money.Money;
import dev.uncross.standalone.TestMarket;
import dev.uncross.standalone.TestVenue;
import dev.uncross.standalone.client.SampleBank;
import dev.uncross.standalone.client.SampleIbans;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What holds for all pages. */
class PagesTest {
  private static final String MARKUP = "<img id=planted src=x>\"'</title>[[${7*7}]]";

  @AutoClose private static final TestVenue venue = TestVenue.at(TestVenue.MONDAY);
  private final Browser browser = new Browser(venue);

  @Test
  void theMarketPageUpdatesByItself() {
    TestMarket market = venue.market().open("seller", 100, "0");
    venue.settle();
    browser.open("/markets/" + market.id()).see("2d 4h 0m");
    market.sell("seller", 77, "61.23");
    browser.see("€61.23 77 1");
  }

  @Test
  void aDoubleClickTakesOneStepAndALostAnswerActsOnce() {
    TestMarket market = venue.market().open("me", 0, "100.00");
    venue.settle();
    browser
        .open("/markets/" + market.id() + "/accounts/me/tasks/withdraw")
        .fill(
            "token",
            TestVenue.KEY.token(
                new Caller(Role.PARTICIPANT, "test", null, market.id(), "me"), Duration.ofHours(1)))
        .click("Sign in")
        .fill("amount", "10");
    // Wherever the second click lands, it is on the button that confirms.
    browser.script("document.styleSheets[0].insertRule('#confirm { position: fixed; inset: 0 }')");
    browser.doubleClick("Continue").see("Cash €90.00 was €100.00");
    assertThat(market.account("me", "cash")).isEqualTo("100.00");
    browser.script(
        "const real = fetch; window.fetch = async (...call) => { window.fetch = real; await real(...call); throw new TypeError(); }");
    browser.click("Withdraw").see("There was no answer").confirm();
    assertThat(
            venue
                .operator
                .read(market.path("me") + "?minPosition=" + venue.bean(JournalReader.class).head())
                .get("cash")
                .asString())
        .isEqualTo("90.00");
  }

  @Test
  void namesWithMarkupStayTextOnEveryPage() {
    TestMarket market = venue.existing("x");
    venue.operator.post("/api/members", "memberId", "x", "name", MARKUP).ok();
    venue
        .operator
        .post("/api/markets", "marketId", "x", "name", MARKUP, "custodianIban", market.custodian())
        .ok();
    market
        .post("/accounts", "accountId", "x", "memberId", "x", "name", MARKUP, "certificates", 1)
        .ok();
    market
        .post(
            "/accounts/x/orders", "orderId", "x", "side", "SELL", "quantity", 1, "limitPrice", "1")
        .ok();
    market.runRound();
    market.post("/rule-changes", "rules", Map.of("tick", "0.01"), "urgentGround", MARKUP).ok();
    market.post("/accounts/x/orders/x/cancellation", "ground", "LAW", "note", MARKUP).ok();
    market.post("/suspension", "reason", MARKUP).ok();
    market.post("/announcements", "title", MARKUP, "text", MARKUP).ok();
    var bank = new SampleBank(market.custodian());
    bank.book(Money.parse("1.00"), MARKUP, SampleIbans.of(9), MARKUP);
    market.importStatement(bank.statement(LocalDate.of(2027, 1, 4))).ok();
    venue.settle();
    List<String> pages =
        venue.routes().stream()
            .filter(
                route ->
                    route.matches("GET /(operator|markets/.*)?")
                        && !route.matches(".*/(tasks|alerts).*"))
            .map(route -> route.substring(4).replace("{number}", "1").replaceAll("\\{\\w+}", "x"))
            .toList();
    assertThat(pages).hasSizeGreaterThan(15);
    browser.open("/").click("Operator").width(390);
    for (String page : pages) {
      browser.open(page + "?account=x&q=" + URLEncoder.encode(MARKUP, UTF_8)).see();
      assertThat(
              (String)
                  browser.script(
                      "return document.getElementById('planted') ? '' : document.documentElement.textContent"))
          .as(page)
          .contains(MARKUP);
    }
    browser
        .open("/markets/x/accounts/x/tasks/holder")
        .fill("name", "Mx " + MARKUP)
        .review("Mx " + MARKUP + " was " + MARKUP);
    assertThat(browser.script("return document.getElementById('planted')")).isNull();
  }

  @Test
  void everyWriteOfTheApiHasATask() {
    assertThat(venue.routes())
        .filteredOn(
            route ->
                route.matches("(?!GET).* /api/(?!sandbox).*")
                    && venue.bean(Tasks.class).titleOf(route).equals("A write"))
        .containsExactly("POST /api/markets/{marketId}/order-batches");
  }

  @Test
  void swaggerUiShowsTheApi() {
    browser.open("/swagger-ui").see("Placing, replacing, cancelling and explaining");
  }
}
