package dev.uncross.audit;

import static java.util.Objects.requireNonNull;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.CashCorrected;
import dev.uncross.shared.account.AccountEvent.CashDeposited;
import dev.uncross.shared.account.AccountEvent.CertificatesTransferred;
import dev.uncross.shared.account.AccountEvent.DepositConfirmed;
import dev.uncross.shared.account.AccountEvent.DepositReversed;
import dev.uncross.shared.account.CorrectionCause;
import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.bank.BankEvent.LineDetailsErased;
import dev.uncross.shared.bank.BankEvent.LineEvent;
import dev.uncross.shared.bank.BankEvent.LineReopened;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.BankEvent.StatementImported;
import dev.uncross.shared.bank.BankEvent.SuspenseResolved;
import dev.uncross.shared.bank.Disposition;
import dev.uncross.shared.bank.LikelyMatch;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.money.Money;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Follows each statement line in and out of suspense, and the deposits that lines make or confirm.
 */
final class LineAudit {
  private static final String RULE = "2.3";

  private final MarketAudit market;
  private final Findings findings;
  private final Counterparts counterparts;
  private final Map<String, Line> lines = new HashMap<>();
  private final Map<String, Deposit> deposits = new HashMap<>();
  private final Map<String, Deposit> depositByLine = new HashMap<>();

  /** The line that each return is of, by the payment's id. */
  private final Map<String, Line> returned = new HashMap<>();

  private int lastStatement;

  private record Origin(int statement, LocalDate bookedOn, Money balanceBefore) {}

  private static final class Line {
    final BigDecimal amount;
    @Nullable Resolution resolution;
    @Nullable String target;
    @Nullable String partOf;

    /** The accounts that have had its money. */
    Set<String> accounts = Set.of();

    final boolean doubtful;

    /** Where it stands at the bank, which its parts share. */
    final Origin origin;

    /** How its import placed it; null once it has been reopened. */
    @Nullable Disposition disposition;

    Line(LineBooked booked) {
      this.amount = booked.amount().euros();
      this.origin = new Origin(booked.statement(), booked.bookedOn(), booked.balanceBefore());
      this.disposition = booked.disposition();
      this.doubtful =
          booked.suspension() != null
              && booked.suspension().reason() == SuspenseReason.POSSIBLE_DUPLICATE;
    }

    void wasWith(Collection<String> more) {
      if (!more.isEmpty()) {
        accounts = accounts.isEmpty() ? new HashSet<>() : accounts;
        accounts.addAll(more);
      }
    }
  }

  private static final class Deposit {
    final String accountId;
    final BigDecimal amount;
    final boolean byHand;
    final boolean fixedIban;
    @Nullable String lineId;
    boolean reversed;

    Deposit(CashDeposited deposited, boolean fixedIban) {
      this.fixedIban = fixedIban;
      this.accountId = deposited.accountId().intern();
      this.amount = deposited.amount().euros();
      this.byHand = deposited.lineId() == null;
    }
  }

  LineAudit(MarketAudit market) {
    this.market = market;
    this.findings = market.findings;
    this.counterparts = market.counterparts;
  }

  void accept(Event event) {
    if (event instanceof LineBooked booked) {
      book(booked);
    } else if (event instanceof SuspenseResolved resolved) {
      Line line = line(resolved);
      findings.same(RULE, "where line " + resolved.lineId() + " was before", null, line.resolution);
      place(resolved.lineId(), line, resolved.resolution(), resolved.target());
      move(resolved.lineId(), line, BigDecimal.ONE);
      assigned(resolved, line);
      if (resolved.resolution() != Resolution.SPLIT) {
        market.onTrust.add(AsRecorded.What.LINES_ASSIGNED_BY_HAND, line.amount);
      }
    } else if (event instanceof LineReopened reopened) {
      reopen(reopened);
    } else if (event instanceof StatementImported statement) {
      lastStatement = statement.statement();
    } else if (event instanceof PayoutFileCreated file) {
      file.payouts().stream()
          .map(Payout::paymentId)
          .filter(returned::containsKey)
          .forEach(this::requireFreeToReturn);
    } else if (event instanceof LineDetailsErased erased) {
      erased
          .lineIds()
          .forEach(
              id ->
                  findings.same(
                      "1.8", "whether line " + id + " exists", true, lines.containsKey(id)));
    } else if (event instanceof AccountEvent change) {
      account(change);
    }
  }

  /** The deposits that no statement has shown, in a map that is the caller's own. */
  Map<String, BigDecimal> awaitedByAccount() {
    Map<String, BigDecimal> awaited = new HashMap<>();
    deposits.values().stream()
        .filter(deposit -> deposit.lineId == null && !deposit.reversed)
        .forEach(deposit -> awaited.merge(deposit.accountId, deposit.amount, BigDecimal::add));
    return awaited;
  }

