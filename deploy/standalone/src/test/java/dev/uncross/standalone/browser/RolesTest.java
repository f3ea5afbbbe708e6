package dev.uncross.standalone.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.shared.money.Money;
import dev.uncross.standalone.TestVenue;
import dev.uncross.standalone.client.SampleBank;
import dev.uncross.standalone.client.SampleIbans;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Locale;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From an empty sandbox, each role does its job with nothing but the pages. */
class RolesTest {
  private static final String CUSTODIAN = SampleIbans.of(2);
  private static final String ANNA = SampleIbans.of(501);
  private static final String MARKET = "/markets/orchard";

  @TempDir private Path files;

  @AutoClose
  private final TestVenue venue = new TestVenue(TestVenue.emptyDatabase(), TestVenue.MONDAY);

  private final Browser browser = new Browser(venue);
  private final SampleBank bank = new SampleBank(CUSTODIAN);

  @Test
  void everyRoleDoesItsJob() throws IOException {
    theOperatorOpensAMarket();
    String code = theMemberOpensAnAccountAndPlacesOrders();
    importStatement(
        4, "Lines credited to accounts 1", Money.parse("2000.00"), ANNA, aDutchHolderComesIn(code));
    theHolderTrades();
    browser.width(1280).click("Member", "Round 1, 6 Jan 2027");
    assertThat(new String(browser.downloaded("orchard-north-executions-1.csv"), UTF_8))
        .contains("anna", "apple-1");
    theOperatorPaysOutAndPaysADividend();
    theOperatorPutsThingsRight();
    complianceReviewsAndVerifies();
  }

  private void theOperatorOpensAMarket() throws IOException {
    browser
        .open("/")
        .click("Operator", "Create the first market")
        .review("Fill this in.")
        .fill(
            "name",
            "Orchard",
            "marketId",
            "orchard",
            "custodianIban",
            CUSTODIAN,
            "technicalMidPrice",
            "62,-")
        .review("Technical mid price €62.00")
        .confirm()
        .onward()
        .click("Members", "Admit a member")
        .fill("name", "North", "memberId", "north")
        .review()
        .confirm()
        .onward()
        .click("Nobody holds certificates yet: import the register")
        .fill("file", Path.of("../../samples/register.csv"))
        .review("Certificates 535")
        .confirm()
        .onward()
        .click("Make a file of invitation codes", "Those without access or an invitation")
        .review("Invitations")
        .confirm();
    assertThat(new String(browser.downloaded("orchard-invitations.csv"), UTF_8))
        .containsPattern("apple-1,.*,\\w{4}(-\\w{4}){4},2027-03-05");
    browser
        .onward()
        .click("Change the rules")
        .fill("rules.executionFeeRate", "0,25", "urgentGround", "A test")
        .review("Execution fee 0.25% was 0.3%")
        .confirm()
        .onward();
  }

  private String theMemberOpensAnAccountAndPlacesOrders() throws IOException {
    Path orders =
        Files.writeString(
            files.resolve("orders.csv"),
            "account;side;quantity;limitPrice\napple-1;SELL;8;62,00\nnobody;SELL;1;62,00\n");
    browser
        .click("Member", "Place orders from a file")
        .fill("file", orders)
        .review("Accepted 1", "Refused 1", "Row 2: apple-1, Sell 8 at €62.00")
        .confirm("Orders placed: 1.")
        .onward()
        .click("Open an account")
        .fill("accountId", "anna", "name", "Anna Voorbeeld", "language", "nl", "iban", ANNA)
        .review()
        .confirm()
        .onward()
        .click("Participants")
        .fill("q", "VOORB")
        .click("Search", "Anna Voorbeeld", "Make an invitation code")
        .confirm();
    return browser.text().replaceFirst(".*Code (\\S+).*", "$1");
  }

  /** Returns the reference that she is told to pay with. */
  private String aDutchHolderComesIn(String code) {
    browser
        .width(390)
        .click("Newcomer", "Nederlands", say("link.title"))
        .fill("code", "0000")
        .review(say("link.refusal.NOT_FOUND"))
        .fill("code", code.toLowerCase(Locale.ROOT))
        .review("anna")
        .confirm()
        .onward()
        .click(say("pay.title"))
        .see(Formats.in(Language.nl).iban(CUSTODIAN));
    return browser.text().replaceFirst(".*(RF\\d\\d( [0-9A-Z]{1,4}\\b)+).*", "$1");
  }

