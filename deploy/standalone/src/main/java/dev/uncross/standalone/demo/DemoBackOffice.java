package dev.uncross.standalone.demo;

import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import dev.uncross.standalone.client.SampleBank;
import dev.uncross.standalone.client.SampleIbans;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Map;
import java.util.TreeMap;
import tools.jackson.databind.JsonNode;

/**
 * The operator's part in the demo: the bank each week, and one of everything else along the way.
 */
final class DemoBackOffice {
  private static final String MARKET = DemoStory.MARKET;
  private static final String NEWCOMER = MARKET + "/accounts/" + DemoStory.NEWCOMER;
  private static final String ISSUER = SampleIbans.of(3);

  private static final Map<String, Integer> SUBSCRIPTIONS =
      new TreeMap<>(Map.of(DemoStory.NEWCOMER, 20, "holder-2", 100, "holder-3", 200));

  private final Client operator;
  private final SampleBank bank;

  DemoBackOffice(Client operator, SampleBank bank) {
    this.operator = operator;
    this.bank = bank;
  }

  void week(int weeksToGo, LocalDate monday) {
    switch (weeksToGo) {
      case 7 ->
          operator
              .post(
                  MARKET + "/rule-changes",
                  "rules",
                  Map.of("priceBand", "0.15"),
                  "urgentGround",
                  "A sample of a change without notice")
              .ok();
      case 6 -> declareDividend(monday.plusDays(7), monday.plusDays(10));
      case 5 -> openAnIssue(monday);
      case 4 ->
          operator
              .post(
                  MARKET + "/transfers",
                  "from",
                  "holder-1",
                  "to",
                  DemoStory.NEWCOMER,
                  "quantity",
                  5,
                  "ground",
                  "GIFT")
              .ok();
      case 3 -> spoof();
      case 2 -> closeAnAccount();
      case 1 ->
          operator
              .post(
                  MARKET + "/rule-changes",
                  "rules",
                  Map.of("standardFee", "4.50"),
                  "effectiveDate",
                  monday.plusDays(45))
              .ok();
      case 0 -> leaveWorkToDo();
      default -> {}
    }
    bankRun(monday);
    if (weeksToGo == 5) {
      SUBSCRIPTIONS.forEach((accountId, quantity) -> apply(accountId, 1, quantity));
    } else if (weeksToGo == 0) {
      openABuyBack(monday);
    }
    if (weeksToGo == 0) {
      operator.post(NEWCOMER + "/withdrawals", "amount", "100.00").ok();
    }
  }

  private void declareDividend(LocalDate recordDay, LocalDate payDay) {
    JsonNode declared =
        operator
            .post(
                MARKET + "/dividends",
                "amountPerCertificate",
                "1.25",
                "withholdingRate",
                "0.15",
                "recordAt",
                Amsterdam.startOf(recordDay),
                "payAt",
                Amsterdam.at(payDay, LocalTime.NOON))
            .ok()
            .json();
    bank.book(
        Money.parse(declared.required("totalToFund").asString()),
        "Sample Windmill Cooperative",
        ISSUER,
        "Dividend");
  }

  /** More will be asked than there is. The subscribers' money is on this week's statement. */
  private void openAnIssue(LocalDate monday) {
    operator.put(MARKET + "/issuer", "name", "Sample Windmill Cooperative", "iban", ISSUER).ok();
    operator.put(MARKET + "/newcomers", "memberId", DemoStory.MEMBER_ID).ok();
    operator
        .post(
            MARKET + "/offerings",
            "kind",
            "ISSUE",
            "price",
            "60.00",
            "quantity",
            200,
            "guaranteed",
            10,
            "closesAt",
            Amsterdam.at(monday.plusDays(1), LocalTime.NOON))
        .ok();
    SUBSCRIPTIONS.forEach(
        (accountId, quantity) -> {
          JsonNode account = operator.read(MARKET + "/accounts/" + accountId);
          bank.book(
              Price.parse("60.00").times(quantity),
              account.required("name").asString(),
              account.required("iban").asString(),
              account.required("paymentReference").asString());
        });
  }

  /** It has no money yet, so that it shows on the to-do list. */
  private void openABuyBack(LocalDate monday) {
    operator
        .post(
            MARKET + "/offerings",
            "kind",
            "BUY_BACK",
            "price",
            "61.00",
            "quantity",
            100,
            "closesAt",
            Amsterdam.at(monday.plusDays(18), LocalTime.NOON))
        .ok();
    apply("spoofer", 2, 40);
  }

  private void apply(String accountId, int offering, int quantity) {
    operator
        .put(MARKET + "/accounts/" + accountId + "/applications/" + offering, "quantity", quantity)
        .ok();
  }

  /**
   * Gives compliance something to review: a large offer that pushes the price down, and goes again.
   */
  private void spoof() {
    String account = MARKET + "/accounts/spoofer";
    operator
        .post(
            MARKET + "/accounts",
            "accountId",
            "spoofer",
            "memberId",
            "south",
            "name",
            "Sample Spoofer",
            "certificates",
            5000)
        .ok();
    operator
        .post(
            account + "/orders",
            "orderId",
            "bluff",
            "side",
            "SELL",
            "quantity",
            5000,
            "limitPrice",
            "58.00")
        .ok();
  }

  /** After the week's orders are in. */
  void afterOrders(int weeksToGo) {
    if (weeksToGo == 3) {
      operator.delete(MARKET + "/accounts/spoofer/orders/bluff").ok();
    }
  }

  private void closeAnAccount() {
    operator
        .post(
            MARKET + "/accounts",
            "accountId",
            "leaver",
            "memberId",
            "south",
            "name",
            "Sample Leaver",
            "iban",
            SampleIbans.of(6))
        .ok();
    operator
        .put(
            MARKET + "/accounts/leaver/iban",
            "iban",
            SampleIbans.of(7),
            "reason",
            "Moved to another bank")
        .ok();
    operator.post(MARKET + "/accounts/leaver/closure").ok();
  }

  private void leaveWorkToDo() {
    String reference = operator.read(NEWCOMER).required("paymentReference").asString();
    bank.book(Money.parse("10000.00"), "Sample Newcomer", SampleIbans.of(1000), reference);
    bank.book(Money.parse("250.00"), "Sample Stranger", SampleIbans.of(4), "Rent for March");
    bank.book(Money.parse("75.00"), "Sample Relative", SampleIbans.of(5), "Birthday " + reference);
  }

  private void bankRun(LocalDate day) {
    Reply file = operator.post(MARKET + "/payout-files");
    if (file.isOk()) {
      bank.carryOut(
          operator.get(MARKET + "/payout-files/" + file.json().required("number")).ok().text());
    }
    operator.upload(MARKET + "/bank-statements", bank.statement(day)).ok();
    for (JsonNode line : operator.list(MARKET + "/suspense")) {
      if (line.required("iban").asString().equals(ISSUER)) {
        operator
            .post(
                MARKET + "/suspense/" + line.required("lineId").asString() + "/assignment",
                "to",
                "DIVIDEND",
                "id",
                "1")
            .ok();
      }
    }
  }
}
