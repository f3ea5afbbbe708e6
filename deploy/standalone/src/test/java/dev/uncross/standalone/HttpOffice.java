package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static java.util.Objects.requireNonNullElse;
import static java.util.function.Predicate.not;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.market.state.MarketCache;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.bank.HoldReason;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.ledger.Ledger;
import dev.uncross.shared.ledger.LedgerAccount;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.standalone.client.Reply;
import dev.uncross.standalone.client.SampleBank;
import dev.uncross.testing.clumsy.BackOffice;
import dev.uncross.testing.clumsy.BackOffice.Trades;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The simulation's back office over HTTP. It also holds the read side's holds to each file. */
record HttpOffice(TestVenue venue, TestMarket market) implements BackOffice {
  private static final String WHY = "Looked into it";

  @Override
  public String custodianIban() {
    return market.custodian();
  }

  @Override
  public void moveTo(Instant time) {
    venue.moveTo(time.toString());
  }

  @Override
  public void open(String accountId, String iban, long certificates) {
    market
        .post(
            "/accounts",
            "accountId",
            accountId,
            "memberId",
            TestVenue.MEMBER,
            "name",
            accountId,
            "iban",
            iban,
            "certificates",
            certificates)
        .ok();
  }

  @Override
  public String deposit(String accountId, Money amount, String iban) {
    return fields(
        market
            .post("/accounts/" + accountId + "/deposits", "amount", amount, "iban", iban)
            .ok()
            .json(),
        "depositId");
  }

  @Override
  public boolean withdraw(String accountId, Money amount) {
    return accepted(market.post("/accounts/" + accountId + "/withdrawals", "amount", amount));
  }

  @Override
  public boolean order(String accountId, Side side, long quantity, Price limit) {
    return accepted(market.order(accountId, side.name(), quantity, limit.toString()));
  }

  @Override
  public void importStatement(String camt053) {
    market.importStatement(camt053).ok();
  }

  @Override
  public void importReport(String pain002) {
    venue.operator.upload(market.path() + "/payment-reports", pain002).ok();
  }

  @Override
  public Optional<BackOffice.PayoutFile> makeFile() {
    List<String> free =
        each(
            market.list("/payments?status=WAITING").stream()
                .filter(payment -> payment.get("heldBecause").isNull())
                .toList(),
            "paymentId");
    Reply made = market.post("/payout-files");
    if (!accepted(made)) {
      assertThat(free).as("not held, yet in no file").isEmpty();
      return Optional.empty();
    }
    int number = made.json().get("number").asInt();
    List<BackOffice.Transfer> transfers =
        SampleBank.TRANSFER
            .matcher(venue.operator.get(market.path() + "/payout-files/" + number).ok().text())
            .results()
            .map(
                found ->
                    new BackOffice.Transfer(
                        found.group(1), Money.parse(found.group(2)), found.group(3)))
            .toList();
    assertThat(transfers).extracting(BackOffice.Transfer::paymentId).isEqualTo(free);
    return Optional.of(
        new BackOffice.PayoutFile(number, fields(made.json(), "messageId"), transfers));
  }

  @Override
  public List<BackOffice.WaitingLine> suspense() {
    return market.list("/suspense").stream()
        .map(
            line ->
                new BackOffice.WaitingLine(
                    fields(line, "lineId"), money(line, "amount"), line.get("text").asString("")))
        .toList();
  }

  @Override
  public boolean assign(String lineId, Resolution to, String id) {
    return accepted(
        market.post("/suspense/" + lineId + "/assignment", "to", to, "id", id, "reason", WHY));
  }

  @Override
  public String sendBack(String lineId) {
    return fields(market.post("/suspense/" + lineId + "/return").ok().json(), "id");
  }

  @Override
  public void cancelPayment(String paymentId) {
    market.post("/payments/" + paymentId + "/cancellation", "reason", WHY).ok();
  }

  @Override
  public void setFrozen(String accountId, boolean frozen) {
    String freeze = market.path(accountId) + "/freeze";
    (frozen ? venue.operator.post(freeze, "reason", WHY) : venue.operator.delete(freeze)).ok();
  }

  @Override
  public boolean revoke(int round) {
    return accepted(market.post("/rounds/" + round + "/revocation", "reason", WHY));
  }

  @Override
  public int lastRound() {
    return market.list("/rounds").size();
  }

  @Override
  public String announceTransferFee(Money fee, LocalDate from) {
    return fields(
        market
            .post("/rule-changes", "rules", Map.of("transferFee", fee), "effectiveDate", from)
            .ok()
            .json(),
        "ruleChangeId");
  }

  @Override
  public void withdrawRuleChange(String ruleChangeId) {
    market.post("/rule-changes/" + ruleChangeId + "/withdrawal", "reason", WHY).ok();
  }

