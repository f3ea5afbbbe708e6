package dev.uncross.standalone;

import static dev.uncross.standalone.Camt.credit;
import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.standalone.client.Reply;
import dev.uncross.standalone.client.SampleIbans;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Money in and out through the custodian. */
class BankTest {
  private static final String A = TestMarket.ibanOf("a");
  private static final String B = TestMarket.ibanOf("b");
  private static final String STRANGER = SampleIbans.of(5);

  @AutoClose private static final TestVenue venue = TestVenue.at(TestVenue.MONDAY);

  private final TestMarket market = venue.market().open("a", 10, "0").open("b", 0, "0");

  @Test
  void aCreditGoesByReferenceThenByIbanAndOtherwiseWaits() {
    for (String twin : List.of("twin1", "twin2")) {
      market
          .post(
              "/accounts",
              "accountId",
              twin,
              "memberId",
              TestVenue.MEMBER,
              "name",
              twin,
              "iban",
              SampleIbans.of(6))
          .ok();
    }
    market.post("/accounts", "accountId", "new", "memberId", TestVenue.MEMBER, "name", "New").ok();
    String typedReference =
        "for "
            + market
                .account("twin2", "paymentReference")
                .toLowerCase(Locale.ROOT)
                .replaceAll("(....)", "$1 ");
    String file =
        Camt.of(
            "0",
            "127.00",
            credit("01.00", A, "no reference"),
            credit("2", SampleIbans.of(6), typedReference),
            credit("4.00", SampleIbans.of(6), "which twin?"),
            credit("8.00", STRANGER, "unknown"),
            credit("16.00", B, market.account("a", "paymentReference")),
            credit("32.00", SampleIbans.of(7), market.account("new", "paymentReference")),
            credit("64.00", SampleIbans.of(7), "from the IBAN just fixed"));
    assertThat(counts(file)).isEqualTo("4 3 0");
    assertThat(each(market.list("/accounts"), "cash"))
        .containsExactly("1.00", "0.00", "0.00", "2.00", "96.00");
    assertThat(each(market.list("/suspense"), "amount", "reason", "name", "accountId"))
        .containsExactly(
            "4.00 AMBIGUOUS Päyer null",
            "8.00 UNKNOWN_PAYER Päyer null",
            "16.00 WRONG_IBAN Päyer a");
    assertThat(counts(file)).isEqualTo("0 0 7");
    assertReconciles("127.00");
  }

  @Test
  void identicalPaymentsAreTwoAndOverlappingFilesCreditOnce() {
    String ten =
        Camt.entry("10.00", "<AcctSvcrRef>same</AcctSvcrRef>", Camt.details("", A, "monthly"));
    String other = credit("1.00", B, "other");
    assertThat(counts(Camt.of("0", "20.00", ten, ten))).isEqualTo("2 0 0");
    assertThat(counts(Camt.of("10.00", "21.00", ten, other)))
        .as("overlaps the end")
        .isEqualTo("1 0 1");
    assertThat(counts(Camt.of("21.00", "31.00", ten)))
        .as("carries on, the same day")
        .isEqualTo("1 0 0");
    assertThat(counts(Camt.of("0", "31.00", other, ten, ten, ten)))
        .as("the whole day, reordered")
        .isEqualTo("0 0 4");
    assertThat(
            counts(
                Camt.file(
                    Camt.statement(TestMarket.CUSTODIAN, "2027-01-05", "31.00", "41.00", ten))))
        .as("the next day")
        .isEqualTo("1 0 0");
    assertThat(market.account("a", "cash")).isEqualTo("40.00");
    assertReconciles("41.00");
  }

  @Test
  void aDayThatNetsToZeroIsNotTakenToFollowAPartOfItself() {
    String payment = credit("100.00", A, "once");
    market.importStatement(Camt.of("0", "100.00", payment)).ok();
    market
        .importStatement(
            Camt.of(
                "0", "0", credit("50.00", B, "earlier"), payment, Camt.entry("-150.00", "", "")))
        .ok();
    assertThat(market.account("a", "cash")).isEqualTo("100.00");
  }

  @Test
  void aLineWithoutAnIbanConfirmsTheDepositThatTheOperatorSaysItIs() {
    market.deposit("a", "10.00").ok();
    market.importStatement(Camt.of("0", "10.00", Camt.entry("10.00", "", ""))).ok();
    market
        .post(
            "/suspense/" + fields(market.list("/suspense").get(0), "lineId") + "/assignment",
            "to",
            "ACCOUNT",
            "id",
            "a",
            "reason",
            "Asked the bank")
        .ok();
    assertThat(
            market.account("a", "cash")
                + " "
                + fields(market.read("/reconciliation"), "depositsAwaitingStatement"))
        .isEqualTo("10.00 0.00");
  }

