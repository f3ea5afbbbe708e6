package dev.uncross.testing.clumsy;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.uncross.shared.auction.Side;
import dev.uncross.shared.bank.HoldReason;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.calendar.WorkingDays;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.MarketRules;
import dev.uncross.testing.Camt;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The twin of {@link ClumsyYear}: working days on which nobody makes a mistake, and money comes and
 * goes in every way that there is. The clerk imports the day's statement and places its lines
 * before making the file, so the bank has shown everything, and no payment may be held.
 */
public final class HonestYear {
  private static final List<String> IBANS =
      List.of(
          "NL85TEST0000000101", "NL58TEST0000000102", "NL31TEST0000000103", "NL31TEST0000000006");
  private static final String OUTSIDER = "NL62TEST0000001000";
  private static final BigDecimal TAX_RATE = new BigDecimal("0.15");
  private static final WorkingDays DAYS = MarketRules.DEFAULTS.workingDays();

  private final BackOffice office;
  private final Random random;
  private final AwkwardBank bank;
  private final Truth truth;
  private final List<String> holders =
      IntStream.range(0, IBANS.size()).mapToObj(i -> "h" + i).toList();
  private final Map<String, Consumer<String>> ways = new LinkedHashMap<>();
  private final Map<String, Integer> happened = new TreeMap<>();
  private List<Runnable> tomorrow = new ArrayList<>();
  private LocalDate today = LocalDate.of(2027, 1, 4);
  private Money taxWithheld = Money.ZERO;
  private boolean troubles = true;

  public HonestYear(BackOffice office, long seed) {
    this.office = Agreement.afterEachStepOf(office);
    this.random = new Random(seed);
    this.bank = new AwkwardBank(office.custodianIban(), random);
    this.truth = new Truth(office);
    ways.put("a payment in", holder -> payIn(holder, cents(100_000, 400_000)));
    ways.put("a deposit booked ahead of its line", this::depositAhead);
    ways.put(
        "a bid", holder -> office.order(holder, Side.BUY, random.nextInt(1, 80), new Price(1_010)));
    ways.put(
        "an offer",
        holder -> office.order(holder, Side.SELL, random.nextInt(1, 80), new Price(990)));
    ways.put("a withdrawal", holder -> office.withdraw(holder, cents(100, 20_000)));
    ways.put("a withdrawal of everything", this::withdrawAll);
    ways.put("a transfer", this::transfer);
    ways.put("a dividend", holder -> dividend());
    ways.put("tax passed on", holder -> passTaxOn());
    ways.put("interest", holder -> venuesOwn(cents(100, 5_000)));
    ways.put("bank charges", holder -> venuesOwn(spendable(Money.parse("1.50")).negated()));
    ways.put("fees taken out", holder -> venuesOwn(spendable(truth.own()).negated()));
    ways.put("goodwill", this::goodwill);
    ways.put(
        "a stranger's money",
        holder -> bank.credit(today, cents(100, 90_000), null, OUTSIDER, "stranger"));
  }

  /** Returns how often money moved in each way. */
  public Map<String, Integer> run(int workingDays) {
    for (String holder : holders) {
      office.open(holder, ibanOf(holder), 1_000);
      truth.open(holder, 1_000);
    }
    office.importStatement(bank.whole(today.minusDays(1)));
    List<String> toCome = new ArrayList<>();
    for (int day = 0; day < workingDays; day++) {
      if (toCome.size() < 3) {
        toCome.addAll(ways.keySet());
        Collections.shuffle(toCome, random);
      }
      List<String> todays = toCome.subList(0, 3);
      workOneDay(todays);
      todays.clear();
    }
    troubles = false;
    for (int quiet = 0; quiet < 2; quiet = tomorrow.isEmpty() ? quiet + 1 : 0) {
      workOneDay(List.of());
    }
    truth.holdings().forEach((id, holding) -> assertEquals(holding, office.holding(id), id));
    assertEquals(List.of(), office.complaints(bank.balanceAfter(today)));
    return happened;
  }