  @Override
  public Optional<Long> bequeath(String from, String to, long quantity, Money cash) {
    return invoiceOf(
        market.post(
            "/transfers",
            "from",
            from,
            "to",
            to,
            "quantity",
            quantity,
            "ground",
            "INHERITANCE",
            "cash",
            cash,
            "waiveFee",
            true,
            "reason",
            WHY));
  }

  @Override
  public void reopen(String lineId) {
    market.post("/suspense/" + lineId + "/reopening", "reason", WHY).ok();
  }

  @Override
  public void reverseDeposit(String accountId, String depositId) {
    market
        .post("/accounts/" + accountId + "/deposits/" + depositId + "/reversal", "reason", WHY)
        .ok();
  }

  @Override
  public void setIban(String accountId, String iban) {
    venue.operator.put(market.path(accountId) + "/iban", "iban", iban, "reason", WHY).ok();
  }

  @Override
  public Optional<Integer> declareDividend(BackOffice.Dividend dividend) {
    return Optional.of(
            market.post(
                "/dividends",
                "amountPerCertificate",
                dividend.perCertificate(),
                "recordAt",
                requireNonNullElse(dividend.recordAt(), venue.now()),
                "payAt",
                venue.now(),
                "withholdingRate",
                dividend.withholdingRate(),
                "whenFunded",
                dividend.whenFunded(),
                "payOut",
                dividend.payOut()))
        .filter(HttpOffice::accepted)
        .map(reply -> reply.json().get("number").asInt());
  }

  @Override
  public void cancelDividend(int number) {
    market.post("/dividends/" + number + "/cancellation", "reason", WHY).ok();
  }

  @Override
  public Optional<Long> transfer(String from, String to, long quantity) {
    return invoiceOf(
        market.post("/transfers", "from", from, "to", to, "quantity", quantity, "ground", "GIFT"));
  }

  @Override
  public boolean reverseTransfer(long invoiceNumber) {
    return accepted(market.post("/transfers/" + invoiceNumber + "/reversal", "reason", WHY));
  }

  @Override
  public void correctCash(String accountId, Money amount) {
    market
        .post("/accounts/" + accountId + "/cash-corrections", "amount", amount, "reason", WHY)
        .ok();
  }

  @Override
  public BackOffice.Holding holding(String accountId) {
    JsonNode account = market.read("/accounts/" + accountId);
    return new BackOffice.Holding(
        money(account, "cash").minus(money(account, "feesOwed")),
        account.get("certificates").asLong());
  }

  @Override
  public Trades trades(String accountId) {
    return market.list("/accounts/" + accountId + "/statement").stream()
        .filter(movement -> fields(movement, "kind").matches("(PURCHASE|SALE)(_REVOKED)?"))
        .map(
            movement ->
                new Trades(
                    money(movement, "cash"),
                    movement.get("certificates").asLong(),
                    money(movement, "fees")))
        .reduce(Trades.NONE, Trades::plus);
  }

  @Override
  public Map<String, HoldReason> held() {
    return market.list("/payments?status=WAITING").stream()
        .filter(payment -> !payment.get("heldBecause").isNull())
        .collect(
            toMap(
                payment -> fields(payment, "paymentId"),
                payment -> HoldReason.valueOf(fields(payment, "heldBecause"))));
  }

  @Override
  public void assertServicesAgree() {
    Custody custody = venue.bean(Custody.class);
    Map<String, HoldReason> decided =
        venue
            .bean(Journal.class)
            .read(
                transaction ->
                    custody.holds(
                        transaction, venue.bean(MarketCache.class).in(transaction, market.id())));
    assertThat(held()).isEqualTo(decided);

    Ledger ofBook = custody.now(market.id()).ledger();
    assertThat(each(market.read("/ledger").get("accounts"), "name", "balance"))
        .contains(
            LedgerAccount.FEES.title()
                + " "
                + venue.bean(AccountCache.class).fees(market.id()).negated())
        .containsAll(
            Stream.of(LedgerAccount.values())
                .filter(not(CustodyBook.MOVED_BY_TRADING::contains))
                .map(account -> account.title() + " " + ofBook.debit(account))
                .toList());
  }

  @Override
  public List<String> complaints(Money bankBalance) {
    String books =
        fields(
            market.read("/reconciliation"),
            "status",
            "bankBalance",
            "shortfall",
            "depositsAwaitingStatement");
    return Stream.concat(
            Stream.of(books).filter(not(("RECONCILED " + bankBalance + " 0.00 0.00")::equals)),
            market
                .read("/audit/verification")
                .get("findings")
                .valueStream()
                .map(JsonNode::toString))
        .toList();
  }

  private static Optional<Long> invoiceOf(Reply transfer) {
    return Optional.of(transfer)
        .filter(HttpOffice::accepted)
        .map(reply -> reply.json().get("invoiceNumber").asLong());
  }

  private static boolean accepted(Reply reply) {
    assertThat(reply.status()).as("%s", reply).isIn(200, 201, 400, 409, 422);
    return reply.isOk();
  }

  private static Money money(JsonNode json, String field) {
    return Money.parse(fields(json, field));
  }
}
