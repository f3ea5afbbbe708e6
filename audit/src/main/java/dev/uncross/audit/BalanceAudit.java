package dev.uncross.audit;

import static java.util.Comparator.comparing;
import static java.util.Comparator.naturalOrder;
import static java.util.function.Predicate.not;

import dev.uncross.shared.bank.BankEvent;
import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.bank.BankEvent.LineReopened;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.BankEvent.StatementImported;
import dev.uncross.shared.bank.BankEvent.SuspenseResolved;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.market.MarketEvent.CustodianIbanChanged;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds up the lines of the custodian's accounts, and holds them against the balances that the
 * statements give (rule 2.3).
 */
final class BalanceAudit {
  private static final String RULE = "2.3";

  private final MarketAudit market;
  private final Map<String, Account> accounts = new HashMap<>();

  /** The account of each line that is on another than the market's first. */
  private final Map<String, Account> elsewhere = new HashMap<>();

  /** The opening balances and differences, by their lines. */
  private final Map<String, SuspenseReason> standIns = new HashMap<>();

  private final Account first;

  /** What the lines that were placed as the venue's own money come to. */
  BigDecimal venueMoney = BigDecimal.ZERO;

  /**
   * The statement at hand, if it repeats days whose lines added up, and so must leave them adding
   * up.
   */
  private @Nullable StatementImported repeating;

  /**
   * The books before the statement at hand, if that has the very days and balances of earlier ones,
   * and so adds nothing to them.
   */
  private @Nullable BigDecimal unchanged;

  private @Nullable StatementImported last;
  private boolean lastOverlaps;
  private boolean binds;

  private static final class Account {
    final List<StatementImported> statements = new ArrayList<>();
    BigDecimal booked = BigDecimal.ZERO;
    BigDecimal opening = BigDecimal.ZERO;
    boolean hasDifference;

    /** Whether a statement has come after one that was dated ahead, and is of an earlier day. */
    boolean misdated;

    /** Whether the operator has had to say, or may yet say, which lines are real. */
    boolean judged;

    /**
     * The balances that the bank may have now. A statement that came out of its turn may have a
     * wrong date, and be the last after all.
     */
    Stream<BigDecimal> balances() {
      Predicate<StatementImported> inDoubt = each -> misdated && isAhead(each);
      LocalDate latest =
          statements.stream()
              .filter(not(inDoubt))
              .map(StatementImported::to)
              .max(naturalOrder())
              .orElse(LocalDate.MIN);
      int since =
          IntStream.range(0, statements.size())
              .filter(i -> statements.get(i).to().equals(latest))
              .findFirst()
              .orElse(0);
      return IntStream.range(0, statements.size())
          .filter(i -> i >= since || inDoubt.test(statements.get(i)))
          .mapToObj(i -> statements.get(i).closing().euros());
    }

    boolean closesAt(BigDecimal amount) {
      return balances().anyMatch(balance -> balance.compareTo(amount) == 0);
    }

    static boolean isAhead(StatementImported statement) {
      return statement.to().isAfter(Sums.day(statement.at()));
    }
  }

  BalanceAudit(MarketAudit market) {
    this.market = market;
    this.first = current();
  }

