package dev.uncross.testing.clumsy;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.uncross.shared.auction.Side;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * Working days of typos, repeats, rejections, returns, recalls and charges, each put right some
 * days later. No file may take what the bank has not shown, and in the end every account must have
 * what the bank's books say. The text of a line tells the clerk whose it is, as a telephone call
 * would.
 */
public final class ClumsyYear {
  private static final List<String> IBANS =
      List.of(
          "NL85TEST0000000101",
          "NL58TEST0000000102",
          "NL31TEST0000000103",
          "NL31TEST0000000006",
          "NL04TEST0000000007");
  private static final String STRANGER = "NL62TEST0000001000";
  private static final String VENUE = "venue";
  private static final WorkingDays DAYS = MarketRules.DEFAULTS.workingDays();

  private final BackOffice office;
  private final Random random;
  private final AwkwardBank bank;
  private final Truth truth;
  private final List<String> holders =
      IntStream.range(0, IBANS.size()).mapToObj(i -> "h" + i).toList();

  /** What will be done on a later day. */
  private final NavigableMap<LocalDate, List<Runnable>> later = new TreeMap<>();

  /** What becomes true for the venue when a day's statement is imported. */
  private final Map<LocalDate, List<Runnable>> onceShown = new HashMap<>();

  /** The venue may give its own money away by mistake, but nobody else's. */
  private final Map<String, Money> refunded = new HashMap<>();

  private final Map<String, Integer> happened = new TreeMap<>();
  private final Map<Integer, Runnable> dividendsToPay = new HashMap<>();
  private LocalDate today = LocalDate.of(2027, 1, 4);
  private LocalDate lastShown = today;
  private Money filedNotShown = Money.ZERO;
  private boolean careless = true;

  public ClumsyYear(BackOffice office, long seed) {
    this.office = Agreement.afterEachStepOf(office);
    this.random = new Random(seed);
    this.bank = new AwkwardBank(office.custodianIban(), random);
    this.truth = new Truth(office);
  }

  /** Returns how often each kind of slip was made. */
  public Map<String, Integer> run(int workingDays) {
    for (String holder : holders) {
      office.open(holder, ibanOf(holder), 1_000);
      truth.open(holder, 1_000);
    }
    office.importStatement(bank.whole(today.minusDays(1)));
    for (int day = 0; day < workingDays; day++) {
      workOneDay();
    }
    careless = false;
    for (int quiet = 0; quiet < 3; quiet = later.isEmpty() ? quiet + 1 : 0) {
      holders.forEach(holder -> office.setIban(holder, ibanOf(holder)));
      workOneDay();
    }
    truth.holdings().forEach((id, holding) -> assertEquals(holding, office.holding(id), id));
    assertEquals(List.of(), office.suspense());
    assertEquals(List.of(), office.complaints(bank.balanceAfter(today)));
    return happened;
  }

  private void workOneDay() {
    today = DAYS.after(today);
    office.moveTo(Amsterdam.at(today, LocalTime.of(10, 0)));
    while (!later.isEmpty() && !later.firstKey().isAfter(today)) {
      later.pollFirstEntry().getValue().forEach(Runnable::run);
    }
    for (int i = careless ? random.nextInt(5) : 0; i > 0; i--) {
      act(pick(holders));
    }
    if (!careless || random.nextBoolean()) {
      clearSuspense();
    }
    if (!careless || random.nextInt(8) == 0) {
      collectDebts();
    }
    office.makeFile().ifPresent(this::sendToBank);
    download();
  }

