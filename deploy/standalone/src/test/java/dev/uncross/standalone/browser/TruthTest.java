package dev.uncross.standalone.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.shared.money.Money;
import dev.uncross.standalone.TestMarket;
import dev.uncross.standalone.TestVenue;
import dev.uncross.standalone.client.SampleBank;
import dev.uncross.standalone.client.SampleIbans;
import dev.uncross.testing.Camt;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the pages say when things do not go smoothly, to a Dutch holder on the narrowest phone and
 * to staff.
 */
@Tag("slow")
class TruthTest {
  private static final Formats NL = Formats.in(Language.nl);

  @AutoClose
  private static final TestVenue venue = new TestVenue(TestVenue.emptyDatabase(), TestVenue.MONDAY);

  @TempDir private Path files;
  private final Browser browser = new Browser(venue);
  private final TestMarket market = venue.market();
  private final String home = "/markets/" + market.id();

  @BeforeAll
  static void admitTheMember() {
    venue.operator.post("/api/members", "memberId", TestVenue.MEMBER, "name", "Sample Broker").ok();
  }

  @Test
  void aPaymentIsFollowedFromHeldToRefused() {
    market.open("me", 12_345, "0");
    var bank = new SampleBank(market.custodian());
    market.importStatement(bank.statement(LocalDate.of(2027, 1, 1))).ok();
    market.deposit("me", "153678.18").ok();

    asHolder("/accounts/me")
        .click(say("withdraw.title"))
        .fill("amount", "200.000")
        .review(say("withdraw.tooMuch", "€ 153.678,18"));
    assertThat(browser.script("return document.activeElement.name")).isEqualTo("amount");
    browser
        .fill("amount", "53.678,18")
        .review(say("effect.held"), say("held.deposit"))
        .confirm(say("withdraw.done"))
        .onward()
        .see(say("payment.HELD"), say("held.deposit"))
        .click(say("nav.home"))
        .see(say("message.PAYMENT_HELD.subject", "€ 53.678,18"));

    bank.book(Money.parse("153678.18"), "Holder me", TestMarket.ibanOf("me"), "In");
    market.importStatement(bank.statement(LocalDate.of(2027, 1, 4))).ok();
    reopen("/accounts/me").see(say("payment.WAITING.story"));
    market.post("/payout-files").ok();
    reopen("/accounts/me").see(say("payment.FILED.story", day()));
    String payment = market.list("/payments").get(0).get("paymentId").asString();
    market
        .operator()
        .upload(
            market.path() + "/payment-reports",
            Camt.rejection(
                market.list("/payout-files").get(0).get("messageId").asString(), "AC04", payment))
        .ok();
    reopen("/accounts/me")
        .see(say("payment.REJECTED.story", day()), say("bank.closed") + " (AC04)")
        .click(say("withdraw.title"))
        .see(say("payment.ibanBlocked"));
  }

  @Test
  void typingAWithdrawalAgainAfterALostAnswerAndAReloadMakesNoSecond() {
    market.open("me", 0, "100.00");
    asHolder("/accounts/me/tasks/withdraw").fill("amount", "10").review(say("task.effects"));
    browser.script(
        "const real = fetch; window.fetch = async (...call) => { await real(...call); throw new TypeError(); }");
    browser.click(say("withdraw.confirm")).see(say("refusal.UNAVAILABLE"));

    reopen("/accounts/me/tasks/withdraw").fill("amount", "10,00").review(say("task.doneBefore"));
    assertThat(market.list("/payments")).hasSize(1);

    reopen("/accounts/me/tasks/withdraw")
        .fill("amount", "10")
        .review(say("task.repeat", "me", day()))
        .confirm();
    venue.settle();
    assertThat(market.list("/payments")).hasSize(2);
  }

  @Test
  void theTicketKnowsTheLimitsAndFeesAndAnOrderHasItsStory() {
    market.open("me", 10, "1000.00");
    market.operator().put(market.path() + "/technical-mid-price", "price", "4.00").ok();
    market.operator().put(market.path() + "/order-limits", "collar", "0.5").ok();
    market
        .post(
            "/rule-changes",
            "rules",
            Map.of("standardFeeAt", "PLACEMENT"),
            "urgentGround",
            "A test")
        .ok();
    market.order("me", "SELL", 11, "4.00");

    asHolder("")
        .click(say("order.title"))
        .see(say("order.freeCash") + " € 1.000,00", say("order.freeCertificates") + " 10")
        .click(say("side.SELL"))
        .fill("quantity", "1", "limitPrice", "40")
        .review(say("order.collar", "€ 2,00", "€ 6,00"))
        .fill("limitPrice", "4")
        .review(say("order.feeNow", "€ 5,00"), say("order.feesExceed", "€ 5,01", "€ 4,00"))
        .confirm()
        .onward()
        .see(
            say("story.refused", say("by.operator"))
                + " "
                + say("refusal.INSUFFICIENT_CERTIFICATES"));
    market.runRound();
    String order = market.read("/accounts/me").at("/openOrder/orderId").asString();
    market
        .post(
            "/accounts/me/orders/" + order + "/cancellation",
            "ground",
            "LAW",
            "note",
            "A court order")
        .ok();
    market.post("/accounts/me/freeze", "reason", "Suspected fraud").ok();
    market.post("/suspension", "reason", "News").ok();

    reopen("/accounts/me/orders/" + order)
        .see(
            say("story.placed", say("by.participant"), NL.day(LocalDate.of(2027, 2, 28))),
            say("reason.noBids"),
            say("ended.LAW"));
    assertThat(browser.text() + reopen("/accounts/me").see(say("market.noRounds")).text())
        .doesNotContain("A court order", "Suspected fraud", say("withdraw.title"));
    reopen("/accounts/me/tasks/order").see(say("refusal.ACCOUNT_FROZEN"));
    reopen("").see(say("market.noRounds"));
    assertThat(browser.script("return document.querySelector('[data-countdown]')")).isNull();
    browser.width(1280).click("Operator");
    reopen("/accounts/me").see("Reason: Suspected fraud");
    reopen("/accounts/me/orders/" + order)
        .see("Placed by the holder", "Reason: A court order", "The order did not trade");
  }

