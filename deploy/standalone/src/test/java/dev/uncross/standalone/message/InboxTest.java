package dev.uncross.standalone.message;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static java.util.Comparator.comparingInt;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.shared.venue.ReadModel;
import dev.uncross.standalone.TestMarket;
import dev.uncross.standalone.TestVenue;
import dev.uncross.standalone.client.Reply;
import dev.uncross.testing.Camt;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.text.PDFTextStripperByArea;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/**
 * Who is told what, in a venue without a mail server. The clock only goes on, so each test has a
 * week of its own.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class InboxTest {
  @AutoClose
  private static final TestVenue venue = TestVenue.at(TestVenue.MONDAY, "uncross.retention", "P0D");

  private final TestMarket market = venue.market("idleCashWorkingDays", null);
  private final Holders holders =
      new Holders(market)
          .open("ann", "address", Holders.HOME, "language", "nl")
          .open("bob")
          .open("cas");

  @Test
  @Order(1)
  void aPaymentIsToldWhenTheBankHasMadeOrRefusedItAndOnceWhenItIsHeldForLong() {
    market
        .importStatement(
            market.camt().of("0", "100.00", Camt.credit("100.00", TestMarket.ibanOf("bob"), "in")))
        .ok();
    market.post("/accounts/bob/withdrawals", "amount", "30.00").ok();
    market
        .importStatement(
            Camt.file(
                market
                    .camt()
                    .statement(
                        "2027-01-05",
                        "100.00",
                        "70.00",
                        Camt.debit(
                            "30.00",
                            TestMarket.ibanOf("bob"),
                            fields(market.post("/payout-files").ok().json(), "messageId")))))
        .ok();
    String refused =
        fields(
            market.post("/accounts/bob/withdrawals", "amount", "20.00").ok().json(), "paymentId");
    market
        .operator()
        .upload(
            market.path() + "/payment-reports",
            Camt.rejection(
                fields(market.post("/payout-files").ok().json(), "messageId"), "AC04", refused))
        .ok();
    market.deposit("cas", "5.00").ok();
    market.post("/accounts/cas/withdrawals", "amount", "5.00").ok();
    assertThat(holders.inbox("bob", "kind", "subject"))
        .containsExactly(
            "DEPOSIT Deposit: €100.00",
            "PAYMENT_MADE Paid to your bank: €30.00",
            "PAYMENT_REFUSED Payment rejected by the bank: €20.00");

    venue.moveTo("2027-01-07T09:00:00+01:00");
    holders.awaitInbox("cas", "DEPOSIT INBOX", "PAYMENT_HELD INBOX");
    assertThat(holders.inbox("cas", "text").get(1))
        .contains("€5.00", "a deposit that our bank has not shown yet");
    venue.restart("2027-01-08T09:00:00+01:00");
    venue
        .operator
        .post("/api/markets/" + market.id() + "/accounts/cas/freeze", "reason", "A seizure")
        .ok();
    assertThat(holders.inbox("cas", "kind")).containsExactly("DEPOSIT", "PAYMENT_HELD", "FREEZE");
    assertThat(holders.inbox("cas", "text").toString()).doesNotContain("seizure");
  }

  @Test
  @Order(2)
  void whatOthersDoToAnAccountIsToldAndWhatItsHolderDoesIsNot() {
    market.deposit("bob", "500.00").ok();
    market
        .participant("bob")
        .delete(market.path("bob") + "/orders/" + market.buy("bob", 1, "10.00"))
        .ok();
    market
        .post(
            "/accounts/bob/orders/" + market.buy("bob", 2, "10.00") + "/cancellation",
            "ground",
            "LAW",
            "note",
            "Secret")
        .ok();
    market.post("/transfers", "from", "bob", "to", "cas", "quantity", 5, "ground", "GIFT").ok();
    market
        .post("/accounts/bob/holding-corrections", "certificates", 1, "reason", "Miscounted")
        .ok();
    market
        .operator()
        .put(market.path("bob") + "/iban", "iban", TestMarket.ibanOf("other"), "reason", "Moved")
        .ok();
    market
        .post(
            "/dividends",
            "amountPerCertificate",
            "1",
            "withholdingRate",
            "0.15",
            "recordAt",
            venue.now(),
            "payAt",
            venue.now())
        .ok();
    // A message goes by the address that its reader has when it is written.
    assertThat(holders.inbox("bob", "kind")).hasSize(6);
    holders.amend(market.participant("bob"), "bob", "address", Holders.HOME).ok();

    assertThat(holders.inbox("bob", "kind", "delivery"))
        .containsExactly(
            "DEPOSIT INBOX",
            "ORDER_ENDED INBOX",
            "TRANSFER INBOX",
            "CORRECTION INBOX",
            "IBAN_CHANGED INBOX",
            "DIVIDEND INBOX",
            "ADDRESS_CHANGED INBOX");
    assertThat(String.join("\n", holders.inbox("bob", "text")))
        .containsSubsequence(
            "as the law requires",
            "Buy 2 at €10.00 or less",
            "Certificates: −5",
            "Other account: cas",
            "Fees: €50.00",
            "Reason: Miscounted",
            "Before tax: €96.00",
            "Tax withheld: €14.40",
            "Added to your cash: €81.60")
        .doesNotContain("Secret");
    assertThat(holders.inbox("cas", "kind")).containsExactly("TRANSFER", "DIVIDEND");
  }

  @Test
  @Order(3)
  void everybodyInTheMarketHearsOfItsRulesSuspensionsAndAnnouncements() {
    market
        .post("/accounts", "accountId", "gone", "memberId", TestVenue.MEMBER, "name", "Gone")
        .ok();
    market.post("/accounts/gone/closure").ok();
    String change =
        fields(
            market
                .post(
                    "/rule-changes",
                    "rules",
                    Map.of("standardFee", "6.00"),
                    "effectiveDate",
                    "2027-06-01")
                .ok()
                .json(),
            "ruleChangeId");
    market.post("/rule-changes/" + change + "/withdrawal", "reason", "Typo").ok();
    market.post("/suspension", "reason", "News pending").ok();
    market.operator().delete(market.path() + "/suspension").ok();
    market
        .post(
            "/announcements",
            "title",
            "Meeting",
            "text",
            "Come.",
            "post",
            true,
            "translations",
            Map.of("nl", Map.of("title", "Vergadering", "text", "Kom.")))
        .ok();
    market.post("/announcements/1/withdrawal", "reason", "Wrong day").ok();
    holders.open("late");

    assertThat(holders.inbox("ann", "delivery", "subject"))
        .containsExactly(
            "LETTER_WAITING De marktregels veranderen",
            "LETTER_WAITING Een regelwijziging is ingetrokken",
            "INBOX De handel is opgeschort",
            "INBOX De opschorting is voorbij",
            "INBOX Vergadering",
            "LETTER_WAITING Ingetrokken: Vergadering");
    assertThat(holders.inbox("bob", "text").get(0))
        .contains("From 1 Jun 2027", "Standard fee: €6.00");
    assertThat(holders.inbox("gone", "kind")).isEmpty();
    assertThat(holders.inbox("late", "kind")).isEmpty();
    assertThat(
            each(
                venue.asMember(TestVenue.MEMBER).list("/api/members/broker/messages"),
                "marketId",
                "kind"))
        .containsExactly(
            Stream.of("RULE_CHANGE", "RULE_CHANGE", "SUSPENSION", "SUSPENSION")
                .map(kind -> market.id() + " " + kind)
                .toArray(String[]::new));
    assertThat(
            each(
                venue.anonymous().list(market.path() + "/announcements"),
                "title",
                "text",
                "withdrawalReason"))
        .containsExactly("Meeting null Wrong day");
    assertThat(each(market.list("/interruptions"), "kind", "reason"))
        .containsExactly("SUSPENSION News pending");
    assertThat(venue.operator.get("/api/audit/journal").text())
        .doesNotContain("Meeting", "Vergadering", "Molenpad", "Wrong day");
  }

  @Test
  @Order(4)
  void oneRoundGivesAHolderOneMessageAndAQuarterOneStatement() {
    holders.open("none", "certificates", 0);
    venue.moveTo("2027-02-25T10:00:00+01:00");
    market.sell("ann", 50, "10.00");
    market.sell("cas", 1, "99.00");
    venue.moveTo("2027-03-30T10:00:00+02:00");
    market.deposit("bob", "500.00").ok();
    market.buy("bob", 20, "10.00");
    // The round of 31 March is the last for both offers.
    venue.moveTo("2027-04-01T10:00:00+02:00");

    assertThat(holders.inbox("ann", "kind", "delivery", "subject"))
        .containsExactly(
            "EXECUTION LETTER_WAITING Verkoop: 20 × € 10,00",
            "STATEMENT LETTER_WAITING Uw overzicht van het kwartaal tot en met 31 mrt. 2027");
    assertThat(holders.inbox("ann", "text").get(0))
        .contains("Het restant van 30 is verlopen", "Kosten: € 5,60", "Bijgeschreven: € 194,40");
    assertThat(holders.inbox("cas", "kind")).containsExactly("ORDER_ENDED", "STATEMENT");
    assertThat(holders.inbox("none", "kind")).isEmpty();
    assertThat(holders.inbox("ann", "document"))
        .allSatisfy(
            path ->
                assertThat(Received.textOf(market.participant("ann").get(path).ok().bytes()))
                    .contains("194,40"));

    market
        .post("/rounds/" + market.list("/rounds").size() + "/revocation", "reason", "A typo")
        .ok();
    assertThat(holders.inbox("bob", "kind"))
        .containsExactly("DEPOSIT", "EXECUTION", "STATEMENT", "REVOCATION");
    List<String> before = holders.inbox("bob", "messageId");
    venue.rebuild(ReadModel.accounts);
    assertThat(holders.inbox("bob", "messageId")).isEqualTo(before);
  }

  @Test
  @Order(5)
  void aLetterIsInOneFileWithItsAddressInTheWindowAndGoesWithAnErasure() throws IOException {
    String name = "Zoë <b>van</b> " + "der Lange-Naam ".repeat(12);
    holders.open(
        "zoe",
        "name",
        name,
        "certificates",
        0,
        "address",
        Map.of("street", "Rue 1", "postalCode", "1000", "city", "Ville", "country", "BE"));
    market.deposit("ann", "50.00").ok();
    market.post("/transfers", "from", "ann", "to", "bob", "quantity", 1, "ground", "GIFT").ok();
    market.post("/announcements", "title", "Long", "text", "Word. ".repeat(830), "post", true).ok();
    assertThat(fields(market.post("/letter-files?dryRun=true").ok().json(), "letters"))
        .isEqualTo("3");
    assertThat(holders.toDo("LETTERS_WAITING")).containsExactly("LETTERS_WAITING 3 []");

    List<Reply> both =
        Stream.generate(() -> CompletableFuture.supplyAsync(() -> market.post("/letter-files")))
            .limit(2)
            .toList()
            .stream()
            .map(CompletableFuture::join)
            .sorted(comparingInt(Reply::status))
            .toList();
    assertThat(both).extracting(Reply::status).containsExactly(200, 409);
    byte[] file = both.get(0).bytes();
    assertThat(Received.textOf(file))
        .containsSubsequence(
            "Beste Holder ann", "Bijlage: Factuur", "Factuurnummer", "Long", "Dear Zoë <b>van</b>");
    assertThat(Received.textOf(file).split("Word\\.", -1)).hasSize(2 * 830 + 1);
    assertThat(windowsOf(file))
        .contains("Holder ann Molenpad 1 0000 AA Voorbeeld", name + "Rue 1 1000 Ville BELGIUM");
    assertThat(holders.inbox("zoe", "delivery")).containsExactly("LETTER_FILED");
    assertThat(holders.toDo("LETTERS_WAITING")).isEmpty();

    market.post("/accounts/zoe/closure").ok();
    market.post("/accounts/zoe/erasure").ok();
    assertThat(venue.sql.queryForList("select id from personal.message where owner like '%/zoe'"))
        .isEmpty();
    assertThat(Received.textOf(market.post("/letter-files/1/copy").ok().bytes()))
        .contains("Holder ann")
        .doesNotContain("Zoë");
    assertThat(fields(market.read("/audit/verification"), "findings")).isEqualTo("[]");
  }

  /** What each page has 20 to 110 mm from the left and 52 to 88 mm from the top. */
  private static List<String> windowsOf(byte[] pdf) throws IOException {
    List<String> windows = new ArrayList<>();
    try (PDDocument document = Loader.loadPDF(pdf)) {
      for (PDPage page : document.getPages()) {
        var window = new PDFTextStripperByArea();
        window.addRegion("window", new Rectangle(57, 147, 255, 102));
        window.extractRegions(page);
        windows.add(window.getTextForRegion("window").replaceAll("\\s+", " ").strip());
      }
    }
    return windows;
  }
}
