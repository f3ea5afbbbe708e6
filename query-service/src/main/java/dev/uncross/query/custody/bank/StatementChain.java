package dev.uncross.query.custody.bank;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toCollection;

import dev.uncross.query.custody.bank.ReconciliationQueries.StatementView;
import dev.uncross.shared.money.Money;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lays a market's statements end to end, in whatever order and with whatever overlap they came. */
final class StatementChain {
  /**
   * A statement and how it meets the others.
   *
   * @param opensInsideAnother whether it opens at a running balance of another of the same days
   * @param endsWithNewLine whether it was the first to bring the line at which it closes
   */
  record Link(StatementView statement, boolean opensInsideAnother, boolean endsWithNewLine) {}

  private final List<Reconciliation.MissingStatement> gaps = new ArrayList<>();
  private final Set<Money> openings = new HashSet<>();
  private Money balance = Money.ZERO;
  private @Nullable LocalDate lastDate;

  /** The custodian's account is empty when its market begins. */
  StatementChain(List<Link> links) {
    List<Link> left =
        links.stream()
            .sorted(
                comparing((Link link) -> link.statement().from())
                    .thenComparingInt(link -> link.statement().number()))
            .collect(toCollection(ArrayList::new));
    while (!left.isEmpty()) {
      add(left.remove(next(left)));
    }
  }

  Money balance() {
    return balance;
  }

  @Nullable LocalDate lastDate() {
    return lastDate;
  }

  List<Reconciliation.MissingStatement> gaps() {
    return gaps;
  }

  /** Of those that begin on the same day, the one that carries on from the balance goes first. */
  private int next(List<Link> left) {
    LocalDate day = left.get(0).statement().from();
    return IntStream.range(0, left.size())
        .takeWhile(i -> left.get(i).statement().from().equals(day))
        .filter(i -> left.get(i).statement().opening().equals(balance))
        .findFirst()
        .orElse(0);
  }

  private void add(Link link) {
    StatementView statement = link.statement();
    boolean carriesOn = statement.opening().equals(balance);
    boolean overlaps =
        lastDate != null
            && (statement.from().isBefore(lastDate)
                || (statement.from().equals(lastDate)
                    && (link.opensInsideAnother() || openings.contains(statement.opening()))));
    if (!carriesOn && !overlaps) {
      gaps.add(
          new Reconciliation.MissingStatement(
              lastDate, statement.from(), balance, statement.opening()));
    }
    openings.add(statement.opening());
    if (lastDate == null
        || statement.to().isAfter(lastDate)
        || (statement.to().equals(lastDate)
            && (carriesOn || !overlaps || link.endsWithNewLine()))) {
      balance = statement.closing();
      lastDate = statement.to();
    }
  }
}
