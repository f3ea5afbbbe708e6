package dev.uncross.command.custody.bankfile;

import static dev.uncross.command.Given.ANN;
import static dev.uncross.command.Given.BANK;
import static dev.uncross.command.Given.BOB;
import static dev.uncross.command.Given.STRANGER;
import static dev.uncross.testing.Camt.credit;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.uncross.plumbing.personal.LineDetails;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.money.Money;
import dev.uncross.testing.Camt;
import dev.uncross.testing.Mangler;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CamtFileTest {
  @TempDir private Path folder;

  @Test
  void aBatchIsSplitOnlyIfItsDetailsAddUp() throws IOException {
    String parts =
        Camt.details(Camt.amount("1.00"), ANN, "a")
            + Camt.details(
                "<AmtDtls><TxAmt><Amt Ccy=\"EUR\">2.00</Amt></TxAmt></AmtDtls>", BOB, "b");
    String file =
        BANK.of(
            "0",
            "16.00",
            Camt.entry("3.00", "", parts),
            Camt.entry("4.00", "", parts),
            Camt.entry("9.00", "", "<Btch><NbOfTxs>3</NbOfTxs></Btch>"));

    assertThat(lines(read(file.getBytes(UTF_8))))
        .containsExactly("1.00 " + ANN, "2.00 " + BOB, "4.00 ", "9.00 ");
  }

  @Test
  void otherAccountsEmptyStatementsPendingEntriesAndAllVersionsAreRead() throws IOException {
    String version8 =
        Camt.file(
                new Camt(STRANGER).statement(Camt.DAY, "1", "999", credit("5.00", ANN, "not ours")),
                BANK.statement("2027-01-03", "0", "0"),
                BANK.statement(
                    Camt.DAY,
                    "0",
                    "5.00",
                    credit("05.00", ANN, "ours"),
                    credit("7.00", ANN, "soon").replace("BOOK", "PDNG")))
            .replace("001.04", "001.08")
            .replace("OPBD", "PRCD")
            .replaceAll("<Sts>(\\w+)</Sts>", "<Sts><Cd>$1</Cd></Sts>")
            .replaceAll("(<Nm>.*?</Nm>)", "<Pty>$1</Pty>")
            .replaceAll("<(/?)(\\w)", "<$1c:$2")
            .replace("xmlns=", "xmlns:c=");

    Download file = read(version8.getBytes(StandardCharsets.UTF_16));

    assertThat(file.statements()).hasSize(2);
    assertThat(lines(file)).containsExactly("5.00 " + ANN);
    assertThat(file.statements().get(1).lines().get(0).details().name()).isEqualTo("Päyer");
    assertThat(file.skipped())
        .extracting("accountEndsIn", "entries")
        .containsExactly(tuple("1000", 1));
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void everyPaymentOfTheLargestBatchGetsWhatItsEntrySays() throws IOException {
    String entry =
        Camt.entry(
            "100000",
            "<AcctSvcrRef>R</AcctSvcrRef><AddtlNtryInf>a"
                + "\u0301\u0323".repeat(16)
                + "b</AddtlNtryInf>",
            "<TxDtls><Amt Ccy='EUR'>1</Amt></TxDtls>".repeat(100_000));

    assertThat(read(BANK.of("0", "100000", entry).getBytes(UTF_8)).statements().get(0).lines())
        .hasSize(100_000)
        .last()
        .extracting("details")
        .isEqualTo(new LineDetails("", "", "a b", "", "R", ""));
  }

  @Test
  void anAccountReportWithBookedBalancesIsAStatement() throws IOException {
    String report =
        BANK.of(
                "1.00",
                "6.00",
                credit("5.00", ANN, "x"),
                credit("7.00", ANN, "soon").replace("BOOK", "PDNG"))
            .replace("BkToCstmrStmt", "BkToCstmrAcctRpt")
            .replace("Stmt>", "Rpt>");

    assertThat(lines(read(report.getBytes(UTF_8)))).containsExactly("5.00 " + ANN);
    assertThat(lines(read(report.replace("CLBD", "ITBD").getBytes(UTF_8))))
        .containsExactly("5.00 " + ANN);
    assertThatThrownBy(() -> read(report.replace("CLBD", "ITAV").getBytes(UTF_8)))
        .hasMessageContaining("no closing balance");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UPDD", "RRTN", "RPCR"})
  void aTransactionCodeAloneMarksAReversal(String code) throws IOException {
    String coded = "<BkTxCd><Domn><Fmly><SubFmlyCd>" + code + "</SubFmlyCd></Fmly></Domn></BkTxCd>";
    Download file =
        read(
            BANK.of(
                    "9.00",
                    "2.00",
                    Camt.entry("-3.00", coded, Camt.details("", ANN, "")),
                    Camt.entry("-4.00", "", Camt.details(coded, BOB, "")))
                .getBytes(UTF_8));

    assertThat(lines(file)).containsExactly("-3.00 " + ANN, "-4.00 " + BOB);
    assertThat(file.statements().get(0).lines()).allMatch(BankStatement.Line::reversal);
  }

  @ParameterizedTest
  @CsvSource({"7.00,-3.00", "13.00,3.00"})
  void aReversalIsOnTheSideThatFitsTheBalances(String closing, String amount) throws IOException {
    String file = BANK.of("9.00", closing, credit("1.00", BOB, "x"), Camt.recall("3.00", ANN, "x"));

    assertThat(lines(read(file.getBytes(UTF_8))))
        .containsExactly("1.00 " + BOB, amount + " " + ANN);
    assertThatThrownBy(() -> read(file.replace(closing, "10.00").getBytes(UTF_8)))
        .hasMessageContaining("do not add up");
  }

  static Stream<Arguments> faultyFiles() {
    String good = BANK.statement(Camt.DAY, "0", "5.00", credit("5.00", ANN, "fine"));
    return Stream.of(
        Arguments.of(
            Camt.file(good, BANK.statement(Camt.DAY, "5.00", "9.00", credit("3.00", ANN, "x"))),
            "5.00 + credits 3.00 - debits 0.00 = 8.00, but it closes at 9.00"),
        Arguments.of(Camt.file(good).replace("</Document>", ""), "not well-formed"),
        Arguments.of(
            Camt.file(good).replace("<Ntry><Amt Ccy=\"EUR", "<Ntry><Amt Ccy=\"USD"), "USD"),
        Arguments.of(Camt.file(good).replace("5.00", "5,00"), "5,00"),
        Arguments.of(Camt.file(good).replace("CLBD", "CLAV"), "no closing balance"),
        Arguments.of(
            Camt.file(good)
                .replace("<Document", "<!DOCTYPE d [<!ENTITY e 'text'>]><Document")
                .replace("fine", "&e;"),
            "DOCTYPE"),
        Arguments.of(Camt.file(good, "<a>".repeat(100)), "nested more than 40 deep"),
        Arguments.of(Camt.file(good, "<a" + numbered(101, " n#=''") + "/>"), "100 attributes"),
        Arguments.of(Camt.file(good, numbered(5_000, "<a#/>")), "5000 different names"),
        Arguments.of(Camt.file(good, numbered(5_000, "<a p#:b=''/>")), "5000 different names"),
        Arguments.of(Camt.file(good).replace("EUR", "E".repeat(1_001)), "an attribute has more"),
        Arguments.of(Camt.file(good).replace("fine", "x".repeat(4_001)), "4000 characters"),
        Arguments.of(
            Camt.file(good).replace("<Bal>", "<Bal>" + "<a/>".repeat(500)),
            "one Bal has more than 500 elements"),
        Arguments.of(
            Camt.file(good).replace("<Ntry>", "<Ntry>" + "<a/>".repeat(500_000)),
            "one Ntry has more than 500000 elements"),
        Arguments.of(
            Camt.file(good, "<!--" + "x".repeat(300_000) + "-->"), "goes on for more than"),
        Arguments.of("<Document><CstmrCdtTrfInitn/></Document>", "not a camt.053"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faultyFiles")
  void aFaultyFileIsRefusedWholeWithItsCause(String file, String cause) {
    assertThatThrownBy(() -> read(file.getBytes(UTF_8)))
        .hasMessageContaining(cause)
        .extracting("code")
        .isEqualTo(Code.INVALID_FILE);
  }

  @Test
  void aMangledFileIsRefusedOrStillAddsUp() throws IOException {
    byte[] good =
        BANK.of("1.00", "4.00", credit("5.00", ANN, "x"), Camt.entry("-2.00", "", ""))
            .getBytes(UTF_8);
    var random = new Random(6);
    int refused = 0;
    for (int i = 0; i < 1_000; i++) {
      try {
        for (BankStatement statement : read(Mangler.mangle(good, random)).statements()) {
          assertThat(
                  statement.lines().stream()
                      .map(BankStatement.Line::amount)
                      .reduce(statement.opening(), Money::plus))
              .isEqualTo(statement.closing());
        }
      } catch (Refusal refusal) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 999);
  }

  private static String numbered(int count, String piece) {
    return IntStream.range(0, count).mapToObj(i -> piece.replace("#", "" + i)).collect(joining());
  }

  private Download read(byte[] bytes) throws IOException {
    return Download.read(Files.write(folder.resolve("file"), bytes), BANK.custodian());
  }

  private static List<String> lines(Download file) {
    return file.statements().stream()
        .flatMap(statement -> statement.lines().stream())
        .map(line -> line.amount() + " " + line.details().iban())
        .toList();
  }
}
