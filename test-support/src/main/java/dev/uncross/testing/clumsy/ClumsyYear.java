package dev.uncross.testing.clumsy;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.testing.Camt;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Working days of typos, repeats, rejections, returns, recalls and charges, each put right some
 * days later. No file may take what the bank has not shown, and in the end every account must have
 * what the bank's books say.
 */
public final class ClumsyYear {
  private final Scene scene;
  private final BackOffice office;
  private final AwkwardBank bank;
  private final MarketSlips market;
  private final ClumsyPayouts payouts;
  private final ClumsySuspense suspense;

  public ClumsyYear(BackOffice office, long seed) {
    this.scene = new Scene(office, seed);
    this.office = scene.office;
    this.bank = scene.bank;
    this.market = new MarketSlips(scene);
    this.payouts = new ClumsyPayouts(scene);
    this.suspense = new ClumsySuspense(scene, market, payouts);
  }

  /** Returns how often each kind of slip was made. */
  public Map<String, Integer> run(int workingDays) {
    firstDay();
    for (int day = 0; day < workingDays; day++) {
      workOneDay();
    }
    scene.eventful = false;
    for (int quiet = 0; quiet < 3; quiet = scene.hasNothingAhead() ? quiet + 1 : 0) {
      scene.holders.forEach(holder -> office.setIban(holder, scene.ibanOf(holder)));
      workOneDay();
    }
    scene.assertThatAllEndsRight();
    return scene.happened;
  }

  /**
   * Neither a first statement with a wrong date nor a refund without any fee income keeps an honest
   * holder waiting.
   */
  private void firstDay() {
    if (scene.oneIn(2)) {
      misdateStatement();
    }
    scene.payIn("h1", Money.parse("100.00"));
    show(scene.today, bank.whole(scene.today));
    wrongRefund("h0", Money.parse("0.01"));
    office.withdraw("h1", Money.parse("40.00"));
    assertEquals(Map.of(), office.held(), "an honest payment is held on the first day");
  }

  private void workOneDay() {
    boolean eventful = scene.eventful;
    scene.beginDay();
    if (eventful && scene.today.getDayOfWeek() == DayOfWeek.MONDAY && scene.oneIn(8)) {
      suspense.returnDuplicate(scene.cents(1_000, 90_000));
    }
    for (int i = eventful ? scene.random.nextInt(6) : 0; i > 0; i--) {
      act(scene.pick(scene.holders));
    }
    if (!eventful || scene.oneIn(2)) {
      suspense.clear();
    }
    if (!eventful || scene.oneIn(8)) {
      collectDebts();
    }
    office.makeFile().ifPresent(payouts::sendToBank);
    download();
  }

  private void act(String holder) {
    Money amount = scene.cents(1_000, 300_000);
    Random random = scene.random;
    switch (random.nextInt(32)) {
      case 0, 1, 2 -> scene.payIn(holder, amount);
      case 3 -> {
        scene.note("two equal payments");
        IntStream.range(0, 2).forEach(i -> scene.payIn(holder, Money.parse("100.00")));
      }
      case 4 -> depositAhead(holder, amount, amount);
      case 5 -> mistypeDeposit(holder, scene.cents(40_000, 300_000));
      case 6 -> {
        scene.note("a deposit less charges");
        depositAhead(holder, amount.plus(Money.parse("74.00")), amount.plus(Money.parse("100.00")));
      }
      case 7 -> recall(holder, amount);
      case 8, 9 -> bank.credit(scene.today, amount, null, scene.strangersIban(), "stranger");
      case 10, 11, 12 ->
          office.withdraw(
              holder,
              office
                  .holding(holder)
                  .balance()
                  .atLeastZero()
                  .plus(Money.parse("0.01"))
                  .times(new BigDecimal("0.99")));
      case 13, 14 -> office.withdraw(holder, amount);
      case 15, 16, 17, 18 ->
          office.order(
              holder, Side.BUY, random.nextInt(1, 200), new Price(1_000 + random.nextInt(50)));
      case 19, 20 ->
          office.order(
              holder, Side.SELL, random.nextInt(1, 200), new Price(980 + random.nextInt(50)));
      case 21 ->
          scene
              .pick(
                  List.<Runnable>of(
                      market::dividend, market::lateDividend, market::mistypeDividend))
              .run();
      case 22 -> market.wrongTransfer(holder);
      case 23 -> market.wrongHeir(holder, scene.cents(100, 50_000));
      case 24, 25 -> market.revokeRound();
      case 26 -> market.mistypeFee();
      case 27 -> wrongRefund(holder, amount);
      case 28 -> auntsGift(holder, amount);
      case 29 -> misdateStatement();
      default -> {
        scene.note("bank charges");
        bank.book(
            scene.today,
            Money.parse("-1.50"),
            null,
            Camt.entry("-1.50", "", Camt.details("", "", "venue")));
      }
    }
  }

