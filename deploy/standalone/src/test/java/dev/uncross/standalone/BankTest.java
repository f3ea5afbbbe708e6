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
  void theOperatorAssignsOrReturnsWhatWaitsAndAReversalReachesThem() {
    Function<String, String> reversal =
        amount -> Camt.entry("-" + amount, "<RvslInd>true</RvslInd>", Camt.details("", A, "undo"));
    market
        .importStatement(
            market
                .camt()
                .of(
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

  private void assertReconciles(String balance) {
    assertThat(
            fields(
                market.read("/reconciliation"), "bankBalance", "difference", "missingStatements"))
        .isEqualTo(balance + " 0.00 []");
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
}
