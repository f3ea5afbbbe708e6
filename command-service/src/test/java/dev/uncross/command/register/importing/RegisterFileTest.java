package dev.uncross.command.register.importing;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import dev.uncross.command.machinery.file.Reading;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.testing.Zipped;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegisterFileTest {
  private static final String IBAN = "NL62TEST0000001000";
  private static final String HEADER = "account,name,iban,certificates\n";
  private static final String CLEAN =
      HEADER + "a-1,Zoë Sample," + IBAN + ",1200\nb-2,\"Sample, Núria\",,0\n";

  @TempDir private Path folder;

  static Stream<Arguments> savedFiles() {
    String semicolons =
        "account;name;iban;certificates\r\na-1;Zoë Sample;"
            + IBAN
            + ";1200\r\nb-2;Sample, Núria;;0";
    return Stream.of(
        Arguments.of("clean", CLEAN, UTF_8),
        Arguments.of(
            "Dutch",
            CLEAN.replace(HEADER, "Rekeningnummer,Naam,IBAN,Aantal certificaten\n"),
            UTF_8),
        Arguments.of(
            "French",
            CLEAN.replace(HEADER, "N° de compte,Nom,IBAN,Nombre de certificats\n"),
            UTF_8),
        Arguments.of(
            "Spanish", CLEAN.replace(HEADER, "Número de cuenta,Nombre,IBAN,Certificados\n"), UTF_8),
        Arguments.of("Catalan", CLEAN.replace(HEADER, "Compte,Titular,IBAN,Certificats\n"), UTF_8),
        Arguments.of(
            "another language beside English",
            CLEAN.replace("certificates", "certificates,Naam,Aantal"),
            UTF_8),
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
  void aFileAsPeopleSaveItReadsTheSameAsACleanOne(String how, String text, Charset charset)
      throws IOException {
    assertThat(read(text.getBytes(charset)).rows())
        .as(how)
        .extracting("accountId", "holder.name", "iban", "certificates")
        .containsExactly(
            tuple("a-1", "Zoë Sample", IBAN, 1200L), tuple("b-2", "Sample, Núria", null, 0L));
  }

  @Test
  void everyFaultyRowIsNamed() {
    String rows =
        "ok,Fine,,1\nb,B,,many\nc,C,NL00TEST0000001000,1\nok,Twice,,1\nd d,,,-1\ne,E,,1,000\nf,F,,1.5\ng,\"G,,1\n";

    Refusal refusal = refusalOf(HEADER + rows);

    assertThat(refusal.detail()).contains("Row 3: certificates must be a number");
    assertThat(refusal.errors())
        .extracting("row")
        .containsExactly(3L, 4L, 5L, 6L, 6L, 6L, 7L, 8L, 9L);
  }

  @Test
  void aMissingColumnIsNamed() {
    assertThat(refusalOf("account,name,iban,amount\na,A,,1").detail())
        .contains("no column certificates");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Totaal,2 houders,,1200",
        "TOTAL:,,,1200",
        ",Total général,,1200",
        "9,Suma,,1200",
        "9,Totaal,,1 200",
        "9,Totaal leden,,\"1.200,00\""
      })
  void aTotalsRowIsRefusedByItsNumber(String row) {
    assertThat(refusalOf(CLEAN + row).detail()).contains("Row 4: It is a totals row");
  }

  @Test
  void aWorkbookReadsTheSameAsACsvFile() throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var workbook = new Workbook(bytes, "Test", "1.0")) {
      workbook.newWorksheet("Notes").value(0, 0, "Nothing here");
      Worksheet sheet = workbook.newWorksheet("Register");
      sheet.value(0, 0, "A title");
      List<String> header = List.of("Rekening", "Naam", "IBAN", "Aantal");
      header.forEach(name -> sheet.value(2, header.indexOf(name), name));
      sheet.value(3, 0, 1001);
      sheet.value(3, 1, "Zoë Sample");
      sheet.value(3, 3, 1200.0);
    }

    assertThat(read(bytes.toByteArray()).rows())
        .extracting("row", "accountId", "holder.name", "certificates")
        .containsExactly(tuple(4L, "1001", "Zoë Sample", 1200L));
    assertThatThrownBy(() -> read(Zipped.of("xl/workbook.xml", "<")))
        .hasMessageContaining("damaged");
    assertThatThrownBy(() -> read(Zipped.of("content.xml", "")))
        .hasMessageContaining("OpenDocument");
  }

  @Test
  void anEmailCellThatIsNoAddressIsNamedAndRefusesNoHolder() throws IOException {
    RegisterFile.Content file =
        read(
            "account;name;iban;certificates;E-mailadres\na;Ann;;1; Ann@Example.org\nb;Bob;;1;geen\nc;Cas;;1;\n"
                .getBytes(UTF_8));

    assertThat(file.rows())
        .extracting(row -> row.holder().emailAddress())
        .containsExactly("Ann@example.org", null, null);
    assertThat(file.unreadEmails()).containsExactly(3L);
  }

  private Refusal refusalOf(String text) {
    Refusal refusal = catchThrowableOfType(Refusal.class, () -> read(text.getBytes(UTF_8)));
    assertThat(refusal.code()).isEqualTo(Code.INVALID_FILE);
    return refusal;
  }

  private RegisterFile.Content read(byte[] bytes) throws IOException {
    return RegisterFile.read(
        Files.write(folder.resolve("file"), bytes), Reading.PLAIN, RegisterFile.Defaults.of("m"));
  }
}
