package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.standalone.client.Reply;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

class RegisterImportTest {
  private static final String IBAN = "NL62TEST0000001000";
  private static final String HEADER = "account,name,iban,certificates\n";
  private static final String CLEAN =
      HEADER + "a-1,Zoë Sample," + IBAN + ",1200\nb-2,\"Sample, Núria\",,0\n";

  @AutoClose private static final TestVenue venue = TestVenue.at(TestVenue.MONDAY);

  private final TestMarket market = venue.market();

  static Stream<Arguments> savedFiles() {
    String semicolons =
        "account;name;iban;certificates\r\na-1;Zoë Sample;"
            + IBAN
            + ";1200\r\nb-2;Sample, Núria;;0";
    return Stream.of(
        Arguments.of("clean", CLEAN, UTF_8),
        Arguments.of("byte-order mark", "\uFEFF" + CLEAN, UTF_8),
        Arguments.of("UTF-16 and tabs", "\uFEFF" + semicolons.replace(';', '\t'), UTF_16LE),
        Arguments.of("UTF-16 without a mark", CLEAN, UTF_16BE),
        Arguments.of("Windows-1252 and semicolons", semicolons, Charset.forName("windows-1252")),
        Arguments.of(
            "a title and empty rows",
            "Register; 12\" pages\n\n" + semicolons.replace("\r\n", "\n;;;\n\n"),
            UTF_8),
        Arguments.of("decomposed accents", Normalizer.normalize(CLEAN, Normalizer.Form.NFD), UTF_8),
        Arguments.of(
            "other case, order, spacing and columns",
            "Certificates , IBAN,Note,\"NAME\",Account\n1 200,nl62 test\u00A00000 0010 00,x, Zoë Sample ,a-1\n0.00,,, \"Sample, Núria\",b-2\n",
            UTF_8));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("savedFiles")
  void aFileAsPeopleSaveItReadsTheSameAsACleanOne(String how, String text, Charset charset) {
    upload("", text.getBytes(charset)).ok();
    assertThat(each(market.list("/register"), "accountId", "name", "iban", "certificates"))
        .as(how)
        .containsExactly("a-1 Zoë Sample " + IBAN + " 1200", "b-2 Sample, Núria null 0");
  }

  @Test
  void everyFaultyRowIsNamedAndNothingIsImported() {
    String rows =
        "ok,Fine,,1\nb,B,,1.000\nc,C,NL00TEST0000001000,1\nok,Twice,,1\nd d,,,-1\ne,E,,1,000\nf,F,,1.5\ng,\"G,,1\n";
    JsonNode problem = upload("", (HEADER + rows).getBytes(UTF_8)).json();
    assertThat(fields(problem, "code", "detail"))
        .startsWith("INVALID_FILE")
        .contains("Row 3: certificates is 1.000, which is ambiguous");
    assertThat(each(problem.get("errors"), "row"))
        .containsExactly("3", "4", "5", "6", "6", "6", "7", "8", "9");
    assertThat(market.list("/accounts")).isEmpty();
  }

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
  void aMissingColumnIsNamed() {
    assertThat(upload("", "account,name,iban,amount\na,A,,1".getBytes(UTF_8)).text())
        .contains("no column certificates");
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
            "account,name,iban,certificates,member",
            "'-1,'=1+1,,1,broker",
            "b,'@SUM(A1),,1,broker",
            "c,x;'+cmd,,1,broker");
  }

  private Reply upload(String options, byte[] file) {
    return venue
        .operator
        .with("Content-Type", "application/x-www-form-urlencoded")
        .send("POST", market.path() + "/register-imports?memberId=broker" + options, file);
  }
}
