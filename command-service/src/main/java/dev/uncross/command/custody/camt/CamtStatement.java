package dev.uncross.command.custody.camt;

import dev.uncross.shared.money.Money;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Gathers one {@code Stmt} of the custodian's account, and checks that it adds up. */
final class CamtStatement {
  private final Map<String, XmlElement> balances = new HashMap<>();
  private final List<BankStatement.Line> lines = new ArrayList<>();
  private final Set<String> foreignCurrencies = new TreeSet<>();

  void addBalance(XmlElement balance) {
    String type = balance.textAt("Tp/CdOrPrtry/Cd");
    if (Set.of("OPBD", "PRCD", "CLBD").contains(type)) {
      noteCurrency(balance);
      balances.put(type, balance);
    }
  }

  /** Returns how many lines the entry has. */
  int addEntry(XmlElement entry) {
    noteCurrency(entry);
    List<BankStatement.Line> added = CamtEntry.linesOf(entry, dateOf(closingBalance()));
    added.stream().filter(line -> line.amount().signum() != 0).forEach(lines::add);
    return added.size();
  }

  BankStatement finish() {
    XmlElement first = balances.getOrDefault("OPBD", balances.get("PRCD"));
    if (first == null) {
      throw new IllegalArgumentException("it has no opening balance (OPBD or PRCD)");
    }
    Money opening = CamtValues.amount(first);
    Money closing = CamtValues.amount(closingBalance());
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
    return new BankStatement(
        Collections.min(dates), Collections.max(dates), opening, closing, lines);
  }

  private XmlElement closingBalance() {
    XmlElement closing = balances.get("CLBD");
    if (closing == null) {
      throw new IllegalArgumentException("it has no closing balance (CLBD) ahead of its entries");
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
