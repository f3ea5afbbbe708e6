package dev.uncross.shared.custody;

import dev.uncross.shared.bank.BankEvent.StatementImported;
import dev.uncross.shared.bank.StatementChain;
import dev.uncross.shared.bank.StatementChain.Span;
import dev.uncross.shared.calendar.Amsterdam;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One bank account's statements, and the days that they are taken to be of.
 *
 * <p>A statement that is dated after the day of its import has a wrong date. It is believed as long
 * as nothing contradicts it, since a sandbox's clock may simply lag. But it must not stay the last
 * word while the real statements come in. So once one of an earlier day is imported after it, it
 * goes where its balances fit, or is passed over if it moves nothing.
 *
 * @param received in the order of import
 * @param redated the day that each misdated one is taken to be of, by its number
 */
public record Statements(List<Received> received, Map<Integer, LocalDate> redated) {
  public static final Statements NONE = new Statements(List.of(), Map.of());

  /** A statement with the dates that it gives itself. */
  public record Received(int number, Span span, LocalDate importedOn) {
    public static Received of(StatementImported statement) {
      return new Received(
          statement.statement(), Span.of(statement), Amsterdam.dateOf(statement.at()));
    }

    public boolean isAhead() {
      return span.to().isAfter(importedOn);
    }

    private boolean movesNothing() {
      return span.opening().equals(span.closing());
    }

    private boolean givesWayTo(Received later) {
      Span other = later.span;
      return other.to().isBefore(span.from())
          && (movesNothing()
              || other.opening().equals(span.closing())
              || other.opening().equals(span.opening()));
    }
  }

  public Statements with(Received next) {
    List<Received> all = Stream.concat(received.stream(), Stream.of(next)).toList();
    Map<Integer, LocalDate> days = new HashMap<>(redated);
    for (Received earlier : received) {
      if (earlier.isAhead() && !days.containsKey(earlier.number()) && earlier.givesWayTo(next)) {
        var without = new Statements(all, Map.copyOf(days));
        days.put(earlier.number(), next.span().from());
        if (!earlier.movesNothing() && new Statements(all, days).gaps() >= without.gaps()) {
          days.remove(earlier.number());
        }
      }
    }
    return new Statements(all, Map.copyOf(days));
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