  private void act(String holder) {
    Money amount = cents(1_000, 300_000);
    switch (random.nextInt(24)) {
      case 0, 1, 2 -> payIn(holder, amount);
      case 3 ->
          slip(
              "two equal payments",
              () -> IntStream.range(0, 2).forEach(i -> payIn(holder, Money.parse("100.00"))));
      case 4 -> {
        payIn(holder, amount);
        office.deposit(holder, amount, ibanOf(holder));
      }
      case 5 -> slip("a mistyped deposit", () -> mistypeDeposit(holder, amount));
      case 6 ->
          slip(
              "a deposit less charges",
              () -> {
                payIn(holder, amount.plus(Money.parse("74.00")));
                office.deposit(holder, amount.plus(Money.parse("100.00")), ibanOf(holder));
              });
      case 7 -> slip("a recall", () -> recall(holder, amount));
      case 8 -> bank.credit(today, amount, null, STRANGER, "stranger");
      case 9, 10, 11 ->
          office.withdraw(
              holder,
              office
                  .holding(holder)
                  .balance()
                  .atLeastZero()
                  .plus(Money.parse("0.01"))
                  .times(new BigDecimal("0.99")));
      case 12, 13 -> office.withdraw(holder, amount);
      case 14, 15, 16 ->
          office.order(
              holder, Side.BUY, random.nextInt(1, 300), new Price(1_000 + random.nextInt(50)));
      case 17, 18 ->
          office.order(
              holder, Side.SELL, random.nextInt(1, 200), new Price(980 + random.nextInt(50)));
      case 19 -> dividend();
      case 20 -> slip("a wrong transfer", () -> wrongTransfer(holder));
      case 21 ->
          slip(
              "a wrong refund",
              () -> {
                refund(holder, amount);
                inDays(() -> refund(holder, amount.negated()));
              });
      default ->
          slip(
              "bank charges",
              () ->
                  bank.book(
                      today,
                      Money.parse("-1.50"),
                      null,
                      Camt.entry("-1.50", "", Camt.details("", "", VENUE))));
    }
  }

  private void payIn(String holder, Money amount) {
    bank.credit(today, amount, holder, ibanOf(holder), holder);
  }

  private void refund(String holder, Money amount) {
    office.correctCash(holder, amount);
    refunded.merge(holder, amount, Money::plus);
  }

  private void mistypeDeposit(String holder, Money amount) {
    payIn(holder, amount);
    String depositId = office.deposit(holder, amount.times(BigDecimal.TEN), ibanOf(holder));
    inDays(() -> office.reverseDeposit(holder, depositId));
  }

  private void recall(String holder, Money amount) {
    payIn(holder, amount);
    inDays(
        () ->
            bank.book(
                today,
                amount.negated(),
                holder,
                Camt.recall(amount.toString(), ibanOf(holder), holder)));
  }

  private void wrongTransfer(String from) {
    String to = holders.get((holders.indexOf(from) + 1) % holders.size());
    Money fee = MarketRules.DEFAULTS.transferFee();
    office
        .transfer(from, to, 7)
        .ifPresent(
            invoice -> {
              truth.transfer(from, to, 7, fee);
              inDays(
                  () -> {
                    if (office.reverseTransfer(invoice)) {
                      truth.transfer(from, to, -7, fee.negated());
                    }
                  });
            });
  }

  private void dividend() {
    if (random.nextBoolean()) {
      slip(
          "a mistyped dividend",
          () -> {
            int number = office.declareDividend(new BigDecimal("125"), BigDecimal.ZERO, false);
            inDays(() -> office.cancelDividend(number));
          });
      return;
    }
    int number =
        office.declareDividend(new BigDecimal("1.25"), BigDecimal.ZERO, random.nextBoolean());
    Map<String, BackOffice.Holding> holdings = truth.holdings();
    ToLongFunction<String> held = id -> requireNonNull(holdings.get(id)).certificates();
    var rate = new Price(125);
    dividendsToPay.put(
        number, () -> holders.forEach(id -> truth.add(id, rate.times(held.applyAsLong(id)))));
    // The issuer banks where the first holder does.
    inDays(
        () ->
            bank.credit(
                today,
                rate.times(holders.stream().mapToLong(held).sum()),
                null,
                IBANS.get(0),
                "Dividend " + number));
  }

