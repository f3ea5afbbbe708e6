package dev.uncross.standalone.release;

import static dev.uncross.standalone.TestMarket.fields;
import static dev.uncross.standalone.TestMarket.ibanOf;

import dev.uncross.format.Json;
import dev.uncross.shared.money.Money;
import dev.uncross.standalone.TestMarket;
import dev.uncross.standalone.TestVenue;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.SampleBank;
import dev.uncross.standalone.client.SampleIbans;
import dev.uncross.testing.Camt;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** The part of the story in which a clerk makes every kind of slip, and puts it right. */
final class CorrectionsStory {
  private static final String WHY = "Looked into it";

  private final TestMarket market;
  private final SampleBank bank;
  private LocalDate day = LocalDate.of(2026, 12, 1);

  CorrectionsStory(TestMarket market, String custodianIban) {
    this.market = market;
    this.bank = new SampleBank(custodianIban);
  }

  void play() {
    market.open("ann", 100, "0").open("bob", 100, "0");
    register();
    deposits();
    payments();
    dividends();
    market.operator().put(market.path() + "/custodian-iban", "iban", SampleIbans.of(29)).ok();
  }

  private void register() {
    market.operator().put(market.path() + "/issued-certificates", "certificates", 210).ok();
    post("/accounts/bob/holding-corrections", "certificates", 10, "reason", WHY);
    JsonNode transfer =
        post("/transfers", "from", "ann", "to", "bob", "quantity", 5, "ground", "GIFT");
    post("/transfers/" + fields(transfer, "invoiceNumber") + "/reversal", "reason", WHY);
    post("/accounts", "accountId", "cyd", "memberId", TestVenue.MEMBER, "name", "Sample Cyd");
    String deposit = fields(market.deposit("cyd", "5000.00").ok().json(), "depositId");
    post("/accounts/cyd/deposits/" + deposit + "/reversal", "reason", WHY);
    post("/accounts/cyd/closure");
    post("/accounts/cyd/cash-corrections", "amount", "5.00", "reason", WHY);
  }

  private void deposits() {
    bank.book(Money.parse("1000.00"), "Holder ann", ibanOf("ann"), "Savings");
    bank.book(Money.parse("500.00"), "Holder bob", ibanOf("bob"), "Savings");
    bank.book(Money.parse("300.00"), "Sample Stranger", SampleIbans.of(5), "For both");
    bank.book(Money.parse("-7.00"), "Sample Stranger", SampleIbans.of(5), "Recalled");
    importStatement();
    String debit = waitingLine(1);
    assign(debit, "ACCOUNT", "bob");
    post("/suspense/" + debit + "/reopening", "reason", WHY);
    assign(debit, "VENUE", null);
    post("/suspense/" + waitingLine(0) + "/split", "amounts", List.of("100.00", "200.00"));
    assign(waitingLine(0), "VENUE", null);
    assign(waitingLine(0), "ACCOUNT", "ann");
  }

  private void payments() {
    post("/payments/" + withdraw("ann", "10.00") + "/cancellation", "reason", WHY);
    String rejected = withdraw("bob", "20.00");
    withdraw("ann", "30.00");
    String report = Camt.rejection(fields(post("/payout-files"), "messageId"), "AC04", rejected);
    market.operator().upload(market.path() + "/payment-reports", report).ok();
    bank.book(Money.parse("-30.00"), "Holder ann", ibanOf("ann"), "Payout");
    importStatement();
    withdraw("bob", "40.00");
  }

  private void dividends() {
    declareDividend("125", false);
    post("/dividends/1/cancellation", "reason", WHY);
    declareDividend("1.00", true);
    bank.book(Money.parse("210.00"), "Sample Issuer", SampleIbans.of(3), "Dividend");
    importStatement();
    assign(waitingLine(0), "DIVIDEND", "2");
  }

  private void declareDividend(String amount, boolean whenFunded) {
    Map<String, Object> terms =
        Client.object("amountPerCertificate", amount, "withholdingRate", "0.15");
    terms.putAll(
        Client.object("recordAt", ReleaseStory.BEGINNING, "payAt", ReleaseStory.BEGINNING));
    terms.put("whenFunded", whenFunded);
    market
        .operator()
        .send("POST", market.path() + "/dividends", Json.API.writeValueAsBytes(terms))
        .ok();
  }

  private String withdraw(String accountId, String amount) {
    return fields(post("/accounts/" + accountId + "/withdrawals", "amount", amount), "paymentId");
  }

  private void assign(String lineId, String to, String id) {
    post("/suspense/" + lineId + "/assignment", "to", to, "id", id, "reason", WHY);
  }

  private String waitingLine(int index) {
    return fields(market.list("/suspense").get(index), "lineId");
  }

  private void importStatement() {
    day = day.plusDays(1);
    market.importStatement(bank.statement(day)).ok();
  }

  private JsonNode post(String suffix, Object... fields) {
    return market.post(suffix, fields).ok().json();
  }
}
