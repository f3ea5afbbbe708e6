package dev.uncross.testing.clumsy;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.uncross.shared.auction.Side;
import dev.uncross.shared.bank.HoldReason;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.MarketRules;
import dev.uncross.testing.Camt;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The twin of {@link ClumsyYear}: working days on which nobody makes a mistake, and money comes and
 * goes in every way that there is. The clerk imports the day's statement and places its lines
 * before making the file, so the bank has shown everything, and no payment may be held.
 */
public final class HonestYear {
  private static final BigDecimal TAX_RATE = new BigDecimal("0.15");

  private final Scene scene;
  private final BackOffice office;
  private final AwkwardBank bank;
  private final Truth truth;
  private final Map<String, Consumer<String>> ways = new LinkedHashMap<>();
  private Money taxWithheld = Money.ZERO;

  public HonestYear(BackOffice office, long seed) {
    this.scene = new Scene(office, seed);
    this.office = scene.office;
    this.bank = scene.bank;
    this.truth = scene.truth;
    ways.put("a payment in", holder -> scene.payIn(holder, scene.cents(100_000, 400_000)));
    ways.put(
        "a deposit booked ahead of its line",
        holder -> depositAhead(holder, scene.cents(1_000, 90_000)));
    ways.put(
        "a bid",
        holder -> office.order(holder, Side.BUY, scene.random.nextInt(1, 80), new Price(1_010)));
    ways.put(
        "an offer",
        holder -> office.order(holder, Side.SELL, scene.random.nextInt(1, 80), new Price(990)));
    ways.put("a withdrawal", holder -> office.withdraw(holder, scene.cents(100, 20_000)));
    ways.put("a withdrawal of everything", this::withdrawAll);
    ways.put("a transfer", this::transfer);
    ways.put("an estate with cash", this::estate);
    ways.put("a dividend", holder -> dividend(null, truth.now(), false));
    ways.put("a dividend sent on", holder -> dividend(null, truth.now(), true));
    ways.put(
        "a dividend on a past day",
        holder -> scene.lookingBack((recordAt, then) -> dividend(recordAt, then, false)));
    ways.put("tax passed on", holder -> passTaxOn());
    ways.put("interest", holder -> venuesOwn(scene.cents(100, 5_000)));
    ways.put("bank charges", holder -> venuesOwn(spendable(Money.parse("1.50")).negated()));
    ways.put("fees taken out", holder -> venuesOwn(spendable(truth.own()).negated()));
    ways.put("goodwill", this::goodwill);
    ways.put(
        "a stranger's money",
        holder ->
            bank.credit(
                scene.today, scene.cents(100, 90_000), null, scene.strangersIban(), "stranger"));
  }

  /** Returns how often money moved in each way. */
  public Map<String, Integer> run(int workingDays) {
    office.importStatement(bank.whole(scene.today.minusDays(1)));
    scene.tomorrow(this::leaveCashIdle);
    List<String> toCome = new ArrayList<>();
    for (int day = 0; day < workingDays; day++) {
      if (toCome.size() < 3) {
        toCome.addAll(ways.keySet());
        Collections.shuffle(toCome, scene.random);
      }
      List<String> todays = toCome.subList(0, 3);
      workOneDay(todays);
      todays.clear();
    }
    scene.eventful = false;
    for (int quiet = 0; quiet < 2; quiet = scene.hasNothingAhead() ? quiet + 1 : 0) {
      workOneDay(List.of());
    }
    scene.assertThatAllEndsRight();
    return scene.happened;
  }

  private void workOneDay(List<String> todays) {
    scene.beginDay();
    for (String way : todays) {
      scene.note(way);
      requireNonNull(ways.get(way)).accept(scene.pick(scene.holders));
    }
    office.importStatement(bank.whole(scene.today));
    scene.shown(scene.today);
    office.suspense().forEach(this::place);
    assertEquals(List.of(), office.suspense());
    vouchForAll();
    assertEquals(
        Map.of(), office.held(), "money that the bank has shown is held, on " + scene.today);
    office.makeFile().ifPresent(file -> scene.tomorrow(() -> execute(file)));
  }

  /** The other holders may never be quiet for long enough. */
  private void leaveCashIdle() {
    String iban = scene.strangersIban();
    office.open("sleeper", iban, 0);
    bank.credit(scene.today, Money.parse("100.00"), null, iban, "sleeper");
  }

  private void depositAhead(String holder, Money amount) {
    scene.payIn(holder, amount);
    office.deposit(holder, amount, scene.ibanOf(holder));
  }

  private void withdrawAll(String holder) {
    Money balance = office.holding(holder).balance();
    if (balance.signum() > 0) {
      office.withdraw(holder, balance);
    }
  }

  /** The giver pays the fee in first. */
  private void transfer(String from) {
    String to = scene.neighbourOf(from);
    Money fee = MarketRules.DEFAULTS.transferFee();
    depositAhead(from, fee);
    office.transfer(from, to, 3).ifPresent(invoice -> truth.transfer(from, to, 3, Money.ZERO, fee));
  }

