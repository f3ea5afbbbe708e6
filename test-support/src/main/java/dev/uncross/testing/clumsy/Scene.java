package dev.uncross.testing.clumsy;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.calendar.WorkingDays;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.rules.MarketRules;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * What the parts of a simulated year share: the office, its bank, the truth about both, and a
 * diary.
 */
final class Scene {

  private static final List<String> IBANS =
      List.of(
          "NL85TEST0000000101",
          "NL58TEST0000000102",
          "NL31TEST0000000103",
          "NL31TEST0000000006",
          "NL04TEST0000000007");
  private static final WorkingDays DAYS = MarketRules.DEFAULTS.workingDays();

  final BackOffice office;
  final Random random;
  final AwkwardBank bank;
  final Truth truth;
  final List<String> holders = IntStream.range(0, IBANS.size()).mapToObj(i -> "h" + i).toList();

  /** How often each kind of thing was done. */
  final Map<String, Integer> happened = new TreeMap<>();

  LocalDate today = LocalDate.of(2027, 1, 4);

  /** Until the last days of the year, on which everything is put right. */
  boolean eventful = true;

  private final NavigableMap<LocalDate, List<Runnable>> diary = new TreeMap<>();

  private final List<Runnable> tonight = new ArrayList<>();

  private final Map<LocalDate, Integer> closes = new HashMap<>();

  private int strangers;

  Scene(BackOffice office, long seed) {
    this.office = Agreement.afterEachStepOf(office);
    this.random = new Random(seed);
    this.bank = new AwkwardBank(office.custodianIban(), random);
    this.truth = new Truth(office);
    for (String holder : holders) {
      office.open(holder, ibanOf(holder), 1_000);
      truth.open(holder, 1_000);
    }
  }

  /** Goes to the next working day, and does what the diary has for it. */
  void beginDay() {
    tonight.forEach(Runnable::run);
    tonight.clear();
    closes.put(today, truth.now());
    today = DAYS.after(today);
    office.moveTo(now());
    truth.noteTrades();
    while (!diary.isEmpty() && !diary.firstKey().isAfter(today)) {
      diary.pollFirstEntry().getValue().forEach(Runnable::run);
    }
  }

  Instant now() {
    return Amsterdam.at(today, LocalTime.of(10, 0));
  }

  void note(String kind) {
    happened.merge(kind, 1, Integer::sum);
  }

  /** After the day's work, and before a round that is held later that day. */
  void tonight(Runnable action) {
    tonight.add(action);
  }

  void tomorrow(Runnable action) {
    on(today.plusDays(1), action);
  }

  void inDays(Runnable action) {
    on(today.plusDays(random.nextInt(1, 9)), action);
  }

  /** Some days later, hands over a time after today's work, and its place in the truth. */
  void lookingBack(BiConsumer<Instant, Integer> action) {
    LocalDate day = today;
    Instant time = now().plusSeconds(3_600);
    inDays(() -> action.accept(time, requireNonNull(closes.get(day))));
  }

  boolean hasNothingAhead() {
    return diary.isEmpty() && tonight.isEmpty();
  }

  void assertThatAllEndsRight() {
    truth.holdings().forEach((id, holding) -> assertEquals(holding, office.holding(id), id));
    assertEquals(List.of(), office.suspense());
    assertEquals(List.of(), office.complaints(bank.balanceAfter(today)));
  }

  /** The truth has it once its statement is shown. */
  void payIn(String holder, Money amount) {
    bank.credit(today, amount, holder, ibanOf(holder), holder);
  }

  void toOwner(BackOffice.Transfer transfer, Money amount) {
    ownerOf(transfer).ifPresent(holder -> truth.add(holder, amount));
  }

  /** Takes what the bank booked on a day into the truth. */
  void shown(LocalDate day) {
    bank.day(day).stream()
        .filter(entry -> entry.owner() != null)
        .forEach(entry -> truth.add(requireNonNull(entry.owner()), entry.amount()));
  }

  Optional<String> ownerOf(BackOffice.Transfer transfer) {
    return holders.stream().filter(holder -> ibanOf(holder).equals(transfer.iban())).findAny();
  }

  String ibanOf(String holder) {
    return IBANS.get(holders.indexOf(holder));
  }

  /**
   * Another one each time, since a rejection blocks an IBAN and nobody vouches for a stranger's.
   */
  String strangersIban() {
    String number = String.format(Locale.ROOT, "%010d", 1_000 + strangers++);
    // As ISO 13616 counts letters, TEST is 29142829 and NL is 2321.
    int check =
        98 - new BigInteger("29142829" + number + "232100").mod(BigInteger.valueOf(97)).intValue();
    return String.format(Locale.ROOT, "NL%02dTEST%s", check, number);
  }

  String neighbourOf(String holder) {
    return holders.get((holders.indexOf(holder) + 1) % holders.size());
  }

  boolean oneIn(int chances) {
    return random.nextInt(chances) == 0;
  }

  Money cents(int from, int below) {
    return new Money(BigDecimal.valueOf(random.nextInt(from, below), 2));
  }

  <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private void on(LocalDate day, Runnable action) {
    diary.computeIfAbsent(day, unused -> new ArrayList<>()).add(action);
  }
}