  @Test
  void aDepositBookedThroughTheApiIsConfirmedOnce() {
    market.deposit("a", "10.00").ok();
    assertThat(fields(market.read("/reconciliation"), "depositsAwaitingStatement", "difference"))
        .isEqualTo("10.00 0.00");
    JsonNode result =
        market
            .importStatement(
                Camt.of("0", "20.00", credit("10.00", A, "x"), credit("10.00", A, "x")))
            .ok()
            .json();
    assertThat(fields(result, "confirmed", "credited")).isEqualTo("1 1");
    assertThat(market.account("a", "cash")).isEqualTo("20.00");
    assertReconciles("20.00");
  }

  @Test
  void aBatchIsSplitOnlyIfItsDetailsAddUp() {
    String parts =
        Camt.details(Camt.amount("1.00"), A, "a")
            + Camt.details("<AmtDtls><TxAmt><Amt Ccy=\"EUR\">2.00</Amt></TxAmt></AmtDtls>", B, "b");
    String file =
        Camt.of(
            "0",
            "16.00",
            Camt.entry("3.00", "", parts),
            Camt.entry("4.00", "", parts),
            Camt.entry("9.00", "", "<Btch><NbOfTxs>3</NbOfTxs></Btch>"));
    assertThat(counts(file)).isEqualTo("2 2 0");
    assertThat(each(market.list("/accounts"), "cash")).containsExactly("1.00", "2.00");
  }

  @Test
  void otherAccountsEmptyStatementsPendingEntriesAndAllVersionsAreRead() {
    String version8 =
        Camt.file(
                Camt.statement(STRANGER, Camt.DAY, "1", "999", credit("5.00", A, "not ours")),
                Camt.statement(TestMarket.CUSTODIAN, "2027-01-03", "0", "0"),
                Camt.statement(
                    TestMarket.CUSTODIAN,
                    Camt.DAY,
                    "0",
                    "5.00",
                    credit("5.00", A, "ours"),
                    credit("7.00", A, "soon").replace("BOOK", "PDNG")))
            .replace("001.04", "001.08")
            .replace("OPBD", "PRCD")
            .replaceAll("<Sts>(\\w+)</Sts>", "<Sts><Cd>$1</Cd></Sts>")
            .replaceAll("(<Nm>.*?</Nm>)", "<Pty>$1</Pty>")
            .replaceAll("<(/?)(\\w)", "<$1c:$2")
            .replace("xmlns=", "xmlns:c=");
    Reply reply =
        venue.operator.send(
            "POST", market.path() + "/bank-statements", version8.getBytes(StandardCharsets.UTF_16));
    assertThat(
            fields(
                reply.ok().json(),
                "statements",
                "credited",
                "skipped/0/accountEndsIn",
                "skipped/0/entries"))
        .isEqualTo("2 1 0005 1");
    assertReconciles("5.00");
  }

