package dev.uncross.shared.bank;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.shared.ledger.Ledger;
import dev.uncross.shared.ledger.LedgerAccount;
import dev.uncross.shared.money.Money;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class HoldsTest {
  private static final String IBAN = "NL85TEST0000000101";

  private final Map<LedgerAccount, Money> ledger = new EnumMap<>(LedgerAccount.class);
  private final Map<String, Holds.Exposure> accounts = new HashMap<>();
  private final List<Holds.Gift> gifts = new ArrayList<>();
  private final List<Holds.Doubt> doubts = new ArrayList<>();
  private final List<Holds.Waiting> waiting = new ArrayList<>();

  @ParameterizedTest(name = "cash {0}, unconfirmed {1}, unfunded {2}: {3}")
  @CsvSource({
    "5000.00, 5000.00, 0, null",
    "4999.99, 5000.00, 0, UNCONFIRMED_DEPOSIT",
    "99.99, 0, 100.00, UNFUNDED_DIVIDEND",
    "149.99, 50.00, 100.00, UNCONFIRMED_DEPOSIT"
  })
  void anAccountKeepsAsMuchCashAsTheBankHasNotShown(
      String cash, String unconfirmed, String unfunded, String held) {
    account("ann", cash, "0", unconfirmed, unfunded);
    pay("ann", "10.00");
    pay("bob", "10.00");

    assertThat(decide("1000.00", "0")).isEqualTo(held + " null");
  }

  @Test
  void whatWasSpentHoldsEverybodyUntilTheVenuesOwnMoneyCoversIt() {
    account("buyer", "100.00", "0", "500.00", "0");
    account("debtor", "-50.00", "0", "0", "0");
    pay("seller", "10.00");
    ledger.put(LedgerAccount.FEES, Money.parse("-449.99"));
    assertThat(decide("1000.00", "0")).isEqualTo("MONEY_MISSING");

    ledger.put(LedgerAccount.VENUE, Money.parse("-0.01"));
    assertThat(decide("1000.00", "0")).isEqualTo("null");
  }

  @Test
  void aBidInARunningRoundCountsAsSpent() {
    account("buyer", "500.00", "400.00", "500.00", "0");
    pay("seller", "10.00");

    assertThat(decide("1000.00", "0")).isEqualTo("MONEY_MISSING");
  }

  @Test
  void bankChargesAloneHoldNothingButASpentGiftThatTheVenueCannotAffordDoes() {
    pay("ann", "10.00");
    ledger.put(LedgerAccount.VENUE, Money.parse("1.50"));
    assertThat(decide("1000.00", "0")).isEqualTo("null");

    account("bob", "0", "0", "0", "0");
    gifts.add(new Holds.Gift("bob", Money.parse("0.01")));
    ledger.put(LedgerAccount.CORRECTIONS, Money.parse("0.01"));
    assertThat(decide("1000.00", "0")).isEqualTo("MONEY_MISSING");
  }

  @ParameterizedTest(name = "with {0} left: {1}")
  @CsvSource({"5.00, null null", "4.99, UNCOVERED_CORRECTION null"})
  void aGiftThatTheVenueCannotAffordHoldsOnlyTheAccountThatHasIt(String cash, String held) {
    account("ann", cash, "0", "0", "0");
    gifts.add(new Holds.Gift("ann", Money.parse("7.00")));
    ledger.put(LedgerAccount.CORRECTIONS, Money.parse("7.00"));
    ledger.put(LedgerAccount.FEES, Money.parse("-2.00"));
    pay("ann", "10.00");
    pay("bob", "10.00");

    assertThat(decide("1000.00", "0")).isEqualTo(held);
  }

  @ParameterizedTest
  @EnumSource(names = {"VENUE", "TAX", "SUSPENSE"})
  void aDebitThatIsNoHoldersHoldsEverybodyBeyondTheVenuesMoneyAndABanksCharges(
      LedgerAccount where) {
    pay("ann", "10.00");
    if (where == LedgerAccount.SUSPENSE) {
      doubts.add(new Holds.Doubt(Money.parse("800.00"), null, null));
    }
    ledger.put(where, Money.parse("800.00"));

    ledger.put(LedgerAccount.FEES, Money.parse("-749.99"));
    assertThat(decide("1000.00", "0")).isEqualTo("MONEY_MISSING");
    ledger.put(LedgerAccount.FEES, Money.parse("-750.00"));
    assertThat(decide("1000.00", "0")).isEqualTo("null");
  }

  @Test
  void aFileTakesNoMoreThanTheBooksHaveEither() {
    pay("ann", "2000.00");
    ledger.put(LedgerAccount.BANK, Money.parse("500.00"));
    assertThat(decide(new Holds.Bank(Money.parse("3000.00"), Money.ZERO, false)))
        .isEqualTo("BANK_BALANCE");
  }

  @Test
  void aFileTakesTheBalanceLessWhatIsFiledAndASmallerPaymentMayPassALargerOne() {
    Stream.of("300.00", "400.00", "300.00", "0.01").forEach(amount -> pay("ann", amount));

    assertThat(decide("1000.00", "400.00")).isEqualTo("null BANK_BALANCE null BANK_BALANCE");
  }

  @Test
  void aDebitInSuspenseHoldsTheAccountOrPaymentThatItSeemsToBe() {
    account("ann", "0", "0", "0", "0");
    Stream.of("ann", "bob", "carl").forEach(id -> pay(id, "10.00"));
    doubts.add(new Holds.Doubt(Money.parse("10.00"), "ann", null));
    doubts.add(new Holds.Doubt(Money.parse("10.00"), null, "1"));

    assertThat(decide("1000.00", "0")).isEqualTo("LINE_IN_SUSPENSE LINE_IN_SUSPENSE null");
  }

  @Test
  void beforeTheFirstStatementOnlyWhatCannotBeSentIsHeld() {
    account("ann", "0", "0", "5000.00", "0");
    pay("ann", "999999999.99");
    pay("ann", "1000000000.00");
    waiting.add(
        new Holds.Waiting(
            "2", "ann", Money.parse("1.00"), "TR330006100519786457841326", false, false, false));
    waiting.add(new Holds.Waiting("3", "ann", Money.parse("1.00"), IBAN, true, false, false));
    waiting.add(new Holds.Waiting("4", "ann", Money.parse("1.00"), IBAN, false, true, false));

    assertThat(decide(null))
        .isEqualTo("null TOO_LARGE_FOR_SEPA OUTSIDE_SEPA IBAN_BLOCKED IBAN_CHANGED");
  }

  private void account(
      String id, String balance, String inRound, String unconfirmed, String unfunded) {
    accounts.put(
        id,
        new Holds.Exposure(
            Money.parse(balance),
            Money.parse(inRound),
            Money.parse(unconfirmed),
            Money.parse(unfunded)));
  }

  private void pay(String accountId, String amount) {
    waiting.add(
        new Holds.Waiting(
            "" + waiting.size(), accountId, Money.parse(amount), IBAN, false, false, false));
  }

  private String decide(String balance, String filed) {
    ledger.put(LedgerAccount.BANK, Money.parse(balance));
    return decide(new Holds.Bank(Money.parse(balance), Money.parse(filed), false));
  }

  private String decide(Holds.Bank bank) {
    Map<String, HoldReason> held =
        new Holds(bank, new Ledger(ledger), accounts, doubts, waiting, gifts).decide();
    return waiting.stream()
        .map(payment -> String.valueOf(held.get(payment.paymentId())))
        .collect(joining(" "));
  }
}
