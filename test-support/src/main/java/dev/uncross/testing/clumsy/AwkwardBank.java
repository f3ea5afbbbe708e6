package dev.uncross.testing.clumsy;

import static java.util.Comparator.comparing;
import static java.util.function.Predicate.not;

import dev.uncross.shared.money.Money;
import dev.uncross.testing.Camt;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps its own books, and describes them differently every time that it is asked. */
final class AwkwardBank {
  private final Camt camt;
  private final Random random;
  private final NavigableMap<LocalDate, List<Entry>> days = new TreeMap<>();

  /**
   * A movement.
   *
   * @param owner the account whose money it is in truth; null for the venue's or a stranger's
   * @param xml how the bank would put it
   */
  record Entry(Money amount, @Nullable String owner, String xml, boolean plainCredit) {}

  AwkwardBank(String iban, Random random) {
    this.camt = new Camt(iban);
    this.random = random;
  }

  void credit(LocalDate day, Money amount, @Nullable String owner, String iban, String text) {
    day(day).add(new Entry(amount, owner, Camt.credit(amount.toString(), iban, text), true));
  }

  void book(LocalDate day, Money amount, @Nullable String owner, String xml) {
    day(day).add(new Entry(amount, owner, xml, false));
  }

  List<Entry> day(LocalDate day) {
    return days.computeIfAbsent(day, unused -> new ArrayList<>());
  }

  Money balanceAfter(LocalDate day) {
    return Money.sum(
        days.headMap(day, true).values().stream().flatMap(List::stream).map(Entry::amount));
  }

  /** The first entries of a day, as a download made before its end has them. */
  String morning(LocalDate day) {
    List<Entry> entries = day(day).subList(0, random.nextInt(day(day).size() + 1));
    return statement(day, entries, entries.stream().map(Entry::xml).toList());
  }

  /** A whole day, with its plain credits as one total. */
  String summary(LocalDate day) {
    List<Entry> entries = day(day);
    List<Entry> credits = entries.stream().filter(Entry::plainCredit).toList();
    if (credits.size() < 2) {
      return whole(day);
    }
    String total =
        Camt.batch(
            Money.sum(credits.stream().map(Entry::amount)).toString(), "BANK-1", credits.size());
    return statement(
        day,
        entries,
        Stream.concat(
                Stream.of(total), entries.stream().filter(not(Entry::plainCredit)).map(Entry::xml))
            .toList());
  }

  /** A whole day, perhaps in another order, and perhaps with references that it lacked before. */
  String whole(LocalDate day) {
    List<Entry> entries = new ArrayList<>(day(day));
    if (random.nextBoolean()) {
      entries.sort(comparing(entry -> !entry.plainCredit()));
    }
    boolean references = random.nextBoolean();
    return statement(
        day,
        entries,
        entries.stream()
            .map(
                entry ->
                    references && entry.plainCredit()
                        ? entry
                            .xml()
                            .replace(
                                "<TxDtls>", "<TxDtls>" + Camt.endToEnd("E" + random.nextInt(1000)))
                        : entry.xml())
            .toList());
  }

  private String statement(LocalDate day, List<Entry> entries, List<String> xml) {
    Money opening = balanceAfter(day.minusDays(1));
    Money closing = opening.plus(Money.sum(entries.stream().map(Entry::amount)));
    return Camt.file(
        camt.statement(
            day.toString(), opening.toString(), closing.toString(), xml.toArray(String[]::new)));
  }
}
