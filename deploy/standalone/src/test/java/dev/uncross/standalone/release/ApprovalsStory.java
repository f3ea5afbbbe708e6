package dev.uncross.standalone.release;

import static dev.uncross.standalone.TestMarket.fields;
import static dev.uncross.standalone.TestMarket.ibanOf;

import dev.uncross.shared.money.Money;
import dev.uncross.standalone.TestMarket;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import dev.uncross.standalone.client.SampleBank;
import dev.uncross.testing.Camt;
import java.time.LocalDate;

/** The part of the story that is played with approvals on. It leaves proposals pending. */
final class ApprovalsStory {
  private ApprovalsStory() {}

  /** Before approvals are on. */
  static void prepare(TestMarket market, String custodianIban) {
    market.open("ann", 100, "0").open("bob", 100, "0").open("cyd", 100, "0");
    var bank = new SampleBank(custodianIban);
    bank.book(Money.parse("900.00"), "Holder ann", ibanOf("ann"), "Savings");
    market.importStatement(bank.statement(LocalDate.of(2027, 3, 3))).ok();
    market.post("/accounts/ann/withdrawals", "amount", "100.00").ok();
  }

  /** The pending ones can be approved in their order, and none changes another's figures. */
  static void play(TestMarket market, String custodianIban) {
    Client second = ControlsStory.as(market.operator(), "role", "operator", "subject", "second");
    second.post(proposal(market.deposit("bob", "60.00")) + "/approval").ok();
    second.post(proposal(market.deposit("bob", "600.00")) + "/rejection", "reason", "A typo").ok();

    proposal(market.post("/payout-files"));
    proposal(market.post("/accounts/ann/withdrawals", "amount", "50.00"));
    proposal(
        market.post("/transfers", "from", "bob", "to", "ann", "quantity", 3, "ground", "GIFT"));
    proposal(market.order("cyd", "SELL", 10, "20.00"));
    proposal(market.importStatement(nextStatement(custodianIban)));
    proposal(
        market
            .operator()
            .upload(
                market.path() + "/order-imports",
                "account,side,quantity,limitPrice\nbob,SELL,1,21.00\n"));
  }

  private static String nextStatement(String custodianIban) {
    return Camt.file(
        new Camt(custodianIban)
            .statement(
                "2027-03-04", "900.00", "960.00", Camt.credit("60.00", ibanOf("bob"), "Savings")));
  }

  private static String proposal(Reply proposed) {
    return "/api/approvals/" + fields(proposed.ok().json(), "approvalId");
  }
}
