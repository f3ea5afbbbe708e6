package dev.uncross.standalone.browser;

import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.standalone.TestMarket;
import dev.uncross.standalone.TestVenue;
import dev.uncross.standalone.client.SampleIbans;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * An issue from its opening to its settlement, with a newcomer on a phone, and nothing but the
 * pages.
 */
@Tag("slow")
class IssueTest {
  @AutoClose private final TestVenue venue = TestVenue.at(TestVenue.MONDAY);

  private final Browser browser = new Browser(venue);

  @Test
  void aNewcomerGetsAnAccountAppliesAndSeesWhyTheyGotAPart() {
    TestMarket market = venue.market().open("ann", 10, "1000.00");
    browser
        .open("/markets/" + market.id())
        .click("Issuer", "Make an announcement", "Those who want news by e-mail")
        .fill("title", "A second mill", "text", "We raise money for it.")
        .review()
        .confirm()
        .onward()
        .see("Add a document")
        .click("Operator", "Set the issuer")
        .fill("name", "Sample Cooperative", "iban", SampleIbans.of(77))
        .review()
        .confirm()
        .onward()
        .click("Open an issue or a buy-back", "Sells new certificates")
        .fill(
            "price",
            "10",
            "quantity",
            "30",
            "closesAt",
            "2027-01-05T09:00",
            "guaranteed",
            "5",
            "announcement",
            "1")
        .review("All of it comes to €300.00")
        .confirm()
        .onward()
        .click("Let newcomers ask for an account")
        .review()
        .confirm()
        .onward();

    browser
        .width(390)
        .click("Newcomer", "Nederlands", say("request.title"), say("request.accept"))
        .fill(
            "name",
            "Noor Voorbeeld",
            "address.street",
            "Molenpad 1",
            "address.postalCode",
            "0000 AA",
            "address.city",
            "Voorbeeld",
            "address.country",
            "nl",
            "iban",
            TestMarket.ibanOf("noor"),
            "email",
            "noor@example.org")
        .review()
        .confirm()
        .onward()
        .see(say("request.status.PENDING"));
    browser
        .width(1280)
        .click("Operator", "Requests for an account: 1", "Accept")
        .fill("accountId", "noor")
        .review("Noor Voorbeeld")
        .confirm()
        .onward()
        .see("None waits");

    browser
        .width(390)
        .click("Newcomer", say("offering.ISSUE", 1), say("offering.documents"))
        .see("We raise money for it.")
        .click(say("nav.home"), say("home.open"), say("apply.title"))
        .fill("quantity", "20")
        .review(say("apply.noCash", "€ 200,00", "€ 200,00"));
    market.deposit("noor", "200.00").ok();
    market.participant("ann").put(market.path("ann") + "/applications/1", "quantity", 30).ok();
    venue.settle();
    browser
        .review(say("apply.total.ISSUE") + " € 200,00")
        .confirm()
        .onward()
        .see(say("application.stands.ISSUE", "20", "€ 200,00"))
        .click("A day on")
        .see(
            say("application.got.ISSUE", "12", "20", "€ 120,00"),
            say("application.why.PRO_RATA", "50", "30", "5"));

    browser
        .width(1280)
        .click("Issuer")
        .see("Settled", "In payments to the issuer €300.00", "Noor Voorbeeld", "10 to 99 2 40")
        .click("Operator")
        .open("/markets/" + market.id() + "/issuer")
        .click("Revoke it")
        .fill("reason", "A slip")
        .review("Allotments undone 2")
        .confirm()
        .onward()
        .see("Revoked");
  }

  private static String say(String key, Object... arguments) {
    return Formats.in(Language.nl).say(key, arguments).replaceAll("\\h", " ");
  }
}
