package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static dev.uncross.testing.Camt.credit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.standalone.client.Reply;
import dev.uncross.standalone.client.SampleIbans;
import dev.uncross.testing.Camt;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Money in and out through the custodian. */
class BankTest {
  private static final String A = TestMarket.ibanOf("a");
  private static final String B = TestMarket.ibanOf("b");
  private static final String STRANGER = SampleIbans.of(5);

  @AutoClose private static final TestVenue venue = TestVenue.at(TestVenue.MONDAY);

  private final TestMarket market = venue.market().open("a", 10, "0").open("b", 0, "0");

  @Test
  void aDepositBookedThroughTheApiIsConfirmedOnce() {
    market.deposit("a", "10.00").ok();
    assertThat(fields(market.read("/reconciliation"), "depositsAwaitingStatement", "difference"))
        .isEqualTo("10.00 0.00");
    JsonNode result =
        market
            .importStatement(
                market.camt().of("0", "20.00", credit("10.00", A, "x"), credit("10.00", A, "x")))
            .ok()
            .json();
    assertThat(fields(result, "confirmed", "credited")).isEqualTo("1 1");
    assertThat(market.account("a", "cash")).isEqualTo("20.00");
    assertReconciles("20.00");
  }

  @Test
  void aStrangersCreditGoesToAnAccountOnlyWithAReasonAndIsThenNotReturned() {
    String line = waitingAfter("1.00", credit("1.00", STRANGER, "x")).get(0);

    assertThat(assign(line, "to", "ACCOUNT", "id", "b").code()).isEqualTo("IBAN_MISMATCH");
    assign(line, "to", "ACCOUNT", "id", "b", "reason", "Shown to be the holder's").ok();
    assertThat(sendBack(line).code()).isEqualTo("WRONG_PHASE");

    assertThat(each(market.list("/accounts"), "cash", "iban"))
        .containsExactly("0.00 " + A, "1.00 " + B);
    assertNothingWaitsAndReconciles("1.00");
  }

  @Test
  void aStrangersCreditThatIsReturnedIsAPaymentUnderWay() {
    sendBack(waitingAfter("7.00", credit("7.00", STRANGER, "x")).get(0)).ok();

    assertThat(fields(market.read("/reconciliation"), "paymentsUnderWay", "venueMoney"))
        .isEqualTo("7.00 0.00");
    assertNothingWaitsAndReconciles("7.00");
  }

  @Test
  void aReversedCreditWaitsUntilTheOperatorTakesItFromAnAccount() {
    List<String> lines =
        waitingAfter("30.00", credit("50.00", A, "x"), Camt.recall("20.00", A, "undo"));
    assertThat(each(market.list("/suspense"), "reason")).containsExactly("REVERSED_CREDIT");

    assign(lines.get(0), "to", "ACCOUNT", "id", "a").ok();

    assertThat(each(market.list("/accounts"), "cash", "iban"))
        .containsExactly("30.00 " + A, "0.00 " + B);
    assertNothingWaitsAndReconciles("30.00");
  }

  @Test
  void aReversedCreditCanBeSetOffAgainstALineThatStillWaits() {
    List<String> lines =
        waitingAfter("0.00", credit("3.00", STRANGER, "x"), Camt.recall("3.00", A, "undo"));
    assertThat(each(market.list("/suspense"), "reason")).endsWith("REVERSED_CREDIT");

    assign(lines.get(1), "to", "LINE", "id", lines.get(0)).ok();

    assertThat(each(market.list("/accounts"), "cash")).containsOnly("0.00");
    assertNothingWaitsAndReconciles("0.00");
  }

  @Test
  void anUnknownDebitWaitsUntilTheVenueBearsIt() {
    List<String> lines =
        waitingAfter("49.00", credit("50.00", A, "x"), Camt.entry("-1.00", "", ""));
    assertThat(each(market.list("/suspense"), "reason")).containsExactly("UNKNOWN_DEBIT");

    assign(lines.get(0), "to", "VENUE").ok();

    assertThat(fields(market.read("/reconciliation"), "paymentsUnderWay", "venueMoney"))
        .isEqualTo("0.00 -1.00");
    assertNothingWaitsAndReconciles("49.00");
  }