  void finish() {
    deposits.values().stream()
        .filter(deposit -> deposit.lineId == null && !deposit.reversed)
        .forEach(deposit -> market.onTrust.add(AsRecorded.What.DEPOSITS_BY_HAND, deposit.amount));
  }

  private void assigned(SuspenseResolved resolved, Line line) {
    Deposit deposit = depositByLine.get(resolved.lineId());
    boolean setIban = deposit != null && !deposit.byHand && deposit.fixedIban;
    if (market.revision >= 2) {
      findings.same(
          "2.2(2)",
          "whether line " + resolved.lineId() + " gave an account its IBAN",
          resolved.setsIban(),
          setIban);
    }
    if (resolved.payout() != null) {
      returned.put(resolved.payout().paymentId(), line);
    }
  }

  private void requireFreeToReturn(String paymentId) {
    Line line = requireNonNull(returned.get(paymentId));
    Findings findings = market.findings.where(market.revision >= 3);
    findings.same(
        ControlAudit.RULE,
        "whether payment " + paymentId + " returns money that came out of a frozen account",
        false,
        line.accounts.stream().anyMatch(id -> market.account(id).frozen));
    findings.same(
        RULE,
        "whether payment " + paymentId + " returns a possible duplicate before any later statement",
        false,
        line.doubtful && line.origin.statement() == lastStatement);
  }

  private void book(LineBooked booked) {
    findings.same(
        RULE,
        "whether line " + booked.lineId() + " has a reason to wait",
        booked.disposition() == Disposition.SUSPENDED,
        booked.suspension() != null);
    var line = new Line(booked);
    LikelyMatch likely = booked.likely();
    if (likely != null) {
      findings.same(
          RULE,
          "the likely account of line " + booked.lineId(),
          likely.to() == Resolution.ACCOUNT ? likely.id() : null,
          booked.accountId());
    }
    findings.same(
        RULE,
        "whether line " + booked.lineId() + " exists",
        false,
        lines.put(booked.lineId().intern(), line) != null);
    if (booked.partOf() != null) {
      Line whole = line(booked.partOf());
      findings.same(
          RULE, "the origin of a part of line " + booked.partOf(), whole.origin, line.origin);
      line.partOf = booked.partOf().intern();
      counterparts.meet("the parts of line " + booked.partOf(), line.amount);
      line.wasWith(whole.accounts);
      if (line.amount.signum() > 0 && whole.amount.signum() < 0) {
        findings.add(RULE, "a part of the debit " + booked.partOf(), "a debit", line.amount);
      }
    }
    if (booked.undoes() != null) {
      findings.same(
          RULE,
          "the opposite of line " + booked.undoes(),
          line(booked.undoes()).amount.negate(),
          line.amount);
    }
    switch (booked.disposition()) {
      case CREDITED, CONFIRMED ->
          place(booked.lineId(), line, Resolution.ACCOUNT, booked.accountId());
      case PAID, RETURNED -> place(booked.lineId(), line, Resolution.PAYMENT, null);
      case SUSPENDED -> {}
    }
    move(booked.lineId(), line, BigDecimal.ONE);
  }

  private void place(String lineId, Line line, Resolution resolution, @Nullable String target) {
    line.resolution = resolution;
    line.target = target == null ? null : target.intern();
    if (resolution == Resolution.SPLIT && target == null) {
      counterparts.expect("the parts of line " + lineId, line.amount);
    } else if (resolution == Resolution.SPLIT) {
      findings.same(
          RULE,
          "whether " + lineId + " is a part of " + target,
          true,
          requireNonNull(target).equals(line.partOf));
      counterparts.meet("the rejoined parts of line " + target, line.amount);
      line(target).wasWith(line.accounts);
    }
  }

  private void reopen(LineReopened reopened) {
    String lineId = reopened.lineId();
    Line line = line(reopened);
    findings.same(RULE, "where line " + lineId + " was", line.resolution, reopened.resolution());
    if (line.target != null) {
      findings.same(RULE, "where line " + lineId + " was", line.target, reopened.target());
    }
    Deposit deposit = depositByLine.remove(lineId);
    if (deposit == null) {
      move(lineId, line, BigDecimal.ONE.negate());
    } else {
      // Only a deposit that was booked by hand can stand without its line.
      findings.same(
          RULE,
          "whether the deposit of line " + lineId + " is reversed or was booked by hand",
          true,
          deposit.reversed || deposit.byHand);
      if (deposit.reversed) {
        counterparts.meet("the reopening of line " + lineId, line.amount);
      }
      deposit.lineId = null;
    }
    if (line.resolution == Resolution.SPLIT) {
      counterparts.expect("the rejoined parts of line " + lineId, line.amount);
    }
    if (line.resolution == Resolution.ACCOUNT) {
      line.wasWith(List.of(requireNonNull(line.target)));
    }
    line.resolution = null;
    line.target = null;
    line.disposition = null;
  }

