package dev.uncross.audit;

import static java.util.Objects.requireNonNull;

import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.bank.BankEvent.StatementImported;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.event.Event;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Holds the lines that an import books against their statement's days and balances (rule 2.3). */
final class StatementAudit {
  private static final String RULE = "2.3";

  private final MarketAudit market;
  private final Findings findings;
  private final Map<String, List<StatementImported>> byBankAccount = new HashMap<>();

  /** Those that came after a later one, and open where that closes. */
  private final Set<Integer> perhapsTooEarly = new HashSet<>();

  private int statements;

  /** The statement whose lines are being booked. */
  private @Nullable StatementImported current;

  /**
   * Its running balance; null if an earlier one has some of its days, and so perhaps of its lines.
   */
  private @Nullable BigDecimal balance;

  StatementAudit(MarketAudit market) {
    this.market = market;
    this.findings = market.findings;
  }

  void accept(Event event) {
    if (event instanceof StatementImported statement) {
      finish();
      findings.same(RULE, "the statement's number", ++statements, statement.statement());
      findings.same(
          RULE,
          "whether it ends before it begins",
          false,
          statement.to().isBefore(statement.from()));
      List<StatementImported> earlier =
          byBankAccount.computeIfAbsent(market.custodianIbanRef, ref -> new ArrayList<>());
      balance =
          earlier.stream().noneMatch(other -> mayShareLines(other, statement))
              ? statement.opening().euros()
              : null;
      if (earlier.stream()
          .anyMatch(
              other ->
                  other.from().isAfter(statement.to())
                      && other.closing().equals(statement.opening()))) {
        perhapsTooEarly.add(statement.statement());
      }
      earlier.add(statement);
      current = statement;
    } else if (event instanceof LineBooked line && line.partOf() == null) {
      book(line);
    }
  }

  /**
   * One that was dated ahead of its import may be of any earlier day, and one that is dated too
   * early of any later.
   */
  private boolean mayShareLines(StatementImported earlier, StatementImported later) {
    boolean joins =
        earlier.opening().equals(later.opening()) || earlier.closing().equals(later.opening());
    if (earlier.from().isAfter(later.to())) {
      return joins && earlier.to().isAfter(Sums.day(earlier.at()));
    }
    return !earlier.to().isBefore(later.from())
        || (joins && perhapsTooEarly.contains(earlier.statement()));
  }

  /** Whether the statement at hand may have lines that an earlier one had. */
  boolean mayRepeatLines() {
    return balance == null;
  }

  boolean hasDoubtfulDates() {
    return !perhapsTooEarly.isEmpty();
  }

  void finish() {
    if (current != null && balance != null) {
      findings.same(
          RULE,
          "the balance after the lines of statement " + current.statement(),
          current.closing().euros(),
          balance);
    }
  }

  private void book(LineBooked line) {
    SuspenseReason reason = line.suspension() == null ? null : line.suspension().reason();
    StatementImported statement = requireNonNull(current, "no statement has been imported");
    if (reason == SuspenseReason.OPENING_BALANCE
        || reason == SuspenseReason.DIFFERENCE
        || line.undoes() != null) {
      market.onTrust.add(AsRecorded.What.LINES_WITHOUT_A_STATEMENT, line.amount().euros());
      return;
    }
    market.onTrust.add(AsRecorded.What.BANK_LINES, line.amount().euros());
    findings.same(
        RULE,
        "the statement and time of line " + line.lineId(),
        List.of(statement.statement(), statement.at()),
        List.of(line.statement(), line.at()));
    if (line.bookedOn().isBefore(statement.from()) || line.bookedOn().isAfter(statement.to())) {
      findings.add(
          RULE,
          "the day of line " + line.lineId(),
          statement.from() + " to " + statement.to(),
          line.bookedOn());
    }
    if (balance != null) {
      findings.same(
          RULE, "the balance before line " + line.lineId(), balance, line.balanceBefore().euros());
      balance = balance.add(line.amount().euros());
    }
  }
}