  private void sendToBank(BackOffice.PayoutFile file) {
    Money total = Money.sum(file.transfers().stream().map(BackOffice.Transfer::amount));
    filedNotShown = filedNotShown.plus(total);
    file.transfers().forEach(transfer -> toOwner(transfer, transfer.amount().negated()));
    assertTrue(
        !bank.balanceAfter(lastShown).isLessThan(filedNotShown),
        "a file takes more than the bank holds");
    assertOnlyRealMoneyLeaves(file);

    List<BackOffice.Transfer> made = new ArrayList<>();
    for (BackOffice.Transfer transfer : file.transfers()) {
      if (careless && random.nextInt(8) == 0) {
        slip("a rejection", () -> reject(file, transfer));
      } else {
        made.add(transfer);
      }
    }
    Money paid = Money.sum(made.stream().map(BackOffice.Transfer::amount));
    whenShown(() -> filedNotShown = filedNotShown.minus(paid));
    if (made.size() > 1 && random.nextBoolean()) {
      String batch = Camt.batch(paid.negated().toString(), file.messageId(), made.size());
      bank.book(
          today,
          paid.negated(),
          null,
          batch.replace(
              "</Ntry>", "<AddtlNtryInf>file " + file.number() + "</AddtlNtryInf></Ntry>"));
    } else {
      made.forEach(this::debit);
    }
  }

  private void assertOnlyRealMoneyLeaves(BackOffice.PayoutFile file) {
    Map<String, BackOffice.Holding> holdings = truth.holdings();
    holdings.forEach(
        (id, holding) ->
            assertTrue(
                holding.balance().plus(refunded.getOrDefault(id, Money.ZERO)).signum() >= 0
                    || office.holding(id).balance().signum() < 0
                    || file.transfers().stream()
                        .noneMatch(transfer -> transfer.iban().equals(ibanOf(id))),
                () -> id + " is paid money that the bank has not shown, on " + today));
    Money missing =
        Money.sum(
            holdings.values().stream().map(holding -> holding.balance().negated().atLeastZero()));
    assertTrue(
        !truth.own().atLeastZero().isLessThan(missing),
        () -> "holders' money covers " + missing + ", on " + today);
  }

  private void reject(BackOffice.PayoutFile file, BackOffice.Transfer transfer) {
    String report = Camt.rejection(file.messageId(), "AC04", transfer.paymentId());
    inDays(
        () -> {
          office.importReport(report);
          office.importReport(report);
          filedNotShown = filedNotShown.minus(transfer.amount());
          toOwner(transfer, transfer.amount());
          inDays(() -> vouchFor(transfer));
        });
  }

  private void debit(BackOffice.Transfer transfer) {
    String amount = transfer.amount().toString();
    String text = ownerOf(transfer).orElse("stranger");
    String xml = Camt.debit(amount, transfer.iban(), transfer.paymentId());
    if (careless && random.nextInt(10) == 0) {
      Money more = transfer.amount().plus(Money.parse("6.00"));
      String charged =
          xml.replaceFirst(">" + amount + "<", ">" + more + "<")
              .replace("</Refs>", "</Refs>" + Camt.charged(amount, "6.00"));
      slip(
          "a debit with charges",
          () -> bank.book(today, more.negated(), null, charged.replace("payout", VENUE)));
    } else {
      bank.book(today, transfer.amount().negated(), null, xml);
    }
    if (careless && random.nextInt(8) == 0) {
      String back =
          Camt.returned(amount, transfer.iban(), transfer.paymentId(), "AC06")
              .replace("payout", "return " + transfer.paymentId() + " " + text);
      slip(
          "a return",
          () ->
              inDays(
                  () -> {
                    bank.book(today, transfer.amount(), ownerOf(transfer).orElse(null), back);
                    inDays(() -> vouchFor(transfer));
                  }));
    }
  }

  private void vouchFor(BackOffice.Transfer transfer) {
    ownerOf(transfer).ifPresent(holder -> office.setIban(holder, transfer.iban()));
  }

