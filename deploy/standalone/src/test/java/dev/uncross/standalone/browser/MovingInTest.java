package dev.uncross.standalone.browser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.standalone.TestMarket;
import dev.uncross.standalone.TestVenue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A clerk moves in from a file with headers of its own, and closes the year. */
@Tag("slow")
class MovingInTest {
  @AutoClose private final TestVenue venue = TestVenue.at(TestVenue.MONDAY);

  @Test
  void columnsAreChosenOnThePageAndOneLineConfirmsTheCash(@TempDir Path folder) throws IOException {
    TestMarket market = venue.market();
    Path file =
        Files.writeString(
            folder.resolve("leden.csv"),
            "Nr;Roepnaam;Achternaam;Straat;Huisnr;Postcode;Plaats;IBAN;Aantal;Saldo\n7;Els;Voorbeeld;Dijk;3a;1000 AA;Dorp;;1.000;25,50\n");
    var browser = new Browser(venue);
    browser
        .open("/markets/m1")
        .click("Operator", "Import a register")
        .fill("file", file)
        .click("Sample Broker (broker)", "Book it as opening cash, which awaits the bank")
        .review("It has no column account", "What each column is");
    browser.script(
        "const choice = document.querySelector('#columns label select'); choice.value = 'account'; choice.dispatchEvent(new Event('change'))");
    browser
        .review("Give the country")
        .fill("country", "Nederland")
        .review("which is ambiguous")
        .fill("decimalMark", "COMMA")
        .review(
            "7 · Els Voorbeeld · 1,000 certificates · Dijk 3a, 1000 AA Dorp, NL · €25.50",
            "Nr as account")
        .confirm("Accounts opened: 1");

    market.importStatement(market.camt().of("25.50", "25.50")).ok();
    venue.settle();
    browser
        .open("/markets/m1/suspense")
        .click("It is the opening cash")
        .review("Accounts confirmed 1")
        .confirm()
        .onward()
        .see("No line waits");
    browser
        .click("Bank")
        .see("Reconciled", "2027-01-04-statement-000001.xml")
        .click("Year")
        .fill("from", "2027-01-01", "to", "2027-12-31")
        .click("Show")
        .see("is not over yet", "assets:bank €25.50")
        .click("Download the auditor’s file");

    assertThat(browser.downloaded("m1-2027-01-04.zip")).startsWith('P', 'K');
  }
}