  private void workOneDay(List<String> todays) {
    today = DAYS.after(today);
    office.moveTo(Amsterdam.at(today, LocalTime.of(10, 0)));
    List<Runnable> due = tomorrow;
    tomorrow = new ArrayList<>();
    due.forEach(Runnable::run);
    for (String way : todays) {
      note(way);
      requireNonNull(ways.get(way)).accept(holders.get(random.nextInt(holders.size())));
    }
    office.importStatement(bank.whole(today));
    office.suspense().forEach(this::place);
    assertEquals(List.of(), office.suspense());
    vouchForAll();
    assertEquals(Map.of(), office.held(), "money that the bank has shown is held, on " + today);
    office.makeFile().ifPresent(file -> tomorrow.add(() -> execute(file)));
  }

  private void payIn(String holder, Money amount) {
    bank.credit(today, amount, holder, ibanOf(holder), holder);
    truth.add(holder, amount);
  }

  private void depositAhead(String holder) {
    Money amount = cents(1_000, 90_000);
    payIn(holder, amount);
    office.deposit(holder, amount, ibanOf(holder));
  }

  private void withdrawAll(String holder) {
    Money balance = office.holding(holder).balance();
    if (balance.signum() > 0) {
      office.withdraw(holder, balance);
    }
  }

  /** The giver pays the fee in first. */
  private void transfer(String from) {
    String to = holders.get((holders.indexOf(from) + 1) % holders.size());
    Money fee = MarketRules.DEFAULTS.transferFee();
    payIn(from, fee);
    office.deposit(from, fee, ibanOf(from));
    office.transfer(from, to, 3).ifPresent(invoice -> truth.transfer(from, to, 3, fee));
  }

  /** The issuer sends all of it on the day, and the venue keeps the tax until it passes that on. */
  private void dividend() {
    var rate = new Price(random.nextInt(10, 200));
    int number = office.declareDividend(rate.times(1).euros(), TAX_RATE, random.nextBoolean());
    Money total = Money.ZERO;
    for (Map.Entry<String, BackOffice.Holding> holding : truth.holdings().entrySet()) {
      Money gross = rate.times(holding.getValue().certificates());
      Money tax = gross.times(TAX_RATE);
      truth.add(holding.getKey(), gross.minus(tax));
      total = total.plus(gross);
      taxWithheld = taxWithheld.plus(tax);
    }
    bank.credit(today, total, null, OUTSIDER, "Dividend " + number);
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
      bank.book(today, amount, null, Camt.entry(amount.toString(), "", Camt.details("", "", text)));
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
    transfers.forEach(transfer -> toOwner(transfer, transfer.amount().negated()));
    if (transfers.size() > 1 && random.nextBoolean()) {
      note("a file debited as a whole");
      Money total = Money.sum(transfers.stream().map(BackOffice.Transfer::amount)).negated();
      bank.book(
          today, total, null, Camt.batch(total.toString(), file.messageId(), transfers.size()));
    } else {
      transfers.forEach(transfer -> execute(file, transfer));
    }
  }

  private void execute(BackOffice.PayoutFile file, BackOffice.Transfer transfer) {
    String amount = transfer.amount().toString();
    int luck = troubles && IBANS.contains(transfer.iban()) ? random.nextInt(6) : -1;
    if (luck == 0) {
      note("a rejection");
      office.importReport(Camt.rejection(file.messageId(), "AC04", transfer.paymentId()));
      toOwner(transfer, transfer.amount());
      return;
    }
    bank.book(
        today,
        transfer.amount().negated(),
        null,
        Camt.debit(amount, transfer.iban(), transfer.paymentId()));
    if (luck == 1) {
      note("a return");
      tomorrow.add(
          () -> {
            bank.book(
                today,
                transfer.amount(),
                null,
                Camt.returned(amount, transfer.iban(), transfer.paymentId(), "AC06"));
            toOwner(transfer, transfer.amount());
          });
    }
  }

  /** A bank's refusal blocks an IBAN until the clerk has asked its holder. */
  private void vouchForAll() {
    if (office.held().containsValue(HoldReason.IBAN_BLOCKED)) {
      holders.forEach(holder -> office.setIban(holder, ibanOf(holder)));
    }
  }

  private void toOwner(BackOffice.Transfer transfer, Money amount) {
    if (IBANS.contains(transfer.iban())) {
      truth.add(holders.get(IBANS.indexOf(transfer.iban())), amount);
    }
  }

  private void note(String way) {
    happened.merge(way, 1, Integer::sum);
  }

  private String ibanOf(String holder) {
    return IBANS.get(holders.indexOf(holder));
  }

  private Money cents(int from, int below) {
    return new Money(BigDecimal.valueOf(random.nextInt(from, below), 2));
  }
}