  @Test
  void eachPaymentIsInOneValidFileAndItsDebitIsMatched() throws Exception {
    market.importStatement(market.camt().of("0", "100.00", credit("100.00", A, "x"))).ok();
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
    assertThat(file.text())
        .contains("<CtrlSum>3.00<", "<Nm>Sample + 'Sohne' :grinning:", "<TwnNm>Sample Town<", A);
    venue.operator.put(market.path("a") + "/iban", "iban", STRANGER, "reason", "moved").ok();
    assertThat(venue.operator.get(market.path() + "/payout-files/1").text()).isEqualTo(file.text());

    String firstPayment = each(market.list("/payments"), "paymentId").get(0);
    market
        .importStatement(
            market
                .camt()
                .of(
                    "100.00",
                    "85.00",
                    Camt.entry(
                        "-1.00",
                        "",
                        "<TxDtls><Refs><EndToEndId>"
                            + firstPayment
                            + "</EndToEndId></Refs></TxDtls>"),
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
                market
                    .camt()
                    .statement(
                        "2027-01-0" + n, "" + (n - 1) * 10, "" + n * 10, credit("10", A, "daily")));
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

  @Test
  void aMistypedDepositIsHeldFallsOverdueAndIsReversed() {
    String typo = fields(market.deposit("a", "5000.00").ok().json(), "depositId");
    assertThat(fields(market.read("/reconciliation"), "status")).isEqualTo("NO_STATEMENT");
    market.importStatement(market.camt().of("0", "500.00", credit("500.00", A, "x"))).ok();
    market.post("/accounts/a/withdrawals", "amount", "5500.00").ok();
    Function<String, String> through =
        day -> {
          market.importStatement(Camt.file(market.camt().statement(day, "500.00", "500.00"))).ok();
          return each(market.list("/deposits"), "status")
              + " "
              + fields(market.read("/reconciliation"), "status", "shortfall");
        };

    assertThat(each(market.list("/payments"), "status", "heldBecause"))
        .containsExactly("WAITING UNCONFIRMED_DEPOSIT");
    assertThat(through.apply("2027-01-05")).isEqualTo("[AWAITING, CONFIRMED] RECONCILED 0.00");
    assertThat(through.apply("2027-01-06")).isEqualTo("[OVERDUE, CONFIRMED] SHORT 5000.00");
    market.post("/accounts/a/deposits/" + typo + "/reversal", "reason", "A typo").ok();
    assertThat(through.apply("2027-01-07")).isEqualTo("[REVERSED, CONFIRMED] RECONCILED 0.00");
    assertThat(market.account("a", "cash") + each(market.list("/payments"), "status", "reason"))
        .isEqualTo("500.00[CANCELLED A typo]");
  }

  @Test
  void aFaultyOrEmptyFileIsRefusedWithItsCause() {
    assertThat(
            fields(
                market
                    .importStatement(market.camt().of("0", "9.00", credit("5.00", A, "x")))
                    .json(),
                "code",
                "detail"))
        .startsWith("INVALID_FILE")
        .contains("do not add up");
    assertThat(fields(market.importStatement("").json(), "detail")).contains("empty");
    assertThat(market.account("a", "cash")).isEqualTo("0.00");
  }

  /** Imports the market's first statement, and returns the ids of the lines in suspense. */
  private List<String> waitingAfter(String closingBalance, String... entries) {
    market.importStatement(market.camt().of("0", closingBalance, entries)).ok();
    return each(market.list("/suspense"), "lineId");
  }

  private Reply assign(String lineId, Object... fields) {
    return market.post("/suspense/" + lineId + "/assignment", fields);
  }

  private Reply sendBack(String lineId) {
    return market.post("/suspense/" + lineId + "/return");
  }

  private void assertNothingWaitsAndReconciles(String balance) {
    assertThat(market.list("/suspense")).isEmpty();
    assertReconciles(balance);
  }

  private void assertReconciles(String balance) {
    assertThat(
            fields(
                market.read("/reconciliation"), "bankBalance", "difference", "missingStatements"))
        .isEqualTo(balance + " 0.00 []");
  }
}
