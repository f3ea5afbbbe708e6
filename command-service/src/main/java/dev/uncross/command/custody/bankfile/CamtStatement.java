package dev.uncross.command.custody.bankfile;

import dev.uncross.format.Excerpt;
import dev.uncross.shared.money.Money;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers one {@code Stmt} of the custodian's account, and checks that it adds up. */
final class CamtStatement {
  private static final String INTERIM = "ITBD";
  private static final String SECOND_INTERIM = "ITBD 2";

  private final Map<String, XmlElement> balances = new HashMap<>();
  private final List<BankStatement.Line> lines = new ArrayList<>();
  private final Set<String> foreignCurrencies = new TreeSet<>();

  /** The places in {@link #lines} of the entries that are flagged as reversals. */
  private final BitSet flagged = new BitSet();

  private String currency = "";

  /** A statement, or a part of one whose balance at either end is an interim one. */
  record Page(BankStatement statement, boolean continues, boolean goesOn) {}

  /** The first that is named counts: the account's, or else that of a balance. */
  void isIn(String named) {
    currency = currency.isEmpty() ? Excerpt.of(named) : currency;
  }

  String currency() {
    return currency;
  }

  boolean isInEuros() {
    return currency.isEmpty() || currency.equals("EUR");
  }

  void addBalance(XmlElement balance) {
    String type = balance.textAt("Tp/CdOrPrtry/Cd");
    if (Set.of("OPBD", "PRCD", "CLBD", INTERIM).contains(type)) {
      isIn(CamtValues.amountOf(balance).currency());
      noteCurrency(balance);
      // A middle page has two interim balances, the opening one first.
      balances.put(
          type.equals(INTERIM) && balances.containsKey(INTERIM) ? SECOND_INTERIM : type, balance);
    }
  }

  /** Returns how many lines the entry has. */
  int addEntry(XmlElement entry, String ownIban) {
    noteCurrency(entry);
    List<BankStatement.Line> added = CamtEntry.linesOf(entry, dateOf(closingBalance()), ownIban);
    int first = lines.size();
    added.stream().filter(line -> line.amount().signum() != 0).forEach(lines::add);
    flagged.set(first, lines.size(), !added.isEmpty() && CamtEntry.isFlagged(entry));
    return added.size();
  }

  Page finish() {
    XmlElement first = openingBalance();
    if (first == null) {
      throw new IllegalArgumentException("it has no opening balance (OPBD or PRCD)");
    }
    Money opening = CamtValues.amount(first);
    Money closing = CamtValues.amount(closingBalance());
    turnReversalsIfOnlyThatFits(closing.minus(opening));
    Money credits = sum(1);
    Money debits = sum(-1).negated();
    Money expected = opening.plus(credits).minus(debits);
    if (!expected.equals(closing)) {
      throw new IllegalArgumentException(
          "its balances do not add up. Opening %s + credits %s - debits %s = %s, but it closes at %s, a difference of %s"
              .formatted(opening, credits, debits, expected, closing, closing.minus(expected)));
    }
    if (!foreignCurrencies.isEmpty()) {
      throw CamtValues.wrong("a currency", String.join(", ", foreignCurrencies), "EUR");
    }
    List<LocalDate> dates =
        Stream.concat(
                Stream.of(dateOf(first), dateOf(closingBalance())),
                lines.stream().map(BankStatement.Line::bookedOn))
            .toList();
    return new Page(
        new BankStatement(Collections.min(dates), Collections.max(dates), opening, closing, lines),
        isInterim(first),
        isInterim(closingBalance()));
  }

  /**
   * Some banks give a reversal the side of the entry that it undoes, and not the side on which it
   * moves money.
   */
  private void turnReversalsIfOnlyThatFits(Money change) {
    Money written = sum(1).plus(sum(-1));
    Money reversals = Money.sum(flagged.stream().mapToObj(place -> lines.get(place).amount()));
    if (!written.equals(change) && written.minus(reversals).minus(reversals).equals(change)) {
      flagged.stream().forEach(place -> lines.set(place, lines.get(place).turned()));
    }
  }

  private @Nullable XmlElement openingBalance() {
    return balances.getOrDefault("OPBD", balances.getOrDefault("PRCD", balances.get(INTERIM)));
  }

  private static boolean isInterim(XmlElement balance) {
    return balance.textAt("Tp/CdOrPrtry/Cd").equals(INTERIM)
        || balance.textAt("Tp/SubTp/Cd").equals("INTM");
  }

  private XmlElement closingBalance() {
    boolean opened = balances.containsKey("OPBD") || balances.containsKey("PRCD");
    XmlElement closing =
        balances.getOrDefault(
            "CLBD", balances.getOrDefault(SECOND_INTERIM, opened ? balances.get(INTERIM) : null));
    if (closing == null) {
      throw new IllegalArgumentException(
          "it has no closing balance of what is booked (CLBD) ahead of its entries");
    }
    return closing;
  }

  private void noteCurrency(XmlElement parent) {
    XmlElement amount = CamtValues.amountOf(parent);
    if (!CamtValues.isEuros(amount) && foreignCurrencies.size() < 5) {
      foreignCurrencies.add(amount.currency());
    }
  }

  private Money sum(int sign) {
    return lines.stream()
        .map(BankStatement.Line::amount)
        .filter(amount -> amount.signum() == sign)
        .reduce(Money.ZERO, Money::plus);
  }

  private static LocalDate dateOf(XmlElement balance) {
    return CamtValues.date(balance.textAt("Dt/Dt", "Dt/DtTm"));
  }
}