  /** Returns the deposit's id. */
  private String depositAhead(String holder, Money arrives, Money booked) {
    scene.payIn(holder, arrives);
    return office.deposit(holder, booked, scene.ibanOf(holder));
  }

  /**
   * Ten times too much is more than any real deposit, or another's line could be taken for this one
   * less charges.
   */
  private void mistypeDeposit(String holder, Money amount) {
    scene.note("a mistyped deposit");
    String depositId = depositAhead(holder, amount, amount.times(BigDecimal.TEN));
    scene.inDays(() -> office.reverseDeposit(holder, depositId));
  }

  private void wrongRefund(String holder, Money amount) {
    scene.note("a wrong refund");
    payouts.refund(holder, amount);
    scene.inDays(() -> payouts.refund(holder, amount.negated()));
  }

  private void recall(String holder, Money amount) {
    scene.note("a recall");
    scene.payIn(holder, amount);
    scene.inDays(
        () ->
            bank.book(
                scene.today,
                amount.negated(),
                holder,
                Camt.recall(amount.toString(), scene.ibanOf(holder), holder)));
  }

  private void auntsGift(String holder, Money amount) {
    scene.note("an aunt's gift beside an equal deposit");
    bank.credit(scene.today, amount, holder, scene.strangersIban(), "aunt " + holder);
    office.deposit(holder, amount, scene.ibanOf(holder));
    scene.inDays(() -> scene.payIn(holder, amount));
  }

  /** An empty one, of a day that is months away. */
  private void misdateStatement() {
    scene.note("a misdated statement");
    String balance = bank.balanceAfter(scene.today.minusDays(1)).toString();
    office.importStatement(
        Camt.file(
            new Camt(office.custodianIban())
                .statement(scene.today.plusMonths(5).toString(), balance, balance)));
  }

  private void download() {
    LocalDate day = scene.today;
    Runnable whole = () -> show(day, bank.whole(day));
    switch (scene.eventful ? scene.random.nextInt(12) : 0) {
      case 1 -> {
        scene.note("a late statement");
        scene.inDays(whole);
      }
      case 2, 3 -> {
        scene.note("a second download");
        whole.run();
        scene.inDays(
            () -> office.importStatement(scene.oneIn(2) ? bank.whole(day) : bank.summary(day)));
      }
      case 4 -> {
        scene.note("a total before its details");
        office.importStatement(bank.summary(day));
        whole.run();
      }
      case 5 -> {
        scene.note("a download before the day's end");
        office.importStatement(bank.morning(day));
        whole.run();
      }
      default -> whole.run();
    }
  }

  private void show(LocalDate day, String statement) {
    office.importStatement(statement);
    scene.shown(day);
    payouts.shown(day);
  }

  /** Those who owe pay up, and so does the venue for the bank's charges. */
  private void collectDebts() {
    for (String holder : scene.holders) {
      Money owed = office.holding(holder).balance().negated();
      if (owed.signum() > 0) {
        scene.payIn(holder, owed);
        scene.inDays(() -> {});
      }
    }
    if (scene.truth.own().signum() < 0) {
      bank.credit(scene.today, scene.truth.own().negated(), null, "", "venue");
      scene.inDays(() -> {});
    }
  }
}