  private void download() {
    LocalDate day = today;
    Runnable whole = () -> show(day, bank.whole(day));
    switch (careless ? random.nextInt(12) : 0) {
      case 1 -> slip("a late statement", () -> inDays(whole));
      case 2, 3 ->
          slip(
              "a second download",
              () -> {
                whole.run();
                inDays(
                    () ->
                        office.importStatement(
                            random.nextBoolean() ? bank.whole(day) : bank.summary(day)));
              });
      case 4 ->
          slip(
              "a total before its details",
              () -> {
                office.importStatement(bank.summary(day));
                whole.run();
              });
      case 5 ->
          slip(
              "a download before the day's end",
              () -> {
                office.importStatement(bank.morning(day));
                whole.run();
              });
      default -> whole.run();
    }
  }

  private void show(LocalDate day, String statement) {
    office.importStatement(statement);
    lastShown = day.isAfter(lastShown) ? day : lastShown;
    bank.day(day).stream()
        .filter(entry -> entry.owner() != null)
        .forEach(entry -> truth.add(requireNonNull(entry.owner()), entry.amount()));
    onceShown.getOrDefault(day, List.of()).forEach(Runnable::run);
  }

  private void clearSuspense() {
    for (BackOffice.WaitingLine line : office.suspense()) {
      String[] words = line.text().split(" ", -1);
      if (holders.contains(words[0])) {
        office.assign(line.lineId(), Resolution.ACCOUNT, words[0]);
      } else if (words[0].equals("Dividend")) {
        office.assign(line.lineId(), Resolution.DIVIDEND, words[1]);
        requireNonNull(dividendsToPay.remove(Integer.parseInt(words[1]))).run();
      } else if (words[0].equals("file")) {
        office.assign(line.lineId(), Resolution.FILE, words[1]);
      } else if (words[0].equals("return")) {
        office.assign(line.lineId(), Resolution.PAYMENT, words[1]);
      } else if (words[0].equals(VENUE)) {
        office.assign(line.lineId(), Resolution.VENUE, null);
        truth.addOwn(line.amount());
      } else if (words[0].equals("stranger")) {
        stranger(line);
      }
    }
  }

  private void stranger(BackOffice.WaitingLine line) {
    if (careless && random.nextInt(3) == 0) {
      String holder = pick(holders);
      slip(
          "a line to the wrong holder",
          () -> office.assign(line.lineId(), Resolution.ACCOUNT, holder));
      truth.add(holder, line.amount());
      inDays(
          () -> {
            office.reopen(line.lineId());
            truth.add(holder, line.amount().negated());
          });
    } else {
      office.sendBack(line.lineId());
    }
  }

  /** Those who owe pay up, and so does the venue for the bank's charges. */
  private void collectDebts() {
    for (String holder : holders) {
      Money owed = office.holding(holder).balance().negated();
      if (owed.signum() > 0) {
        payIn(holder, owed);
        inDays(() -> {});
      }
    }
    if (truth.own().signum() < 0) {
      bank.credit(today, truth.own().negated(), null, "", VENUE);
      inDays(() -> {});
    }
  }

  private void toOwner(BackOffice.Transfer transfer, Money amount) {
    ownerOf(transfer).ifPresent(holder -> truth.add(holder, amount));
  }

  private Optional<String> ownerOf(BackOffice.Transfer transfer) {
    return holders.stream().filter(holder -> ibanOf(holder).equals(transfer.iban())).findAny();
  }

  private String ibanOf(String holder) {
    return IBANS.get(holders.indexOf(holder));
  }

  private void slip(String kind, Runnable action) {
    happened.merge(kind, 1, Integer::sum);
    action.run();
  }

  private void inDays(Runnable action) {
    later
        .computeIfAbsent(today.plusDays(random.nextInt(1, 9)), day -> new ArrayList<>())
        .add(action);
  }

  private void whenShown(Runnable action) {
    onceShown.computeIfAbsent(today, day -> new ArrayList<>()).add(action);
  }

  private Money cents(int from, int below) {
    return new Money(BigDecimal.valueOf(random.nextInt(from, below), 2));
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }
}
