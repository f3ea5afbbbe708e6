package dev.uncross.standalone.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.document.PdfSheet;
import dev.uncross.standalone.TestMarket;
import dev.uncross.standalone.TestVenue;
import dev.uncross.standalone.message.MailHost;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reaching the holders, in a browser: the operator at a desk, and a Dutch holder on a phone. */
@Tag("slow")
class MessagesTest {
  @AutoClose private static final MailHost host = new MailHost();
  @AutoClose private static final TestVenue venue = TestVenue.at(TestVenue.MONDAY, host.settings());

  private final Browser browser = new Browser(venue);
  private final TestMarket market = venue.market();
  private final String home = "/markets/" + market.id();

  @Test
  void aHolderFollowsAnInvitationThroughSigningInAndLooksAfterTheirOwnMail() {
    market
        .post(
            "/accounts",
            "accountId",
            "ann",
            "memberId",
            TestVenue.MEMBER,
            "name",
            "Ann Voorbeeld",
            "language",
            "nl",
            "email",
            "ann@holder.example",
            "certificates",
            10)
        .ok();
    venue.settle();
    browser
        .open(home)
        .click("Operator")
        .open(home + "/messages")
        .click("Send invitations", "Those without an invitation", "Leave them out")
        .review("E-mails 1")
        .confirm()
        .onward()
        .see("Invited 1");

    browser
        .click("Sign out")
        .width(360)
        .open(host.await("ann@holder.example", 1).get(0).link())
        .fill(
            "token",
            TestVenue.KEY.token(
                new Caller(Role.PERSON, "ann", null, null, null), Duration.ofHours(1)))
        .click("Inloggen")
        .review("ann (" + market.id() + ")")
        .confirm()
        .onward()
        .see("Ann Voorbeeld", "Uw rekening staat voor u klaar")
        .click("Uw gegevens wijzigen")
        .fill("email", "ann@", "address.street", "Molenpad 1")
        .review("Vul één e-mailadres in")
        .fill(
            "email",
            "new@holder.example",
            "address.postalCode",
            "0000 AA",
            "address.city",
            "Voorbeeld",
            "address.country",
            "nl")
        .review("was ann@holder.example")
        .confirm()
        .onward()
        .see("new@holder.example geldt nog niet")
        .open(host.await("new@holder.example", 1).get(0).link())
        .click("Bevestigen")
        .see("Uw e-mailadres is bevestigd");

    market.deposit("ann", "25.00").ok();
    browser
        .open(
            host.await("new@holder.example", 2).stream()
                .filter(mail -> mail.subject().contains("Storting"))
                .findAny()
                .orElseThrow()
                .text()
                .replaceFirst("(?s).*example(/unsubscribe\\S+).*", "$1"))
        .click("Afmelden")
        .see("niet meer")
        .open(home + "/accounts/ann")
        .click("Kiezen welke e-mails komen")
        .review("correcties Alleen bij mijn berichten")
        .open(home + "/accounts/ann")
        .click("Alle berichten")
        .see("Storting: € 25,00", "Per e-mail verstuurd");
  }

  @Test
  void theOperatorAnnouncesAddsADocumentAndPrintsTheLetters(@TempDir Path folder)
      throws IOException {
    market
        .post(
            "/accounts",
            "accountId",
            "bob",
            "memberId",
            TestVenue.MEMBER,
            "name",
            "Bob",
            "address",
            Map.of("street", "Street 1", "postalCode", "0000 AA", "city", "Town", "country", "NL"))
        .ok();
    market.post("/suspension", "reason", "News pending").ok();
    venue.moveTo(TestVenue.THURSDAY);
    market.operator().delete(market.path() + "/suspension").ok();
    venue.settle();
    try (var sheet = new PdfSheet("Agenda", "en")) {
      Files.write(folder.resolve("agenda.pdf"), sheet.finish());
    }

    browser
        .open(home)
        .click("Operator")
        .open(home + "/messages")
        .click("Make an announcement", "Everybody, by letter where e-mail fails")
        .fill("title", "Meeting", "text", "Come.\n\nDo.", "translations.nl.title", "Vergadering")
        .review("A translation needs this too")
        .fill("translations.nl.text", "Kom.")
        .review("Inboxes that get it 1")
        .confirm()
        .onward()
        .click("Add a document")
        .fill("file", folder.resolve("agenda.pdf"), "title", "The agenda & more")
        .review("Announcement Meeting")
        .confirm()
        .onward()
        .see("The agenda & more")
        .open(home + "/messages")
        .see("Waiting to be printed: 1")
        .open(home + "/operator")
        .click("Letters to print: 1")
        .see("Letters in this file 1")
        .confirm();
    assertThat(browser.downloaded(market.id() + "-letters-1.pdf"))
        .startsWith("%PDF".getBytes(UTF_8));

    browser
        .onward()
        .see("File 1")
        .click("Sign out")
        .width(360)
        .open(home + "?lang=nl")
        .see("Opgeschort van", "News pending", "De ronde van 6 jan. 2027 is niet gehouden")
        .click("Vergadering")
        .see("Kom.", "The agenda & more");
  }
}