  static Stream<Arguments> faultyFiles() {
    String good =
        Camt.statement(TestMarket.CUSTODIAN, Camt.DAY, "0", "5.00", credit("5.00", A, "fine"));
    return Stream.of(
        Arguments.of(
            Camt.file(
                good,
                Camt.statement(
                    TestMarket.CUSTODIAN, Camt.DAY, "5.00", "9.00", credit("3.00", A, "x"))),
            "5.00 + credits 3.00 - debits 0.00 = 8.00, but it closes at 9.00"),
        Arguments.of(Camt.file(good).replace("</Document>", ""), "not well-formed"),
        Arguments.of(Camt.file(good).replace("EUR", "USD"), "USD"),
        Arguments.of(Camt.file(good).replace("5.00", "5,00"), "5,00"),
        Arguments.of(Camt.file(good).replace("CLBD", "CLAV"), "no closing balance"),
        Arguments.of(
            Camt.file(good)
                .replace("<Document", "<!DOCTYPE d [<!ENTITY e 'text'>]><Document")
                .replace("fine", "&e;"),
            "DOCTYPE"),
        Arguments.of(Camt.file(good, "<a>".repeat(100)), "nested"),
        Arguments.of(
            Camt.file(good, "<!--" + "x".repeat(300_000) + "-->"), "goes on for more than"),
        Arguments.of("<Document><CstmrCdtTrfInitn/></Document>", "not a camt.053"),
        Arguments.of("", "empty"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faultyFiles")
  void aFaultyFileIsRefusedWholeWithItsCause(String file, String cause) {
    assertThat(fields(market.importStatement(file).json(), "code", "detail"))
        .startsWith("INVALID_FILE")
        .contains(cause);
    assertThat(market.account("a", "cash")).isEqualTo("0.00");
  }

  @Test
  void theOperatorAssignsOrReturnsWhatWaitsAndAReversalReachesThem() {
    Function<String, String> reversal =
        amount -> Camt.entry("-" + amount, "<RvslInd>true</RvslInd>", Camt.details("", A, "undo"));
    market
        .importStatement(
            Camt.of(
                "0",
                "37.00",
                credit("50.00", A, "x"),
                credit("1.00", STRANGER, "x"),
                credit("7.00", STRANGER, "x"),
                credit("3.00", STRANGER, "x"),
                reversal.apply("20.00"),
                reversal.apply("3.00"),
                Camt.entry("-1.00", "", "")))
        .ok();
    List<String> lines =
        each(market.list("/suspense"), "lineId").stream().map(id -> "/suspense/" + id).toList();
    assertThat(each(market.list("/suspense"), "reason"))
        .endsWith("REVERSED_CREDIT", "REVERSED_CREDIT", "UNKNOWN_DEBIT");

    assertThat(market.post(lines.get(0) + "/assignment", "to", "ACCOUNT", "id", "b").code())
        .isEqualTo("IBAN_MISMATCH");
    market
        .post(
            lines.get(0) + "/assignment",
            "to",
            "ACCOUNT",
            "id",
            "b",
            "reason",
            "Shown to be the holder's")
        .ok();
    assertThat(market.post(lines.get(0) + "/return").code()).isEqualTo("WRONG_PHASE");
    market.post(lines.get(1) + "/return").ok();
    assertThat(market.post(lines.get(3) + "/assignment", "to", "ACCOUNT", "id", "b").code())
        .isEqualTo("INSUFFICIENT_FUNDS");
    market.post(lines.get(3) + "/assignment", "to", "ACCOUNT", "id", "a").ok();
    market
        .post(
            lines.get(4) + "/assignment",
            "to",
            "LINE",
            "id",
            lines.get(2).substring("/suspense/".length()))
        .ok();
    market.post(lines.get(5) + "/assignment", "to", "VENUE").ok();

    assertThat(market.list("/suspense")).isEmpty();
    assertThat(each(market.list("/accounts"), "cash", "iban"))
        .containsExactly("30.00 " + A, "1.00 " + B);
    assertThat(fields(market.read("/reconciliation"), "paymentsUnderWay", "venueMoney"))
        .isEqualTo("7.00 -1.00");
    assertReconciles("37.00");
  }

  @Test
  void eachPaymentIsInOneValidFileAndItsDebitIsMatched() throws Exception {
    market.importStatement(Camt.of("0", "100.00", credit("100.00", A, "x"))).ok();
    venue
        .operator
        .put(market.path("a") + "/holder", "name", "<Sample & \"Söhne\"> " + "😀".repeat(60))
        .ok();
    List<String> batches = new ArrayList<>();
    for (List<String> amounts : List.of(List.of("1.00", "2.00"), List.of("4.00", "8.00"))) {
      amounts.forEach(amount -> market.post("/accounts/a/withdrawals", "amount", amount).ok());
      batches.add(fields(market.post("/payout-files").ok().json(), "messageId"));
    }
    Reply file = venue.operator.get(market.path() + "/payout-files/1").ok();
    SchemaFactory.newDefaultInstance()
        .newSchema(getClass().getResource("/pain.001.001.09.xsd"))
        .newValidator()
        .validate(new StreamSource(new ByteArrayInputStream(file.bytes())));
    assertThat(file.text()).contains("<CtrlSum>3.00<", "&lt;Sample &amp;", A);
    venue.operator.put(market.path("a") + "/iban", "iban", STRANGER, "reason", "moved").ok();
    assertThat(venue.operator.get(market.path() + "/payout-files/1").text()).isEqualTo(file.text());

    String firstPayment = each(market.list("/payments"), "paymentId").get(0);
    market
        .importStatement(
            Camt.of(
                "100.00",
                "85.00",
                Camt.entry(
                    "-1.00",
                    "",
                    "<TxDtls><Refs><EndToEndId>" + firstPayment + "</EndToEndId></Refs></TxDtls>"),
                Camt.entry("-2.00", "", Camt.details("", A, "no id").replace("Dbtr", "Cdtr")),
                Camt.entry(
                    "-12.00",
                    "",
                    "<Btch><PmtInfId>"
                        + batches.get(1)
                        + "</PmtInfId><NbOfTxs>2</NbOfTxs></Btch>")))
        .ok();
    assertThat(each(market.list("/payments"), "file", "status"))
        .containsExactly("1 PAID", "1 PAID", "2 PAID", "2 PAID");
    assertReconciles("85.00");
  }

  @Test
  void aMissingStatementShowsAsADifferenceUntilItIsImported() {
    Function<Integer, String> day =
        n ->
            Camt.file(
                Camt.statement(
                    TestMarket.CUSTODIAN,
                    "2027-01-0" + n,
                    "" + (n - 1) * 10,
                    "" + n * 10,
                    credit("10", A, "daily")));
    market.importStatement(day.apply(1)).ok();
    market.importStatement(day.apply(3)).ok();
    assertThat(
            fields(
                market.read("/reconciliation"),
                "difference",
                "missingStatements/0/after",
                "missingStatements/0/before",
                "missingStatements/0/toBalance"))
        .isEqualTo("10.00 2027-01-01 2027-01-03 20.00");
    market.importStatement(day.apply(2)).ok();
    assertReconciles("30.00");
  }

  private String counts(String file) {
    return fields(market.importStatement(file).ok().json(), "credited", "suspended", "duplicates");
  }

  private void assertReconciles(String balance) {
    assertThat(
            fields(
                market.read("/reconciliation"), "bankBalance", "difference", "missingStatements"))
        .isEqualTo(balance + " 0.00 []");
  }
}
