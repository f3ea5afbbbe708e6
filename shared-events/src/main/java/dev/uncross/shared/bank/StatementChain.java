package dev.uncross.shared.bank;

import static java.util.Comparator.comparing;

import dev.uncross.shared.bank.BankEvent.StatementImported;
import dev.uncross.shared.money.Money;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lays an account's statements end to end, in whatever order and with whatever overlap they came.
 */
public final class StatementChain {
  private final List<Gap> gaps = new ArrayList<>();
  private final List<Span> ofLastDay = new ArrayList<>();
  private Money balance = Money.ZERO;
  private @Nullable LocalDate lastDate;

  /** The days and balances of a statement. */
  public record Span(LocalDate from, LocalDate to, Money opening, Money closing) {
    public static Span of(StatementImported statement) {
      return new Span(statement.from(), statement.to(), statement.opening(), statement.closing());
    }
  }

  /**
   * A statement opens at a balance that nothing before it reaches; {@code after} is null for the
   * first.
   */
  public record Gap(
      @Nullable LocalDate after, LocalDate before, Money fromBalance, Money toBalance) {}

  /**
   * A day can have several statements, and nothing in them says which is its last. It is the one
   * that the booked lines add up to, and failing that the one that came last.
   *
   * @param statements in the order of import
   * @param booked the sum of all the account's lines
   * @param openingBooked whether one of them stands for what it held before its first statement
   */
  public StatementChain(List<Span> statements, Money booked, boolean openingBooked) {
    this(statements);
    boolean addsUp = closesAt(booked);
    balance = addsUp ? booked : balance;
    // Within a day, a statement that overlaps another cannot be told from one after a gap.
    gaps.removeIf(
        gap ->
            gap.after() == null
                ? openingBooked || addsUp
                : addsUp && gap.before().equals(gap.after()));
  }

  private StatementChain(List<Span> statements) {
    List<Span> left = new ArrayList<>(statements);
    left.sort(comparing(Span::from));
    while (!left.isEmpty()) {
      add(left.remove(next(left)));
    }
  }

  /** How often one does not carry on from those before it, whatever the books say. */
  public static long gapsBetween(List<Span> statements) {
    return new StatementChain(statements).gaps.stream().filter(gap -> gap.after() != null).count();
  }

  /** Whether a statement of the last day closes at this balance. */
  public boolean closesAt(Money amount) {
    return ofLastDay.stream().anyMatch(span -> span.closing().equals(amount));
  }

  /** Zero without a statement. */
  public Money balance() {
    return balance;
  }

  public @Nullable LocalDate lastDate() {
    return lastDate;
  }

  public List<Gap> gaps() {
    return gaps;
  }

  /** Of those that begin on the same day, the one that carries on from the balance goes first. */
  private int next(List<Span> left) {
    LocalDate day = left.get(0).from();
    return IntStream.range(0, left.size())
        .takeWhile(i -> left.get(i).from().equals(day))
        .filter(i -> left.get(i).opening().equals(balance))
        .findFirst()
        .orElse(0);
  }

  private void add(Span statement) {
    boolean joins =
        statement.opening().equals(balance)
            || (lastDate != null && statement.from().isBefore(lastDate))
            || ofLastDay.stream().anyMatch(other -> meets(other, statement));
    if (!joins) {
      gaps.add(new Gap(lastDate, statement.from(), balance, statement.opening()));
    }
    if (lastDate == null || statement.to().isAfter(lastDate)) {
      ofLastDay.clear();
      lastDate = statement.to();
    }
    if (statement.to().equals(lastDate)) {
      ofLastDay.add(statement);
      balance = statement.closing();
    }
  }

  private static boolean meets(Span earlier, Span later) {
    return later.opening().equals(earlier.closing())
        || (later.from().equals(earlier.to())
            && (later.opening().equals(earlier.opening())
                || later.closing().equals(earlier.closing())));
  }
}
