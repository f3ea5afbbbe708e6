package dev.uncross.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.helger.phive.api.execute.ValidationExecutionManager;
import com.helger.phive.api.executorset.ValidationExecutorSetRegistry;
import com.helger.phive.api.validity.IValidityDeterminator;
import com.helger.phive.en16931.EN16931Validation;
import com.helger.phive.xml.source.IValidationSourceXML;
import com.helger.phive.xml.source.ValidationSourceXML;
import com.helger.xml.serialize.read.DOMReader;
import dev.uncross.standalone.client.Client;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InvoiceTest {
  private static final String NAME = "Łucja Ђорђевић Παπαδοπούλου-Ştefănescu <&>";

  @AutoClose
  private static final TestVenue venue =
      TestVenue.at(TestVenue.MONDAY, "uncross.venue.name", "First Name B.V.");

  private final TestMarket market =
      venue.market().open("seller", 101, "0").open("buyer", 0, "10000.00");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "en|Sale|€4,940.92",
        "nl|Verkoop|€ 4.940,92",
        "fr|Vente|4 940,92 €",
        "es|Venta|4.940,92 €",
        "ca|Venda|4.940,92 €"
      })
  void thePdfIsInTheHoldersLanguageAndPrintsAnyEuropeanName(
      String language, String sale, String total) throws IOException {
    venue.operator.put(market.path("seller") + "/holder", "name", NAME, "language", language).ok();
    trade();
    assertThat(textOf(download("seller", 1, "application/pdf")))
        .contains(NAME, sale, total, "2006/112");
  }

  @Test
  void theLongestTextsAndUnknownScriptsDoNotFailAPdf() throws IOException {
    String longest = "W".repeat(200);
    var address =
        Client.object("street", longest, "postalCode", longest, "city", longest, "country", "NL");
    venue
        .operator
        .put(market.path("seller") + "/holder", "name", "見本 " + "W".repeat(197), "address", address)
        .ok();
    trade();
    assertThat(textOf(download("seller", 1, "application/pdf"))).contains("€4,940.92");
  }

  @Test
  void everyKindOfInvoicePassesTheUblSchemaAndTheEn16931Schematron() throws IOException {
    var address =
        Client.object(
            "street",
            "Carrer de Mostra 1",
            "postalCode",
            "08000",
            "city",
            "Mostra",
            "country",
            "ES");
    venue
        .operator
        .put(market.path("seller") + "/holder", "name", NAME, "language", "ca", "address", address)
        .ok();
    trade();
    market
        .post("/transfers", "from", "seller", "to", "buyer", "quantity", 1, "ground", "GIFT")
        .ok();
    String sale = new String(download("seller", 1, "application/xml"), UTF_8);
    assertThat(sale).contains("<cbc:ID>E</cbc:ID>", "TaxExemptionReason", ">19.88<");
    assertThat(violations(sale)).isEmpty();
    assertThat(violations(new String(download("buyer", 2, "application/xml"), UTF_8))).isEmpty();
    assertThat(violations(new String(download("seller", 3, "application/xml"), UTF_8))).isEmpty();
    market.post("/transfers/3/reversal", "reason", "A slip").ok();
    String creditNote = new String(download("seller", 4, "application/xml"), UTF_8);
    assertThat(creditNote).contains("CreditNoteTypeCode>381<", "-3</cbc:ID>", ">50.00<");
    assertThat(violations(creditNote)).isEmpty();
    assertThat(textOf(download("seller", 4, "application/pdf")))
        .contains("Factura rectificativa", "50,00 €");
    market.post("/rounds/1/revocation", "reason", "A typo").ok();
    for (String side : List.of("seller 5", "buyer 6")) {
      String[] account = side.split(" ", -1);
      int number = Integer.parseInt(account[1]);
      String undoing = new String(download(account[0], number, "application/xml"), UTF_8);
      assertThat(undoing)
          .contains("CreditNoteTypeCode>381<", "-" + (number - 4) + "</cbc:ID>", ">19.88<");
      assertThat(violations(undoing)).isEmpty();
    }
    assertThat(textOf(download("buyer", 6, "application/pdf")))
        .contains("Credit note", "€4,980.68");

    assertThat(violations(sale.replace(">14.88<", ">14.89<")))
        .as("the validator can fail")
        .isNotEmpty();
  }

  @Test
  void anIssuedInvoiceNeverChanges() {
    trade();
    byte[] pdf = download("seller", 1, "application/pdf");
    byte[] ubl = download("seller", 1, "application/xml");
    venue.operator.put(market.path("seller") + "/holder", "name", "Renamed", "language", "fr").ok();
    venue.restart(TestVenue.MONDAY, "uncross.venue.name", "Second Name B.V.");
    market
        .post("/transfers", "from", "seller", "to", "buyer", "quantity", 1, "ground", "GIFT")
        .ok();

    assertThat(download("seller", 1, "application/pdf")).isEqualTo(pdf);
    assertThat(download("seller", 1, "application/xml")).isEqualTo(ubl);
    assertThat(new String(download("seller", 3, "application/xml"), UTF_8))
        .contains("Renamed", "Second Name B.V.");
    assertThat(
            venue
                .operator
                .with("Accept", "*/*")
                .read(market.path("seller") + "/invoices/1")
                .get("total")
                .asString())
        .isEqualTo("4940.92");
  }

  private void trade() {
    market.sell("seller", 100, "62.01");
    market.buy("buyer", 80, "62.01");
    market.runRound();
  }

  private byte[] download(String accountId, int number, String type) {
    return market
        .participant(accountId)
        .with("Accept", type)
        .get(market.path(accountId) + "/invoices/" + number)
        .ok()
        .bytes();
  }

  private static String textOf(byte[] pdf) throws IOException {
    try (var document = Loader.loadPDF(pdf)) {
      return new PDFTextStripper()
          .getText(document)
          .replaceAll("-\\R", "-")
          .replaceAll("[\\s\\h]+", " ");
    }
  }

  private static List<String> violations(String ubl) {
    var rules = new ValidationExecutorSetRegistry<IValidationSourceXML>();
    EN16931Validation.initEN16931(rules);
    return ValidationExecutionManager.executeValidation(
            IValidityDeterminator.createDefault(),
            rules.getOfID(
                ubl.contains("<CreditNote")
                    ? EN16931Validation.VID_UBL_CREDIT_NOTE_1313
                    : EN16931Validation.VID_UBL_INVOICE_1313),
            ValidationSourceXML.create(null, DOMReader.readXMLDOM(ubl)))
        .getAllFailures()
        .getAllMapped(failure -> failure.getAsString(Locale.ROOT));
  }
}
