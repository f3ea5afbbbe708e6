package dev.uncross.testing.clumsy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.money.Money;
import dev.uncross.testing.Camt;
import java.time.LocalDate;
import java.util.List;

/**
 * How the clumsy year's clerk places lines. A line's text says whose it is, as a telephone call
 * would.
 */
final class ClumsySuspense {
  private final Scene scene;
  private final BackOffice office;
  private final MarketSlips market;
  private final ClumsyPayouts payouts;
  private int newcomers;

  ClumsySuspense(Scene scene, MarketSlips market, ClumsyPayouts payouts) {
    this.scene = scene;
    this.office = scene.office;
    this.market = market;
    this.payouts = payouts;
  }

  void clear() {
    for (BackOffice.WaitingLine line : office.suspense()) {
      String[] words = line.text().split(" ", -1);
      String id = line.lineId();
      switch (words[0]) {
        case "Dividend" -> {
          office.assign(id, Resolution.DIVIDEND, words[1]);
          market.funded(Integer.parseInt(words[1]));
        }
        case "file" -> office.assign(id, Resolution.FILE, words[1]);
        case "return" -> office.assign(id, Resolution.PAYMENT, words[1]);
        case "venue" -> {
          office.assign(id, Resolution.VENUE, null);
          scene.truth.addOwn(line.amount());
        }
        case "aunt" -> gift(line, words[1]);
        case "stranger" -> stranger(line);
        case "again" -> office.assign(id, Resolution.DUPLICATE, null);
        default -> {
          if (scene.holders.contains(words[0])) {
            office.assign(id, Resolution.ACCOUNT, words[0]);
          }
        }
      }
    }
  }

  /**
   * A Sunday brings a credit and its recall. Then its morning is downloaded in other words, and the
   * clerk sends that credit back.
   */
  void returnDuplicate(Money amount) {
    LocalDate sunday = scene.today.minusDays(1);
    Money balance = scene.bank.balanceAfter(sunday);
    String payer = scene.strangersIban();
    var camt = new Camt(office.custodianIban());
    office.importStatement(
        Camt.file(
            camt.statement(
                sunday.toString(),
                balance.toString(),
                balance.toString(),
                Camt.credit(amount.toString(), payer, "loop"),
                Camt.recall(amount.toString(), payer, "loop"))));
    List<String> loop = linesSaying("loop");
    assertTrue(office.assign(loop.get(0), Resolution.LINE, loop.get(1)));
    office.importStatement(
        Camt.file(
            camt.statement(
                sunday.toString(),
                balance.toString(),
                balance.plus(amount).toString(),
                Camt.credit(amount.toString(), payer, "again"))));
    for (String line : linesSaying("again")) {
      scene.note("a return of a duplicate");
      String payment = office.sendBack(line);
      payouts.keepBack(payment, () -> office.cancelPayment(payment));
    }
  }

  /** It is money of its own, also while the holder has a deposit of the same amount under way. */
  private void gift(BackOffice.WaitingLine line, String holder) {
    Money before = office.holding(holder).balance();
    office.assign(line.lineId(), Resolution.ACCOUNT, holder);
    assertEquals(before.plus(line.amount()), office.holding(holder).balance(), "an aunt's gift");
  }

  private void stranger(BackOffice.WaitingLine line) {
    switch (scene.eventful ? scene.random.nextInt(6) : -1) {
      case 0, 1 -> toWrongHolder(line);
      case 2 -> toNewcomer(line);
      case 3 -> throughFrozenAccount(line);
      default -> office.sendBack(line.lineId());
    }
  }

  private void toWrongHolder(BackOffice.WaitingLine line) {
    scene.note("a line to the wrong holder");
    String holder = scene.pick(scene.holders);
    office.assign(line.lineId(), Resolution.ACCOUNT, holder);
    scene.truth.add(holder, line.amount());
    scene.inDays(
        () -> {
          office.reopen(line.lineId());
          scene.truth.add(holder, line.amount().negated());
        });
  }

  private void toNewcomer(BackOffice.WaitingLine line) {
    scene.note("a friend's money to a holder without an IBAN");
    assertFalse(
        office.withdraw(creditNewcomer(line), line.amount()),
        "the friend's IBAN has become the holder's");
    scene.inDays(() -> office.reopen(line.lineId()));
  }

  private void throughFrozenAccount(BackOffice.WaitingLine line) {
    scene.note("a return out of a frozen account");
    String newcomer = creditNewcomer(line);
    office.setFrozen(newcomer, true);
    office.reopen(line.lineId());
    payouts.keepBack(office.sendBack(line.lineId()), () -> office.setFrozen(newcomer, false));
  }

  private String creditNewcomer(BackOffice.WaitingLine line) {
    String newcomer = "n" + ++newcomers;
    office.open(newcomer, null, 0);
    assertTrue(office.assign(line.lineId(), Resolution.ACCOUNT, newcomer));
    return newcomer;
  }

  private List<String> linesSaying(String text) {
    return office.suspense().stream()
        .filter(line -> line.text().equals(text))
        .map(BackOffice.WaitingLine::lineId)
        .toList();
  }
}