  @Test
  void aDocumentsLinkLeadsToSigningInAndAHolderCanChooseTheLanguageOfInvoices() {
    market.open("me", 1, "0");
    venue.settle();
    browser.open(market.path("me") + "/invoices/1?format=pdf").see("Your token");
    assertThat(
            venue
                .operator
                .as("")
                .with("Accept", "text/html, */*")
                .get(market.path("me"))
                .json()
                .get("code")
                .asString())
        .isEqualTo("UNAUTHENTICATED");

    asHolder("/accounts/me")
        .click(say("details.switch"))
        .review("Nederlands")
        .confirm()
        .onward()
        .see(say("details.language") + " Nederlands");
    browser.open(market.path("me") + "/invoices/1?format=pdf").see(say("refusal.NOT_FOUND"));
  }

  @Test
  void theOperatorFindsALinesAccountAndIsToldWhatAFileDidNotDo() throws IOException {
    market.open("me", 0, "0").open("sister", 5, "0");
    var bank = new SampleBank(market.custodian());
    bank.book(Money.parse("75.00"), "Holder sister", SampleIbans.of(77), "For you");
    market.importStatement(bank.statement(LocalDate.of(2027, 1, 4))).ok();
    Path foreign =
        Files.writeString(
            files.resolve("other.xml"),
            new SampleBank(SampleIbans.of(78)).statement(LocalDate.of(2027, 1, 4)));
    Path orders =
        Files.writeString(
            files.resolve("orders.csv"), "account,side,quantity,limitPrice\nme,SELL,1,62.00\n");
    browser.open("/").click("Operator");

    reopen("/suspense")
        .click("Assign")
        .see("Holder sister (sister)")
        .fill("q", "holder me")
        .click("Search", "Holder me (me)")
        .review("is not from the contra IBAN")
        .fill("reason", "A gift")
        .review("Holder me (me). Deposit: +€75.00", "A line leaves suspense")
        .confirm()
        .onward()
        .click("Resolved")
        .see("Account Holder me (me)", "Reason: A gift");
    reopen("/tasks/statement").fill("file", foreign).review().confirm("Nothing was imported");
    reopen("/tasks/dividend")
        .click("Wait for it")
        .fill(
            "amountPerCertificate",
            "1",
            "withholdingRate",
            "15",
            "recordAt",
            "2027-01-20T12:00",
            "payAt",
            "2027-01-19T12:00")
        .review("“Pay at” cannot be before “For the holders at”");
    reopen("/members/" + TestVenue.MEMBER + "/tasks/orders")
        .fill("file", orders)
        .review("Refused rows Row 2: me")
        .confirm("No order was placed.")
        .click("Save the refused rows, to put them right and send them again");
    assertThat(new String(browser.downloaded("refused-rows.csv"), UTF_8))
        .startsWith(
            "\"account\",\"side\",\"quantity\",\"limitPrice\",\"why\"\r\n\"me\",\"SELL\",\"1\",\"62.00\",\"It takes 1");
  }

  @Test
  void aSecondHolidayKeepsTheFirstAndALongListGoesOn() {
    market
        .open("me", 0, "0")
        .post(
            "/rule-changes",
            "rules",
            Map.of("addedHolidays", List.of("2027-12-24")),
            "effectiveDate",
            "2027-03-01")
        .ok();
    IntStream.rangeClosed(1, 21).forEach(euros -> market.deposit("me", euros + ".07").ok());
    browser.open("/").click("Operator");

    reopen("/tasks/rules").see();
    assertThat(browser.script("return document.querySelector('[name$=addedHolidays]').value"))
        .isEqualTo("2027-12-24");
    assertThat(reopen("/accounts/me").see("+€2.07").text()).doesNotContain("+€1.07");
    browser.click("Show earlier ones").see("+€1.07");
  }

  private Browser asHolder(String page) {
    venue.settle();
    return browser
        .width(320)
        .open("/sign-in?lang=nl&next=" + home + page)
        .fill(
            "token",
            TestVenue.KEY.token(
                new Caller(Role.PARTICIPANT, "test", null, market.id(), "me"), Duration.ofHours(1)))
        .click(say("nav.signIn"));
  }

  private Browser reopen(String page) {
    venue.settle();
    return browser.open(home + page);
  }

  private static String day() {
    return NL.day(LocalDate.of(2027, 1, 4));
  }

  private static String say(String key, Object... arguments) {
    return NL.say(key, arguments).replaceAll("\\h", " ");
  }
}
