package dev.uncross.command.custody.bank;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.uncross.shared.money.Money;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Tells which of a statement's lines are new. What a line says cannot: a second download may add an
 * end-to-end id, sort a day otherwise, or give a batch's details for its total. The balances can.
 *
 * <p>A day's booked lines are a path from one balance to another, and so are the statement's. Where
 * the two lie end to end, all its lines are new, however alike. Where they overlap, each booked
 * line stands for one of its lines. Where the balances allow both, a line that could be either is
 * doubtful: it is booked, but for the operator to place.
 */
final class Overlap {
  private final List<Fresh> fresh = new ArrayList<>();
  private final List<Step> withdrawn = new ArrayList<>();

  /** Booked lines that the statement leaves out, though it covers all of their day. */
  private final List<Step> missing = new ArrayList<>();

  /** Amounts that were paired on nothing else, so that the wrong one of two may be left over. */
  private final Set<Money> pairedBlindly = new HashSet<>();

  /** A line to book, at the balance from which it carries the day's path on. */
  record Fresh(Step step, boolean doubtful) {}

  /** What to book, and the booked lines that it replaces or disproves. */
  record Result(List<Fresh> fresh, List<Step> withdrawn) {}

  private Overlap() {}

  /**
   * Compares a statement with the books.
   *
   * @param booked the lines of the statement's days
   * @param seen the statement's, day by day, each from the balance that the one before it leaves
   */
  static Result of(List<Step> booked, List<Step> seen, Money opening) {
    var overlap = new Overlap();
    NavigableMap<LocalDate, List<Step>> seenByDay = byDay(seen);
    Map<LocalDate, List<Step>> bookedByDay = byDay(booked);
    Set<LocalDate> days = new TreeSet<>(seenByDay.keySet());
    days.addAll(bookedByDay.keySet());
    Money balance = opening;
    for (LocalDate day : days) {
      var stretch =
          new Stretch(
              seenByDay.getOrDefault(day, List.of()),
              balance,
              seenByDay.lowerKey(day) != null,
              seenByDay.higherKey(day) != null);
      overlap.compare(new Booked(bookedByDay.getOrDefault(day, List.of())).near(stretch), stretch);
      balance = stretch.closing();
    }
    return overlap.finish();
  }

  /** The statement's part of one day, and whether it has lines on the days around. */
  private record Stretch(List<Step> steps, Money opening, boolean fromEarlier, boolean toLater) {
    Money closing() {
      return opening.plus(Step.sum(steps));
    }

    Set<Money> balances() {
      return Stream.concat(Stream.of(opening), steps.stream().map(Step::after)).collect(toSet());
    }
  }

  /**
   * A day's booked lines. With a statement missing in between they have two starts and two ends.
   */
  private static final class Booked {
    final List<Step> steps;
    final Set<Money> balances;
    final Set<Money> starts = new HashSet<>();
    final Set<Money> ends = new HashSet<>();

    Booked(List<Step> steps) {
      this.steps = steps;
      Map<Money, Integer> leaving = new HashMap<>();
      for (Step step : steps) {
        leaving.merge(step.before, 1, Integer::sum);
        leaving.merge(step.after(), -1, Integer::sum);
      }
      balances = leaving.keySet();
      leaving.forEach(
          (balance, count) -> {
            if (count != 0) {
              (count > 0 ? starts : ends).add(balance);
            }
          });
      if (starts.isEmpty() && !steps.isEmpty()) {
        starts.add(steps.get(0).before);
        ends.add(steps.get(0).before);
      }
    }

    /**
     * Without the lines that lead up to a statement which opens midway, or on from one that closes
     * so.
     */
    Booked near(Stretch seen) {
      Set<Money> passed = seen.balances();
      Set<Step> outside = new HashSet<>();
      if (isMidway(seen.opening(), starts)
          && !ends.contains(seen.opening())
          && !seen.fromEarlier()
          && !passed.containsAll(starts)) {
        walk(seen.opening(), Step::after, step -> step.before, passed, outside);
      }
      if (isMidway(seen.closing(), ends)
          && !starts.contains(seen.closing())
          && !seen.toLater()
          && !passed.containsAll(ends)) {
        walk(seen.closing(), step -> step.before, Step::after, passed, outside);
      }
      if (outside.isEmpty()) {
        return this;
      }
      List<Step> inside = steps.stream().filter(step -> !outside.contains(step)).toList();
      return hasThemAfterAll(seen, inside) ? this : new Booked(inside);
    }

    /**
     * A whole day in another order may happen to end on a balance that the booked lines pass. It
     * then has lines to spare, which a part of the booked ones cannot have.
     */
    private boolean hasThemAfterAll(Stretch seen, List<Step> inside) {
      return (starts.contains(seen.opening()) || ends.contains(seen.closing()))
          && Pairing.of(steps, seen.steps(), /* trustsReferences= */ false)
              .unpairedBooked()
              .isEmpty()
          && inside.size() < seen.steps().size();
    }

    /**
     * It never steps onto a balance that the statement has, since that step may be the statement's.
     */
    private void walk(
        Money from,
        Function<Step, Money> near,
        Function<Step, Money> far,
        Set<Money> passed,
        Set<Step> walked) {
      Map<Money, Step> next =
          steps.stream()
              .filter(step -> !passed.contains(far.apply(step)))
              .collect(toMap(near, step -> step, (first, second) -> first));
      for (Step step = next.remove(from); step != null; step = next.remove(far.apply(step))) {
        walked.add(step);
      }
    }

    boolean isMidway(Money balance, Set<Money> edge) {
      return balances.contains(balance) && !edge.contains(balance);
    }
  }

