package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.standalone.client.Reply;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class RegisterImportTest {
  private static final String IBAN = "NL62TEST0000001000";
  private static final String HEADER = "account,name,iban,certificates\n";
  private static final String CLEAN =
      HEADER + "a-1,Zoë Sample," + IBAN + ",1200\nb-2,\"Sample, Núria\",,0\n";

  @AutoClose private static final TestVenue venue = TestVenue.at(TestVenue.MONDAY);

  private final TestMarket market = venue.market();

  @Test
  void anotherCodePageIsRefusedUntilItIsNamed() {
    byte[] dos = CLEAN.getBytes(Charset.forName("IBM850"));
    assertThat(upload("", dos).text()).contains("encoding is probably not windows-1252");
    upload("&encoding=IBM850", dos).ok();
    assertThat(market.account("a-1", "name")).isEqualTo("Zoë Sample");
  }

  @Test
  void aDryRunChecksEverythingAndStoresNothing() {
    assertThat(
            fields(
                upload("&dryRun=true", CLEAN.getBytes(UTF_8)).ok().json(),
                "accounts",
                "certificates",
                "preview/0/name"))
        .isEqualTo("2 1200 Zoë Sample");
    market.open("b-2", 0, "0");
    for (String mode : List.of("&dryRun=true", "")) {
      assertThat(each(upload(mode, CLEAN.getBytes(UTF_8)).json().get("errors"), "row", "message"))
          .containsExactly("3 Account b-2 already exists.");
    }
    assertThat(market.list("/accounts")).hasSize(1);
  }

  @Test
  void anExportCannotStartAFormula() {
    upload("", (HEADER + "-1,=1+1,,1\nb,@SUM(A1),,1\nc,x;+cmd,,1\n").getBytes(UTF_8)).ok();
    assertThat(
            venue
                .operator
                .with("Accept", "text/csv")
                .get(market.path() + "/register")
                .ok()
                .text()
                .lines())
        .containsExactly(
            "account,name,iban,certificates,member,street,postalCode,city,country,language,email,cash,frozen",
            "'-1,'=1+1,,1,broker,,,,,en,,0.00,",
            "b,'@SUM(A1),,1,broker,,,,,en,,0.00,",
            "c,x;'+cmd,,1,broker,,,,,en,,0.00,");
  }

  @Test
  void aDryRunWarnsOfAHolderWhoIsThereUnderAnotherId() {
    upload("", CLEAN.getBytes(UTF_8)).ok();

    JsonNode warnings =
        upload(
                "&dryRun=true",
                (HEADER + "A-001,Other,,1\nc,ZOË SAMPLE," + IBAN + ",1\nd,D,,7\n").getBytes(UTF_8))
            .ok()
            .json()
            .get("warnings");

    assertThat(warnings)
        .extracting(JsonNode::asString)
        .containsExactly(
            "Row 2: account A-001 differs from account a-1 only in leading zeros or capitals.",
            "Row 3: account c has the name and IBAN of account a-1.",
            "The contra IBAN of account c is also that of account a-1.");
  }

  @Test
  void anExportImportsAgainUnchanged() {
    venue.operator.post("/api/members", "memberId", "other", "name", "Other Broker").ok();
    upload(
            "&openingCash=true",
            ("account;name;iban;certificates;street;postalCode;city;country;language;email;cash\n"
                    + "007;\"-Zoë \"\"Z\"\"; =Sample, jr.\";"
                    + IBAN
                    + ";1200;Carrer Fals 1;08001;Vila;ES;ca;zoe@example.org;1250,50\n-2;Bo;;0;;;;;;;\n")
                .getBytes(UTF_8))
        .ok();
    market.post("/accounts/007/freeze", "reason", "An estate").ok();
    market.post("/accounts", "accountId", "c", "memberId", "other", "name", "Cas").ok();
    String export = exportOf(market);
    TestMarket next = venue.market();

    assertThat(
            venue
                .operator
                .upload(next.path() + "/register-imports?dryRun=true", export)
                .ok()
                .text())
        .contains("open without cash");
    venue.operator.upload(next.path() + "/register-imports?openingCash=true", export).ok();

    assertThat(exportOf(next))
        .isEqualTo(export)
        .contains("08001,Vila,ES,ca,zoe@example.org,1250.50,yes", "c,Cas,,0,other");
    assertThat(next.account("007", "name")).isEqualTo("-Zoë \"Z\"; =Sample, jr.");
  }

  @Test
  void aRefusalAndADryRunSayHowEachColumnWasRead() {
    byte[] file = "Nr;Naam;IBAN;Aantal\n1;Els;;5\n".getBytes(UTF_8);

    assertThat(each(upload("", file).json().get("columns"), "header", "readAs"))
        .containsExactly("Nr null", "Naam name", "IBAN iban", "Aantal certificates");
    assertThat(
            fields(
                upload("&dryRun=true&columns=Nr%3Daccount", file).ok().json(), "columns/0/readAs"))
        .isEqualTo("account");
  }

  private String exportOf(TestMarket of) {
    return venue.operator.with("Accept", "text/csv").get(of.path() + "/register").ok().text();
  }

  private Reply upload(String options, byte[] file) {
    return venue
        .operator
        .with("Content-Type", "application/x-www-form-urlencoded")
        .send("POST", market.path() + "/register-imports?memberId=broker" + options, file);
  }
}