  /** All that the statements have shown, on any of the market's accounts. */
  BigDecimal booked() {
    return accounts.values().stream()
        .map(account -> account.booked)
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** Empty before the market's first statement, when the venue cannot know. */
  Optional<BigDecimal> mostAtBank() {
    return last == null
        ? Optional.empty()
        : Optional.of(
            current().balances().max(naturalOrder()).orElse(BigDecimal.ZERO).min(booked()));
  }

  void accept(Event event) {
    if (event instanceof StatementImported statement) {
      finish();
      begin(statement, current());
    } else if (event instanceof LineBooked line) {
      book(line, line.partOf() == null ? current() : accountOf(line.partOf()));
    } else if (event instanceof SuspenseResolved resolved) {
      move(
          resolved, resolved.resolution(), resolved.amount().euros(), resolved.reasonRef() == null);
    } else if (event instanceof LineReopened reopened) {
      move(
          reopened,
          reopened.resolution(),
          reopened.amount().euros().negate(),
          /* byImport= */ false);
    } else if (event instanceof CustodianIbanChanged || event instanceof PayoutFileCreated) {
      finish();
    }
  }

  /** Concludes the statement at hand. */
  void finish() {
    if (repeating != null) {
      Account account =
          accounts.values().stream()
              .filter(each -> each.statements.contains(repeating))
              .findAny()
              .orElseThrow();
      if (unchanged == null
          ? !account.closesAt(account.booked)
          : unchanged.compareTo(account.booked) != 0) {
        market
            .findings
            .where(binds)
            .add(
                RULE,
                "the sum of all lines after statement "
                    + repeating.statement()
                    + ", which repeats days that added up",
                unchanged == null ? "the bank's balance" : unchanged,
                account.booked);
      }
    }
    repeating = null;
  }

  private void begin(StatementImported statement, Account account) {
    List<StatementImported> sharing =
        account.statements.stream()
            .filter(
                other ->
                    !other.to().isBefore(statement.from()) && !other.from().isAfter(statement.to()))
            .toList();
    boolean agreed =
        account.statements.stream()
            .max(comparing(StatementImported::to).thenComparing(StatementImported::statement))
            .filter(latest -> latest.closing().euros().compareTo(account.booked) == 0)
            .isPresent();
    boolean joins = sharing.stream().anyMatch(other -> other.opening().equals(statement.opening()));
    boolean copy =
        joins
            && !account.judged
            && !account.misdated
            && sharing.stream()
                .allMatch(
                    other ->
                        List.of(other.from(), other.to(), other.opening(), other.closing())
                            .equals(
                                List.of(
                                    statement.from(),
                                    statement.to(),
                                    statement.opening(),
                                    statement.closing())));
    repeating = copy || (agreed && joins && !account.hasDifference) ? statement : null;
    unchanged = copy && !agreed ? account.booked : null;
    account.misdated |=
        account.statements.stream()
            .anyMatch(other -> Account.isAhead(other) && other.to().isAfter(statement.to()));
    binds = market.revision >= 2;
    last = statement;
    lastOverlaps = market.statements.mayRepeatLines();
    account.statements.add(statement);
  }

  private void book(LineBooked line, Account account) {
    SuspenseReason reason = line.suspension() == null ? null : line.suspension().reason();
    BigDecimal amount = line.amount().euros();
    if (!account.equals(first)) {
      elsewhere.put(line.lineId(), account);
    }
    if (line.partOf() != null) {
      return;
    } else if (reason == SuspenseReason.DIFFERENCE || reason == SuspenseReason.OPENING_BALANCE) {
      finish();
      account.booked = account.booked.add(amount);
      standIn(line, reason, account);
      return;
    } else if (line.undoes() != null) {
      withdraw(line, line.undoes(), account, amount);
    } else if (reason == SuspenseReason.POSSIBLE_DUPLICATE) {
      repeating = null;
      account.judged = true;
    }
    account.booked = account.booked.add(amount);
  }

  private void standIn(LineBooked line, SuspenseReason reason, Account account) {
    standIns.put(line.lineId(), reason);
    if (reason == SuspenseReason.DIFFERENCE) {
      account.hasDifference = true;
      market.findings.same(
          RULE,
          "whether the difference of line "
              + line.lineId()
              + " brings the books to the bank's balance",
          true,
          account.closesAt(account.booked));
      return;
    }
    BigDecimal amount = line.amount().euros();
    market.findings.same(
        RULE,
        "the opening balance that stood before line " + line.lineId(),
        BigDecimal.ZERO,
        account.opening);
    LocalDate earliest =
        account.statements.stream().map(StatementImported::from).min(naturalOrder()).orElseThrow();
    market.findings.same(
        RULE,
        "whether the first statement opens at the " + amount + " of line " + line.lineId(),
        true,
        account.statements.stream()
            .anyMatch(
                each ->
                    each.opening().euros().compareTo(amount) == 0
                        && (each.from().equals(earliest)
                            || Account.isAhead(each)
                            || market.statements.hasDoubtfulDates())));
    account.opening = amount;
  }

  /** The amount is what leaves suspense for that place. */
  private void move(
      BankEvent.LineEvent event, Resolution place, BigDecimal amount, boolean byImport) {
    if (place == Resolution.VENUE) {
      venueMoney = venueMoney.add(amount);
    } else if (place == Resolution.DUPLICATE) {
      Account account = accountOf(event.lineId());
      BigDecimal after = account.booked.subtract(amount);
      if (byImport) {
        withdraw(event, event.lineId(), account, amount.negate());
      } else {
        finish();
        requireNoFurther(event, account, after);
        account.judged = true;
        account.opening =
            standIns.get(event.lineId()) == SuspenseReason.OPENING_BALANCE
                ? account.opening.subtract(amount)
                : account.opening;
      }
      account.booked = after;
    }
  }

  /**
   * An import takes a line off the books only if it stood in for others, or the statement has its
   * day again.
   */
  private void withdraw(Event event, String lineId, Account account, BigDecimal change) {
    SuspenseReason standIn = standIns.get(lineId);
    if (standIn != null) {
      finish();
      account.opening =
          standIn == SuspenseReason.OPENING_BALANCE ? account.opening.add(change) : account.opening;
    } else {
      market.findings.same(
          RULE,
          "whether line " + lineId + " is taken back by a statement that has its day",
          true,
          last != null && lastOverlaps && last.at().equals(event.at()));
    }
  }

  private void requireNoFurther(BankEvent.LineEvent event, Account account, BigDecimal after) {
    if (account.equals(current())
        && !account.closesAt(after)
        && account
            .balances()
            .allMatch(
                balance ->
                    balance.subtract(after).abs().compareTo(balance.subtract(account.booked).abs())
                        > 0)) {
      market.findings.add(
          RULE,
          "the books after line " + event.lineId() + " is struck out or put back",
          "no further from the bank's balance than " + account.booked,
          after);
    }
  }

  private Account accountOf(String lineId) {
    return elsewhere.getOrDefault(lineId, first);
  }

  private Account current() {
    return accounts.computeIfAbsent(market.custodianIbanRef, ref -> new Account());
  }
}