  private void compare(Booked booked, Stretch seen) {
    boolean sameStart = booked.starts.contains(seen.opening());
    boolean sameEnd = booked.ends.contains(seen.closing());
    boolean endToEnd =
        (booked.ends.contains(seen.opening()) && !seen.fromEarlier())
            || (booked.starts.contains(seen.closing()) && !seen.toLater());
    Set<Money> balances = seen.balances();
    boolean coversStart = seen.fromEarlier() || balances.containsAll(booked.starts);
    boolean coversEnd = seen.toLater() || balances.containsAll(booked.ends);
    if (booked.steps.isEmpty()
        || (endToEnd && !sameStart && !sameEnd && !shareAStep(booked, seen))) {
      addFresh(seen.steps(), false);
    } else if (!endToEnd && (coversStart || coversEnd)) {
      overlapping(booked, seen, coversStart, coversEnd);
    } else {
      unsure(booked, seen, endToEnd, sameStart || sameEnd);
    }
  }

  /** The statement reaches to the booked lines' start, or to their end. */
  private void overlapping(Booked booked, Stretch seen, boolean coversStart, boolean coversEnd) {
    var pairing = Pairing.of(booked.steps, seen.steps(), /* trustsReferences= */ false);
    boolean fromStart = seen.fromEarlier() || !booked.isMidway(seen.opening(), booked.starts);
    boolean toEnd = seen.toLater() || !booked.isMidway(seen.closing(), booked.ends);
    boolean whole = coversStart && coversEnd && fromStart && toEnd;
    List<Step> left = pairing.unpairedBooked();
    List<Step> extra = pairing.unpairedSeen();
    if (whole && !left.isEmpty() && !extra.isEmpty() && Step.sum(left).equals(Step.sum(extra))) {
      pairing.pairTheRest();
      pairing.pairs().forEach(this::repeat);
      return;
    }
    pairing.pairs().forEach(this::repeat);
    if (left.isEmpty()) {
      addFresh(joined(booked, seen, extra), false);
    } else if (whole && Step.sum(left).signum() != 0) {
      missing.addAll(left);
      addFresh(extra, left.stream().anyMatch(step -> !step.waits));
    } else if (whole
        || !booked.balances.contains(seen.opening())
        || !booked.balances.contains(seen.closing())) {
      addFresh(extra, true);
    }
    // Otherwise it lies within what was booked, whatever it says.
  }

  /** The balances allow that it overlaps the booked lines, and that it does not. */
  private void unsure(Booked booked, Stretch seen, boolean endToEnd, boolean sharesAnEnd) {
    var pairing = Pairing.of(booked.steps, seen.steps(), /* trustsReferences= */ true);
    boolean contains = sharesAnEnd && pairing.unpairedBooked().isEmpty();
    boolean contained = pairing.unpairedSeen().isEmpty();
    for (Pairing.Pair pair : pairing.pairs()) {
      boolean certain =
          contains
              || (endToEnd
                  ? contained && pair.isAlike() && (sharesAnEnd || pair.isInPlace())
                  : pair.isInPlace() || (contained && sharesAnEnd));
      if (certain) {
        repeat(pair);
      } else {
        addFresh(pair.seen(), true);
      }
    }
    addFresh(
        contains ? joined(booked, seen, pairing.unpairedSeen()) : pairing.unpairedSeen(), false);
  }

  private void repeat(Pairing.Pair pair) {
    if (pair.improves()) {
      withdrawn.addAll(pair.booked());
      addFresh(from(pair.booked().get(0).before, pair.seen()), false);
    } else if (pair.booked().stream().anyMatch(step -> step.isBare() && !step.waits)
        && !pair.isAlike()) {
      pair.seen().forEach(step -> pairedBlindly.add(step.amount));
    }
  }

  /** A bank that moves a line to another day has not made a second payment. */
  private Result finish() {
    var moved =
        Pairing.of(
            missing, fresh.stream().map(Fresh::step).toList(), /* trustsReferences= */ false);
    withdrawn.addAll(moved.unpairedBooked());
    Set<Step> left = Set.copyOf(moved.unpairedSeen());
    return new Result(
        fresh.stream()
            .filter(line -> left.contains(line.step()))
            .map(
                line ->
                    new Fresh(
                        line.step(), line.doubtful() || pairedBlindly.contains(line.step().amount)))
            .toList(),
        withdrawn);
  }

  /** New lines at one end of the path are laid there, in whatever order the bank sorted the day. */
  private static List<Step> joined(Booked booked, Stretch seen, List<Step> steps) {
    if (booked.ends.size() == 1 && booked.starts.contains(seen.opening())) {
      return from(booked.ends.iterator().next(), steps);
    }
    return booked.ends.size() == 1 && booked.ends.contains(seen.closing())
        ? from(seen.opening(), steps)
        : steps;
  }

  private static List<Step> from(Money start, List<Step> steps) {
    List<Step> laid = new ArrayList<>();
    Money balance = start;
    for (Step step : steps) {
      laid.add(step.from(balance));
      balance = balance.plus(step.amount);
    }
    return laid;
  }

  private static boolean shareAStep(Booked booked, Stretch seen) {
    Set<List<Money>> steps =
        booked.steps.stream().map(step -> List.of(step.before, step.amount)).collect(toSet());
    return seen.steps().stream()
        .anyMatch(step -> steps.contains(List.of(step.before, step.amount)));
  }

  private void addFresh(List<Step> steps, boolean doubtful) {
    steps.forEach(step -> fresh.add(new Fresh(step, doubtful)));
  }

  private static NavigableMap<LocalDate, List<Step>> byDay(List<Step> steps) {
    return steps.stream().collect(groupingBy(step -> step.day, TreeMap::new, toList()));
  }
}
