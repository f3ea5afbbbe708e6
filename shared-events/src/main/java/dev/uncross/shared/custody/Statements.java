package dev.uncross.shared.custody;

import dev.uncross.shared.bank.BankEvent.StatementImported;
import dev.uncross.shared.bank.StatementChain;
import dev.uncross.shared.bank.StatementChain.Span;
import dev.uncross.shared.calendar.Amsterdam;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One bank account's statements, and the days that they are taken to be of.
 *
 * <p>A statement that is dated after the day of its import has a wrong date. It is believed as long
 * as nothing contradicts it, since a sandbox's clock may simply lag. But it must not stay the last
 * word while the real statements come in. So once one of an earlier day is imported after it, it
 * goes where its balances fit, or is passed over if it moves nothing.
 *
 * <p>One that comes after later ones, and yet opens where one of those closes, may be dated too
 * early. It may also just be late, so it is moved only for as long as that closes a gap.
 *
 * @param received in the order of import
 * @param redated the day that each misdated one is taken to be of, by its number
 */
public record Statements(List<Received> received, Map<Integer, LocalDate> redated) {
  public static final Statements NONE = new Statements(List.of(), Map.of());

  /**
   * Day and month swapped are at least 27 days apart. Nearer than this, equal balances are more
   * likely chance.
   */
  private static final int FAR_DAYS = 14;

  /** A statement with the dates that it gives itself. */
  public record Received(int number, Span span, LocalDate importedOn) {
    public static Received of(StatementImported statement) {
      return new Received(
          statement.statement(), Span.of(statement), Amsterdam.dateOf(statement.at()));
    }

    public boolean isAhead() {
      return span.to().isAfter(importedOn);
    }

    /** No statement can show more than had happened when it was imported. */
    LocalDate coversAtMost() {
      return isAhead() ? importedOn : span.to();
    }

    /** Whether it moves the balance to where another opens. */
    public boolean leadsTo(Span next) {
      return !movesNothing() && span.closing().equals(next.opening());
    }

    private boolean isFarFrom(Received other) {
      return Math.abs(ChronoUnit.DAYS.between(span.from(), other.span.from())) >= FAR_DAYS;
    }

    private boolean hasBalancesOf(Received other) {
      return isFarFrom(other)
          && span.opening().equals(other.span.opening())
          && span.closing().equals(other.span.closing());
    }

    private boolean movesNothing() {
      return span.opening().equals(span.closing());
    }

    private boolean givesWayTo(Received later) {
      Span other = later.span;
      return other.to().isBefore(span.from())
          && (movesNothing()
              || other.opening().equals(span.closing())
              || (other.opening().equals(span.opening()) && isFarFrom(later)));
    }
  }

  public Statements with(Received next) {
    List<Received> all = Stream.concat(received.stream(), Stream.of(next)).toList();
    Map<Integer, LocalDate> days = new HashMap<>();
    for (Received earlier : received) {
      if (earlier.isAhead() && redated.containsKey(earlier.number())) {
        days.put(earlier.number(), redated.get(earlier.number()));
      }
    }
    for (Received earlier : received) {
      if (earlier.isAhead()
          && !days.containsKey(earlier.number())
          && earlier.givesWayTo(next)
          && (earlier.movesNothing()
              || earlier.hasBalancesOf(next)
              || closesAGap(all, days, earlier, next))) {
        days.put(earlier.number(), next.span().from());
      }
    }
    LocalDate latest = LocalDate.MIN;
    for (int i = 0; i < all.size(); i++) {
      Received each = all.get(i);
      if (!each.isAhead() && each.span().to().isBefore(latest)) {
        placeOf(all, i)
            .filter(place -> closesAGap(all, days, each, place))
            .ifPresent(place -> days.put(each.number(), place.span().from()));
      }
      latest = each.isAhead() || each.span().from().isBefore(latest) ? latest : each.span().from();
    }
    return new Statements(all, Map.copyOf(days));
  }

  /**
   * For one that may be dated too early: the statement that came after it, and repeats it or
   * carries on from it.
   */
  private static Optional<Received> placeOf(List<Received> all, int index) {
    Received early = all.get(index);
    Optional<Received> before =
        all.subList(0, index).stream()
            .filter(
                other ->
                    other.span().from().isAfter(early.span().to())
                        && other.span().closing().equals(early.span().opening()))
            .reduce((first, last) -> last);
    if (before.isEmpty() || early.movesNothing()) {
      return before;
    }
    return all.subList(index + 1, all.size()).stream()
        .filter(
            other ->
                !other.span().from().isBefore(before.get().span().to())
                    && (other.hasBalancesOf(early)
                        || other.span().opening().equals(early.span().closing())))
        .findFirst();
  }

  private static boolean closesAGap(
      List<Received> all, Map<Integer, LocalDate> days, Received moved, Received place) {
    Map<Integer, LocalDate> then = new HashMap<>(days);
    then.put(moved.number(), place.span().from());
    return new Statements(all, then).gaps() < new Statements(all, days).gaps();
  }

  /**
   * The statements with the balances of a new one, where either of the two came out of its turn.
   */
  public Set<Integer> twinsOf(Received next) {
    Set<Integer> twins = new HashSet<>();
    for (int i = 0; i < received.size(); i++) {
      Received each = received.get(i);
      if (each.hasBalancesOf(next)
          && (isOutOfTurn(each, i) || isOutOfTurn(next, received.size()))) {
        twins.add(each.number());
      }
    }
    return twins;
  }

  /**
   * Whether it is dated far after its import, or far before one of the statements that came first.
   */
  private boolean isOutOfTurn(Received statement, int index) {
    return statement.span().from().isAfter(statement.importedOn().plusDays(FAR_DAYS))
        || received.subList(0, index).stream()
            .anyMatch(
                other ->
                    !other.isAhead()
                        && other.span().from().isAfter(statement.span().to().plusDays(FAR_DAYS)));
  }

  /** With the days that they are taken to be of. */
  public List<Span> spans() {
    List<Span> spans = new ArrayList<>();
    for (Received each : received) {
      LocalDate day = redated.get(each.number());
      if (day == null) {
        spans.add(each.span());
      } else if (!each.movesNothing()) {
        spans.add(new Span(day, day, each.span().opening(), each.span().closing()));
      }
    }
    return spans;
  }

  /** The number of the one that gave itself these days and balances. */
  public Optional<Integer> find(Span span) {
    return received.stream()
        .filter(each -> each.span().equals(span))
        .map(Received::number)
        .findFirst();
  }

  private long gaps() {
    return StatementChain.gapsBetween(spans());
  }
}