  private void theHolderTrades() throws IOException {
    browser
        .width(390)
        .click("Newcomer", say("home.open"), say("order.title"), say("side.BUY"))
        .fill("quantity", "10", "limitPrice", "10 50")
        .review(say("typed.number", "62,50"))
        .fill("limitPrice", "1.000")
        .review("€ 10.030,00")
        .fill("limitPrice", "1.000,50")
        .review("€ 10.035,01")
        .fill("limitPrice", "6,27")
        .review(say("order.far", "€ 6,27", "€ 62,00"), say("order.expectNone"))
        .confirm()
        .click(say("order.receipt"));
    assertThat(new String(browser.downloaded("receipt.jws"), UTF_8))
        .matches("[\\w-]+\\.[\\w-]+\\.[\\w-]+");
    browser
        .onward()
        .click(say("change.title"))
        .fill("limitPrice", "62,-")
        .review(say("order.expectPart", "8", "10", "€ 62,00"))
        .confirm()
        .onward()
        .click(say("nav.market"))
        .see(say("market.how"))
        .click("To Wednesday 14:00", "6 jan. 2027")
        .see(say("round.curves"))
        .click(say("nav.home"))
        .see(say("why.BUY", "8", "10", "€ 62,00"))
        .click(say("why.title"))
        .see(say("why.shared", "10", "8", "8"))
        .click("← " + say("nav.back"), say("annual.title", 2027));
    assertThat(browser.downloaded("orchard-anna-2027.pdf")).startsWith("%PDF".getBytes(UTF_8));
    browser
        .click("To Thursday 09:00", say("cancel.title"))
        .confirm()
        .onward()
        .click(say("withdraw.title"))
        .fill("amount", "1.000,50")
        .review("€ 1.000,50")
        .confirm()
        .onward()
        .see(say("movement.WITHDRAWAL"));
  }

  private void theOperatorPaysOutAndPaysADividend() throws IOException {
    browser
        .click("Operator", "Payments ready for a file: 1")
        .see("Total €1,000.50", "Anna Voorbeeld (anna). A payment goes into the file: €1,000.50")
        .confirm("File 1 is made")
        .onward()
        .click("File 1");
    assertThat(new String(browser.downloaded("orchard-payouts-1.xml"), UTF_8))
        .contains(ANNA, "1000.50");
    browser
        .click("Dividends", "Declare a dividend", "Wait for it")
        .fill(
            "amountPerCertificate",
            "0,5",
            "recordAt",
            "2027-01-07T12:00",
            "payAt",
            "2027-01-08T08:00")
        .review("Fill this in.")
        .fill("withholdingRate", "15")
        .review("Tax to withhold 15%", "The issuer must pay €267.50")
        .confirm()
        .onward()
        .click("A day on");
    importStatement(
        7, "Lines to suspense 1", Money.parse("267.50"), SampleIbans.of(77), "Dividend");
    browser
        .click("To do", "Lines in suspense: 1", "Assign")
        .click("Dividend 1, which lacks €267.50")
        .review("€267.50")
        .confirm()
        .onward()
        .click("A day on", "Dividends")
        .see("Paid", "Still to come in €0.00");
  }

  private void theOperatorPutsThingsRight() {
    browser
        .click("Accounts")
        .fill("q", "anna")
        .click("Search", "Anna Voorbeeld", "Transfer certificates or cash")
        .fill("to", "apple-2", "quantity", "3")
        .review("The giver then holds 5 was 8")
        .confirm()
        .onward()
        .click("Reverse the transfer")
        .fill("reason", "The wrong account")
        .review("Anna Voorbeeld (anna). Transfer reversed: +3 certificates, +€50.00")
        .confirm()
        .onward()
        .click("Book a deposit by hand")
        .fill("amount", "500")
        .review()
        .confirm()
        .onward()
        .click("Bank", "Deposits", "Reverse")
        .fill("reason", "Mistyped")
        .review("Deposit reversed: −€500.00")
        .confirm()
        .onward()
        .click("To do", "Suspend the market")
        .fill("reason", "News is coming")
        .review()
        .confirm()
        .onward()
        .click("The market is suspended")
        .confirm()
        .onward()
        .click("Venue", "Read models", "Rebuild")
        .confirm();
    assertThat(venue.existing("orchard").account("anna", "certificates")).isEqualTo("8");
  }

  private void complianceReviewsAndVerifies() {
    browser
        .open(MARKET)
        .click("Operator", "Close the book early")
        .fill("reason", "A test")
        .review()
        .confirm()
        .onward()
        .click("Set the technical mid price")
        .fill("price", "70")
        .review("€70.00 was €62.00")
        .confirm()
        .onward()
        .click("Run a round now")
        .confirm()
        .onward()
        .see("Round 2 is settled")
        .click("Compliance", "Operator influence")
        .see("Evidence")
        .click("Review", "Dismissed")
        .fill("note", "A test")
        .review()
        .confirm()
        .onward()
        .see("No alerts")
        .click("Audit", "Run the verification")
        .see("Result Sound", "Opening holdings")
        .click("Journal")
        .fill("actor", "two words")
        .click("Show")
        .see("actor must be")
        .fill("actor", "", "person", "newcomer")
        .click("Show")
        .see("Account linked", "Cash withdrawn")
        .click("Past")
        .fill("at", "2027-01-05T12:00", "account", "anna")
        .click("Look")
        .see("Buy 10 at €62.00 or less");
  }

  private void importStatement(int day, String review, Money amount, String from, String text)
      throws IOException {
    bank.book(amount, "A payer", from, text);
    Path file =
        Files.writeString(files.resolve(day + ".xml"), bank.statement(LocalDate.of(2027, 1, day)));
    browser
        .width(1280)
        .click("Operator", "Import a statement")
        .fill("file", file)
        .review(review)
        .confirm()
        .onward();
  }

  private static String say(String key, Object... arguments) {
    return Formats.in(Language.nl).say(key, arguments).replaceAll("\\h", " ");
  }
}
