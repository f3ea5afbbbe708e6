package dev.uncross.command.custody.bankfile;

import static dev.uncross.command.Given.ANN;
import static dev.uncross.command.Given.BANK;
import static dev.uncross.command.Given.BOB;
import static dev.uncross.testing.Camt.credit;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.uncross.plumbing.problem.Code;
import dev.uncross.testing.Camt;
import dev.uncross.testing.Zipped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DownloadTest {
  private static final String DAY = BANK.of("0", "5.00", credit("5.00", ANN, "x"));

  @TempDir private Path folder;

  @Test
  void aZipIsReadInTheOrderOfItsDaysWithoutItsOtherFiles() throws IOException {
    Download download =
        read(
            Zipped.of(
                "a.xml",
                Camt.file(BANK.statement("2027-01-05", "5.00", "5.00")),
                "b.053",
                DAY,
                "b.pdf",
                "%PDF-1.7",
                "__MACOSX/._a.xml",
                "\0"));

    assertThat(download.statements())
        .extracting(statement -> statement.to().getDayOfMonth())
        .containsExactly(4, 5);
    assertThat(download.skippedFiles()).isOne();
  }

  @Test
  void aZipIsRefusedOnceItUnpacksPastTheLimitOrHoldsAFaultyStatement() {
    assertThatThrownBy(
            () -> read(Zipped.of("a.txt", " ".repeat(60 << 20), "b.txt", " ".repeat(60 << 20))))
        .extracting("code")
        .isEqualTo(Code.TOO_LARGE);
    assertThatThrownBy(() -> read(Zipped.of("a.xml", DAY, "b.xml", DAY.replace("CLBD", "CLAV"))))
        .hasMessageContainingAll("In b.xml", "no closing balance");
    assertThatThrownBy(() -> read(Arrays.copyOf(Zipped.of("a.xml", DAY), 100)))
        .hasMessageContaining("damaged");
  }

  @Test
  void pagesAreJoinedByTheirInterimBalancesInAnyOrder() throws IOException {
    String first =
        BANK.statement(Camt.DAY, "0", "1.00", credit("1.00", ANN, "x")).replace("CLBD", "ITBD");
    String middle =
        BANK.statement(Camt.DAY, "1.00", "3.00", credit("2.00", ANN, "x"))
            .replaceAll("OPBD|CLBD", "ITBD");
    String last =
        BANK.statement(Camt.DAY, "3.00", "7.00", credit("4.00", ANN, "x")).replace("OPBD", "ITBD");

    assertThat(read(Camt.file(last, first, middle)).statements())
        .extracting(
            statement ->
                statement.opening() + " " + statement.closing() + " " + statement.lines().size())
        .containsExactly("0.00 7.00 3");
    assertThat(read(Camt.file(middle)).statements()).hasSize(1);
  }

  @Test
  void aStatementInAnotherCurrencyIsSkipped() throws IOException {
    Download download =
        read(
            Camt.file(
                BANK.statement(Camt.DAY, "0", "0"),
                BANK.statement(Camt.DAY, "0", "9", credit("9", ANN, "x")).replace("EUR", "USD")));

    assertThat(download.statements()).hasSize(1);
    assertThat(download.skipped())
        .extracting("currency", "entries")
        .containsExactly(tuple("USD", 1));
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      value = {
        "<Document><BkToCstmrDbtCdtNtfctn/></Document>|camt.054",
        "<Document><CstmrPmtStsRpt/></Document>|goes to payment-reports",
        "ABNANL2A~940~:20:X~:25:NL69TEST0000000001~:28C:1|MT940",
        "%PDF-1.7|a PDF",
        "date;amount|not XML"
      })
  void whatStaysUnreadIsRefusedByName(String file, String name) {
    assertThatThrownBy(() -> read(file.replace("~", "\r\n")))
        .hasMessageContainingAll(name, "Download the end-of-day statement as camt.053");
  }

  @Test
  void statedChargesAreToldFromThePaymentInAnEntryAndInABatch() throws IOException {
    String batch =
        Camt.details(Camt.amount("-1.00"), ANN, "a") + Camt.details(Camt.amount("-2.00"), BOB, "b");
    String file =
        BANK.of(
            "2000.00",
            "470.50",
            Camt.entry("-1526.00", "", Camt.details(Camt.charged("1500.00", "26.00"), ANN, "x")),
            Camt.entry("-3.50", "<Chrgs><Rcrd><Amt Ccy=\"EUR\">0.50</Amt></Rcrd></Chrgs>", batch));

    assertThat(read(file).statements().get(0).lines())
        .extracting(line -> line.amount() + " " + line.charges())
        .containsExactly("-1526.00 26.00", "-1.00 0.00", "-2.00 0.00", "-0.50 0.50");
  }

  @Test
  void aReturnNamesThePayeeInEitherRole() throws IOException {
    String kept = Camt.returned("1.00", ANN, "", "AC04");
    String swapped = kept.replace("Cdtr", "Dbtr");
    String both =
        swapped.replace(
            "</RltdPties>",
            "<CdtrAcct><Id><IBAN>" + BANK.custodian() + "</IBAN></Id></CdtrAcct></RltdPties>");

    assertThat(read(BANK.of("0", "3.00", kept, swapped, both)).statements().get(0).lines())
        .extracting(line -> line.details().iban() + " " + line.details().bankCode())
        .containsOnly(ANN + " AC04");
  }

  private Download read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  private Download read(byte[] bytes) throws IOException {
    return Download.read(Files.write(folder.resolve("file"), bytes), BANK.custodian());
  }
}