  /** Once today's statement has shown the cash. An open order may have reserved it. */
  private void estate(String from) {
    String to = scene.neighbourOf(from);
    Money cash = scene.cents(100, 90_000);
    scene.payIn(from, cash);
    scene.tonight(
        () ->
            office
                .bequeath(from, to, 2, cash)
                .ifPresent(
                    invoice -> {
                      scene.note("an estate that is divided");
                      truth.transfer(from, to, 2, cash, Money.ZERO);
                    }));
  }

  /** The issuer sends all of it on the day, and the venue keeps the tax until it passes that on. */
  private void dividend(@Nullable Instant recordAt, int then, boolean payOut) {
    var rate = new Price(scene.random.nextInt(10, 200));
    int number =
        office
            .declareDividend(
                new BackOffice.Dividend(rate, TAX_RATE, scene.oneIn(2), payOut, recordAt))
            .orElseThrow();
    Money total = Money.ZERO;
    for (String holder : scene.holders) {
      Money gross = rate.times(truth.certificatesAt(then, holder));
      Money tax = gross.times(TAX_RATE);
      truth.add(holder, gross.minus(tax));
      total = total.plus(gross);
      taxWithheld = taxWithheld.plus(tax);
    }
    bank.credit(scene.today, total, null, scene.strangersIban(), "Dividend " + number);
  }

  private void passTaxOn() {
    atTheBank(taxWithheld.negated(), "tax");
    taxWithheld = Money.ZERO;
  }

  private void venuesOwn(Money amount) {
    atTheBank(amount, "venue");
    truth.addOwn(amount);
  }

  private void goodwill(String holder) {
    Money amount = spendable(Money.parse("2.50"));
    if (amount.signum() > 0) {
      office.correctCash(holder, amount);
      truth.add(holder, amount);
      truth.addOwn(amount.negated());
    }
  }

  /** As much of an amount as the venue has of its own. */
  private Money spendable(Money wanted) {
    return truth.own().isLessThan(wanted) ? truth.own().atLeastZero() : wanted;
  }

  private void atTheBank(Money amount, String text) {
    if (amount.signum() != 0) {
      bank.book(
          scene.today, amount, null, Camt.entry(amount.toString(), "", Camt.details("", "", text)));
    }
  }

  private void place(BackOffice.WaitingLine line) {
    String[] words = line.text().split(" ", -1);
    switch (words[0]) {
      case "stranger" -> office.sendBack(line.lineId());
      case "Dividend" -> assign(line, Resolution.DIVIDEND, words[1]);
      case "tax" -> assign(line, Resolution.TAX, null);
      case "venue" -> assign(line, Resolution.VENUE, null);
      default -> assign(line, Resolution.ACCOUNT, words[0]);
    }
  }

  private void assign(BackOffice.WaitingLine line, Resolution to, @Nullable String id) {
    assertTrue(office.assign(line.lineId(), to, id), () -> line + " is refused for " + to);
  }

  private void execute(BackOffice.PayoutFile file) {
    List<BackOffice.Transfer> transfers = file.transfers();
    transfers.forEach(transfer -> scene.toOwner(transfer, transfer.amount().negated()));
    if (transfers.size() > 1 && scene.oneIn(2)) {
      scene.note("a file debited as a whole");
      Money total = Money.sum(transfers.stream().map(BackOffice.Transfer::amount)).negated();
      bank.book(
          scene.today,
          total,
          null,
          Camt.batch(total.toString(), file.messageId(), transfers.size()));
    } else {
      transfers.forEach(transfer -> execute(file, transfer));
    }
  }

  private void execute(BackOffice.PayoutFile file, BackOffice.Transfer transfer) {
    String amount = transfer.amount().toString();
    Optional<String> owner = scene.ownerOf(transfer);
    int luck = scene.eventful && owner.isPresent() ? scene.random.nextInt(6) : -1;
    if (luck == 0) {
      scene.note("a rejection");
      office.importReport(Camt.rejection(file.messageId(), "AC04", transfer.paymentId()));
      scene.toOwner(transfer, transfer.amount());
      return;
    }
    bank.book(
        scene.today,
        transfer.amount().negated(),
        null,
        Camt.debit(amount, transfer.iban(), transfer.paymentId()));
    if (luck == 1) {
      scene.note("a return");
      scene.tomorrow(
          () ->
              bank.book(
                  scene.today,
                  transfer.amount(),
                  owner.orElseThrow(),
                  Camt.returned(amount, transfer.iban(), transfer.paymentId(), "AC06")));
    }
  }

  /** A bank's refusal blocks an IBAN until the clerk has asked its holder. */
  private void vouchForAll() {
    if (office.held().containsValue(HoldReason.IBAN_BLOCKED)) {
      scene.holders.forEach(holder -> office.setIban(holder, scene.ibanOf(holder)));
    }
  }
}
