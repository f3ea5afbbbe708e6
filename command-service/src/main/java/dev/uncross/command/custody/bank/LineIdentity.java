package dev.uncross.command.custody.bank;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.command.custody.camt.BankStatement;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.bank.BankEvent.StatementImported;
import dev.uncross.shared.money.Money;
import java.security.GeneralSecurityException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Tells a line that was imported before from a new one that looks the same. A bank's references
 * cannot: they repeat, go missing, and statement ids come round again.
 *
 * <p>Lines with the same day, amount, other party and text are alike. One is taken for an earlier
 * alike line, each of which can stand for only one line of a statement, unless the bank gave the
 * two different references or their statements are known to lie end to end.
 */
final class LineIdentity {
  private static final String HMAC = "HmacSHA256";

  private final Mac digests;

  /** A statement's line, with what identifies it. */
  record Seen(
      BankStatement.Line line,
      String likeness,
      @Nullable String bankReference,
      Money balanceBefore) {}

  LineIdentity(String secret) {
    try {
      digests = Mac.getInstance(HMAC);
      digests.init(new SecretKeySpec(secret.getBytes(UTF_8), HMAC));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java runtime has " + HMAC, e);
    }
  }

  List<Seen> identify(BankStatement statement) {
    List<Seen> seen = new ArrayList<>();
    Money balance = statement.opening();
    for (BankStatement.Line line : statement.lines()) {
      String likeness =
          digest(
              line.bookedOn()
                  + "\n"
                  + line.amount()
                  + "\n"
                  + line.iban()
                  + "\n"
                  + line.endToEndId()
                  + "\n"
                  + Identifiers.compact(line.text()));
      seen.add(
          new Seen(
              line,
              likeness,
              line.bankReference().isEmpty() ? null : digest(line.bankReference()),
              balance));
      balance = balance.plus(line.amount());
    }
    return seen;
  }

  /**
   * The lines that are new, among some alike lines of one statement.
   *
   * @param earlier the alike lines that were booked before
   * @param statements every statement imported before, by its number less one
   */
  static List<Seen> newAmong(
      List<Seen> alike,
      List<LineBooked> earlier,
      BankStatement statement,
      List<StatementImported> statements) {
    if (earlier.isEmpty()) {
      return alike;
    }
    LocalDate day = alike.get(0).line().bookedOn();
    List<StatementImported> sameDay =
        statements.stream()
            .filter(other -> !other.from().isAfter(day) && !other.to().isBefore(day))
            .toList();
    Set<Money> later =
        reachable(
            statement.closing(), sameDay, StatementImported::opening, StatementImported::closing);
    Set<Money> before =
        reachable(
            statement.opening(), sameDay, StatementImported::closing, StatementImported::opening);
    List<LineBooked> unclaimed = new ArrayList<>(earlier);
    // First those at the same running balance, which are certain; then whatever was only reordered.
    List<Seen> moved =
        unmatched(
            alike,
            unclaimed,
            (line, booked) -> booked.balanceBefore().equals(line.balanceBefore()));
    return unmatched(
        moved,
        unclaimed,
        (line, booked) -> {
          StatementImported other = statements.get(booked.statement() - 1);
          if (other.opening().equals(statement.opening())
              || other.closing().equals(statement.closing())) {
            // They overlap, or one nets to zero and the balances cannot say: never credit on a
            // guess.
            return true;
          }
          boolean endToEnd = later.contains(other.opening()) || before.contains(other.closing());
          // Or it carries on from a statement that came after the other, and overlapped it.
          boolean beyond =
              sameDay.stream()
                  .anyMatch(
                      next ->
                          next.statement() > other.statement()
                              && next.closing().equals(statement.opening()));
          return !endToEnd && !beyond;
        });
  }

  private static List<Seen> unmatched(
      List<Seen> lines, List<LineBooked> unclaimed, BiPredicate<Seen, LineBooked> same) {
    List<Seen> left = new ArrayList<>();
    for (Seen line : lines) {
      OptionalInt match =
          IntStream.range(0, unclaimed.size())
              .filter(
                  i ->
                      !referencesDiffer(line, unclaimed.get(i))
                          && same.test(line, unclaimed.get(i)))
              .findFirst();
      match.ifPresentOrElse(unclaimed::remove, () -> left.add(line));
    }
    return left;
  }

  private static boolean referencesDiffer(Seen line, LineBooked booked) {
    return line.bankReference() != null
        && booked.bankReference() != null
        && !line.bankReference().equals(booked.bankReference());
  }

  /** The balances that can be reached from one by going through whole statements. */
  private static Set<Money> reachable(
      Money start,
      List<StatementImported> statements,
      Function<StatementImported, Money> from,
      Function<StatementImported, Money> to) {
    Set<Money> reached = new HashSet<>(Set.of(start));
    boolean grew = true;
    while (grew) {
      grew =
          reached.addAll(
              statements.stream()
                  .filter(other -> reached.contains(from.apply(other)))
                  .map(to)
                  .toList());
    }
    return reached;
  }

  private String digest(String text) {
    return HexFormat.of().formatHex(digests.doFinal(text.getBytes(UTF_8)), 0, 16);
  }
}