  /**
   * Notes what must go with a line's arrival where it is, or with a sign of -1 with its leaving.
   */
  private void move(String lineId, Line line, BigDecimal sign) {
    BigDecimal amount = line.amount.multiply(sign);
    if (line.resolution == null) {
      return;
    }
    switch (line.resolution) {
      case ACCOUNT -> counterparts.expect(onAccount(lineId, line.target), amount);
      case DIVIDEND -> market.dividends.fund(Integer.parseInt(requireNonNull(line.target)), amount);
      case OFFERING -> market.offerings.fund(Integer.parseInt(requireNonNull(line.target)), amount);
      case PAYMENT, FILE -> counterparts.expect(PaymentAudit.ofLine(lineId), amount);
      case RETURNED ->
          counterparts.expect(PaymentAudit.moneyOf(requireNonNull(line.target)), amount);
      case LINE ->
          counterparts.expect(
              "the offset of lines " + new TreeSet<>(List.of(lineId, requireNonNull(line.target))),
              amount);
      case VENUE, TAX, DUPLICATE, SPLIT -> {}
    }
  }

  private void account(AccountEvent event) {
    if (event instanceof CashDeposited deposited) {
      var deposit =
          new Deposit(
              deposited, market.account(deposited.accountId()).ibanFixedAt == findings.position());
      findings.same(
          RULE,
          "whether deposit " + deposited.depositId() + " exists",
          false,
          deposits.put(deposited.depositId(), deposit) != null);
      if (deposited.lineId() != null) {
        show(deposit, deposited.lineId());
      }
    } else if (event instanceof DepositConfirmed confirmed) {
      Deposit deposit = standing(confirmed.depositId(), event);
      findings.same(
          RULE, "the earlier line of deposit " + confirmed.depositId(), null, deposit.lineId);
      show(deposit, confirmed.lineId());
    } else if (event instanceof CertificatesTransferred given
        && given.cash().euros().signum() > 0
        && lastStatement > 0) {
      requireShown(given);
    } else if (event instanceof DepositReversed reversed) {
      counterparts.meet(
          onAccount(reversed.lineId(), event.accountId()), reversed.amount().euros().negate());
    } else if (event instanceof CashCorrected cash) {
      if (cash.cause() == CorrectionCause.DEPOSIT_REVERSED) {
        reverse(standing(cash.reference(), event), cash);
      } else if (cash.cause() == CorrectionCause.BANK_DEBIT
          || cash.cause() == CorrectionCause.BANK_DEBIT_UNDONE) {
        counterparts.meet(onAccount(cash.reference(), event.accountId()), cash.amount().euros());
      }
    }
  }

  /** The transfer and its fee have been taken from the account. */
  private void requireShown(CertificatesTransferred given) {
    BigDecimal awaited = awaitedByAccount().getOrDefault(given.accountId(), BigDecimal.ZERO);
    BigDecimal left = market.account(given.accountId()).balance.add(given.fee().euros());
    if (left.compareTo(awaited) < 0) {
      findings.add(
          "8.2",
          "the cash that a transfer leaves account " + given.accountId(),
          "at least the " + awaited + " that no statement shows",
          left);
    }
  }

  private void reverse(Deposit deposit, CashCorrected cash) {
    findings.same(
        RULE,
        "the reversal of deposit " + cash.reference(),
        deposit.amount.negate(),
        cash.amount().euros());
    deposit.reversed = true;
    if (deposit.lineId != null) {
      counterparts.expect("the reopening of line " + deposit.lineId, deposit.amount);
    }
  }

  private void show(Deposit deposit, String lineId) {
    Line line = lines.get(lineId);
    if (line != null && line.disposition != null && line.disposition != Disposition.SUSPENDED) {
      findings.same(
          RULE,
          "what line " + lineId + " did",
          deposit.byHand ? Disposition.CONFIRMED : Disposition.CREDITED,
          line.disposition);
    }
    deposit.lineId = lineId.intern();
    depositByLine.put(deposit.lineId, deposit);
    counterparts.meet(onAccount(lineId, deposit.accountId), deposit.amount);
  }

  private Deposit standing(String depositId, AccountEvent event) {
    Deposit deposit = requireNonNull(deposits.get(depositId), "there is no such deposit");
    findings.same(
        RULE, "the account of deposit " + depositId, deposit.accountId, event.accountId());
    findings.same(
        RULE, "whether deposit " + depositId + " was reversed before", false, deposit.reversed);
    return deposit;
  }

  private Line line(LineEvent event) {
    Line line = line(event.lineId());
    findings.same(
        RULE, "the amount of line " + event.lineId(), line.amount, event.amount().euros());
    return line;
  }

  private Line line(String lineId) {
    return requireNonNull(lines.get(lineId), "there is no such line");
  }

  private static String onAccount(String lineId, @Nullable String accountId) {
    return "line " + lineId + " on account " + accountId;
  }
}
