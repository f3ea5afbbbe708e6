package dev.uncross.command.custody.bank;

import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.shared.money.Money;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A day's real payments, downloaded in every way, against what ends up on the books. */
class OverlapTest {
  private static final LocalDate DAY = LocalDate.of(2027, 1, 4);

  private record Real(Money before, Money amount, String iban) {}

  /** What is booked; a line that names its payer and is not doubtful has gone to an account. */
  private final List<Step> books = new ArrayList<>();

  private final List<Step> credited = new ArrayList<>();
  private final List<Step> undone = new ArrayList<>();
  private final List<String> story = new ArrayList<>();

  @Test
  void howeverADayIsDownloadedNobodyIsCreditedTwiceAndTheWholeDayBooksAllOfIt() {
    int doubts = 0;
    for (int seed = 0; seed < 5_000; seed++) {
      var random = new Random(seed);
      Stream.of(books, credited, undone, story).forEach(List::clear);
      List<Real> day = realDay(random);
      for (int i = random.nextInt(1, 5); i > 0; i--) {
        int from = random.nextBoolean() ? 0 : random.nextInt(day.size());
        int to = random.nextBoolean() ? day.size() : random.nextInt(from + 1, day.size() + 1);
        download(day.subList(from, to), random, true);
        assertThat(tooMany(day)).as("seed %s: %s", seed, story).isEmpty();
      }
      download(day, random, false);

      assertThat(tooMany(day)).as("seed %s: %s", seed, story).isEmpty();
      assertThat(Step.sum(books))
          .as("seed %s: %s", seed, story)
          .isEqualTo(Money.sum(day.stream().map(Real::amount)));
      doubts += credited.size() == day.size() && undone.isEmpty() ? 0 : 1;
    }
    assertThat(doubts).as("days that need the operator").isLessThan(1_000);
  }

  @Test
  void whereTheBalancesAllowBothTheOperatorIsAsked() {
    List<Step> cycle =
        List.of(step("0", "100", "ann", "january"), step("100", "-100", "bob", "payout"));

    assertThat(Overlap.of(cycle, List.of(step("0", "100", "ann", "february")), Money.ZERO).fresh())
        .extracting(Overlap.Fresh::doubtful)
        .containsExactly(true);
    assertThat(Overlap.of(cycle, List.of(step("0", "100", "ann", "january")), Money.ZERO).fresh())
        .isEmpty();
    assertThat(Overlap.of(cycle, List.of(step("0", "100", "carl", "january")), Money.ZERO).fresh())
        .extracting(Overlap.Fresh::doubtful)
        .containsExactly(false);
  }

  @ParameterizedTest
  @CsvSource({"100,-100", "-1.50,1.50"})
  void aWholeDayInAnotherOrderMayEndOnABalanceThatItsMorningPassed(String last, String opposite) {
    List<Step> morning =
        List.of(
            step("0", "-7", "ann", "x"),
            step("-7", "250", "bob", "x"),
            step("243", last, "cas", "x"));
    Money after = Money.parse(opposite).plus(Money.parse("250"));
    List<Step> whole =
        List.of(
            step("0", opposite, "dan", "x"),
            step(opposite, "250", "bob", "x"),
            step("" + after, last, "cas", "x"),
            step("250", "-7", "ann", "x"));

    assertThat(Overlap.of(morning, whole, Money.ZERO).fresh())
        .extracting(fresh -> fresh.step().iban)
        .containsExactly("dan");
  }

  @Test
  void aLineThatMovesToAnotherDayIsStillOne() {
    Step booked = step("0", "100", "ann", "x");
    var nextDay = new Step("0", DAY.plusDays(1), Money.ZERO, booked.amount, "ann", "y", "", false);

    Overlap.Result result = Overlap.of(List.of(booked), List.of(nextDay), Money.ZERO);

    assertThat(result.fresh()).isEmpty();
    assertThat(result.withdrawn()).isEmpty();
  }

  /** Few payers and few amounts, so that many payments look alike. The balance never comes back. */
  private static List<Real> realDay(Random random) {
    List<Real> day = new ArrayList<>();
    Money balance = Money.parse("1000.00");
    for (int i = random.nextInt(1, 8); i > 0; i--) {
      Money amount =
          Money.parse(List.of("100", "100", "250", "35.50", "-7.07").get(random.nextInt(5)));
      day.add(new Real(balance, amount, "payer" + random.nextInt(3)));
      balance = balance.plus(amount);
    }
    return day;
  }

  private void download(List<Real> part, Random random, boolean maySummarise) {
    List<Real> lines = new ArrayList<>(part);
    if (maySummarise && lines.size() > 1 && random.nextInt(4) == 0) {
      int at = random.nextInt(lines.size() - 1);
      Real second = lines.remove(at + 1);
      lines.set(
          at, new Real(lines.get(at).before(), lines.get(at).amount().plus(second.amount()), ""));
    }
    String style = random.nextBoolean() ? "" : " with an id";
    List<Step> seen =
        lines.stream()
            .map(
                line ->
                    new Step(
                        "",
                        DAY,
                        line.before(),
                        line.amount(),
                        line.iban(),
                        line.iban() + style,
                        "",
                        false))
            .toList();
    Overlap.Result result = Overlap.of(books, seen, part.get(0).before());
    story.add(
        "\n"
            + show(seen)
            + " books "
            + show(result.fresh().stream().map(Overlap.Fresh::step).toList())
            + " withdraws "
            + show(result.withdrawn()));
    books.removeAll(result.withdrawn());
    result.withdrawn().stream().filter(step -> !step.waits).forEach(undone::add);
    credited.removeAll(result.withdrawn());
    for (Overlap.Fresh fresh : result.fresh()) {
      Step step = fresh.step();
      var booked =
          new Step(
              "",
              DAY,
              step.before,
              step.amount,
              step.iban,
              step.wording,
              "",
              fresh.doubtful() || step.isBare());
      books.add(booked);
      if (!booked.waits) {
        credited.add(booked);
      }
    }
  }

  private List<Step> tooMany(List<Real> day) {
    List<String> real =
        day.stream().map(line -> line.iban() + line.amount()).collect(toCollection(ArrayList::new));
    return credited.stream().filter(step -> !real.remove(step.iban + step.amount)).toList();
  }

  private static Step step(String before, String amount, String iban, String text) {
    return new Step(
        "", DAY, Money.parse(before), Money.parse(amount), iban, iban + text, "", false);
  }

  private static List<String> show(List<Step> steps) {
    return steps.stream().map(step -> step.before + " " + step.amount + " " + step.iban).toList();
  }
}
