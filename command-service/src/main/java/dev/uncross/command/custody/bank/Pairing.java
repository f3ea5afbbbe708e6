package dev.uncross.command.custody.bank;

import static java.util.Comparator.comparing;

import dev.uncross.shared.money.Money;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Pairs booked lines with a statement's, the likeliest first. No line is in two pairs. */
final class Pairing {
  /** Bounds the search for totals, which takes a pass over one side for each line of the other. */
  private static final long MAX_COMPARISONS = 5_000_000;

  private final Set<Step> booked = new LinkedHashSet<>();
  private final Set<Step> seen = new LinkedHashSet<>();
  private final List<Pair> pairs = new ArrayList<>();
  private final BiPredicate<Step, Step> allowed;

  /** The same money twice. One side may be a total, and the other its details. */
  record Pair(List<Step> booked, List<Step> seen) {
    boolean isAlike() {
      return booked.size() == 1
          && seen.size() == 1
          && booked.get(0).wording.equals(seen.get(0).wording);
    }

    boolean isInPlace() {
      return booked.get(0).before.equals(seen.get(0).before);
    }

    /** Whether the statement says more than was booked, and nothing rests on what was. */
    boolean improves() {
      return booked.stream().allMatch(step -> step.waits)
          && (seen.size() > booked.size()
              || (booked.get(0).isBare() && seen.size() == booked.size() && !seen.get(0).isBare()));
    }
  }

  private Pairing(List<Step> bookedLines, List<Step> seenLines, boolean trustsReferences) {
    booked.addAll(bookedLines);
    seen.addAll(seenLines);
    allowed =
        (one, other) ->
            one.couldBeFrom(other) && !(trustsReferences && one.hasOtherReferenceThan(other));
  }

  /**
   * A bank may have kept its order and changed its words, or the other way round. Both are tried,
   * and the one that leaves less over wins.
   *
   * @param trustsReferences false where the balances prove an overlap, so that references have no
   *     say
   */
  static Pairing of(List<Step> booked, List<Step> seen, boolean trustsReferences) {
    Pairing byWords = new Pairing(booked, seen, trustsReferences).byWords().byPlace().byAmount();
    if (byWords.booked.isEmpty() && byWords.pairs.stream().allMatch(Pair::isInPlace)) {
      return byWords;
    }
    Pairing byPlace = new Pairing(booked, seen, trustsReferences).byPlace().byWords().byAmount();
    return byPlace.leftOver() <= byWords.leftOver() ? byPlace : byWords;
  }

  private Pairing byWords() {
    pairBy(step -> List.of(step.amount, step.wording, step.before));
    pairBy(step -> List.of(step.amount, step.wording, step.reference));
    pairBy(step -> List.of(step.amount, step.wording));
    pairBy(step -> step.reference.isEmpty() ? null : List.of(step.amount, step.reference));
    pairBy(step -> step.isBare() ? null : List.of(step.amount, step.iban, step.before));
    pairBy(step -> step.isBare() ? null : List.of(step.amount, step.iban));
    return this;
  }

  private Pairing byPlace() {
    pairBy(step -> List.of(step.amount, step.before));
    pairTotals(/* inPlace= */ true);
    return this;
  }

  private Pairing byAmount() {
    if (isSmall()) {
      pairBy(step -> step.amount);
    }
    pairTotals(/* inPlace= */ false);
    return this;
  }

  private int leftOver() {
    return booked.size() + seen.size();
  }

  private boolean isSmall() {
    return (long) booked.size() * seen.size() <= MAX_COMPARISONS;
  }

  List<Pair> pairs() {
    return pairs;
  }

  List<Step> unpairedBooked() {
    return List.copyOf(booked);
  }

  List<Step> unpairedSeen() {
    return List.copyOf(seen);
  }

  /** For where the balances leave no room for anything else. */
  void pairTheRest() {
    pairs.add(new Pair(unpairedBooked(), unpairedSeen()));
    booked.clear();
    seen.clear();
  }

  private interface Key {
    @Nullable Object of(Step step);
  }

  private void pairBy(Key key) {
    Map<Object, Deque<Step>> candidates = new HashMap<>();
    // A line that something rests on goes first, so that one too many is one that waits.
    for (Step step : booked.stream().sorted(comparing(step -> step.waits)).toList()) {
      Optional.ofNullable(key.of(step))
          .ifPresent(
              value -> candidates.computeIfAbsent(value, unused -> new ArrayDeque<>()).add(step));
    }
    for (Step step : unpairedSeen()) {
      Deque<Step> alike = candidates.getOrDefault(key.of(step), new ArrayDeque<>());
      alike.stream()
          .filter(candidate -> allowed.test(candidate, step))
          .findFirst()
          .ifPresent(
              match -> {
                alike.remove(match);
                add(new Pair(List.of(match), List.of(step)));
              });
    }
  }

  private void pairTotals(boolean inPlace) {
    if (isSmall()) {
      pairTotals(booked, seen, inPlace, Pair::new);
      pairTotals(seen, booked, inPlace, (total, details) -> new Pair(details, total));
    }
  }

  private void pairTotals(
      Set<Step> totals,
      Set<Step> details,
      boolean inPlace,
      BiFunction<List<Step>, List<Step>, Pair> pair) {
    for (Step total : List.copyOf(totals)) {
      List<Step> run =
          runFor(total, details.stream().filter(step -> allowed.test(total, step)).toList());
      if (!run.isEmpty() && (!inPlace || run.get(0).before.equals(total.before))) {
        add(pair.apply(List.of(total), run));
      }
    }
  }

  /** Neighbours that add up to a total: those at its own balance, or else the first. */
  private static List<Step> runFor(Step total, List<Step> steps) {
    Map<Money, Integer> startBySum = new HashMap<>();
    List<Step> found = List.of();
    Money sum = Money.ZERO;
    for (int end = 0; end < steps.size(); end++) {
      startBySum.put(sum, end);
      sum = sum.plus(steps.get(end).amount);
      Integer start = startBySum.get(sum.minus(total.amount));
      if (start != null && (found.isEmpty() || steps.get(start).before.equals(total.before))) {
        found = steps.subList(start, end + 1);
      }
    }
    return found;
  }

  private void add(Pair pair) {
    pairs.add(pair);
    pair.booked().forEach(booked::remove);
    pair.seen().forEach(seen::remove);
  }
}
