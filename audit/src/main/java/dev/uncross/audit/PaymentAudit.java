package dev.uncross.audit;

import static java.util.Objects.requireNonNull;

import dev.uncross.shared.account.AccountEvent.CashCorrected;
import dev.uncross.shared.account.AccountEvent.CashWithdrawn;
import dev.uncross.shared.bank.BankEvent;
import dev.uncross.shared.bank.BankEvent.IbanBlockChanged;
import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.bank.BankEvent.PaymentStatusChanged;
import dev.uncross.shared.bank.BankEvent.PaymentsReported;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.BankEvent.SuspenseResolved;
import dev.uncross.shared.bank.Disposition;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.bank.ReportFinding;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.event.Event;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows each payment through its states, and sees its money move with it. */
final class PaymentAudit {
  private static final String RULE = "2.3";
  private static final Set<String> STEPS =
      Set.of(
          "WAITING>FILED",
          "WAITING>PAID",
          "WAITING>CANCELLED",
          "FILED>PAID",
          "FILED>CANCELLED",
          "FILED>REJECTED",
          "PAID>RETURNED",
          "CANCELLED>PAID",
          "REJECTED>PAID",
          "RETURNED>PAID");
  private static final Set<PaymentStatus> BACK =
      Set.of(PaymentStatus.CANCELLED, PaymentStatus.REJECTED, PaymentStatus.RETURNED);

  private final Findings findings;
  private final Counterparts counterparts;
  private final Map<String, Payment> payments = new HashMap<>();

  /**
   * The references of the IBANs that payments have failed to reach, and of those that are blocked.
   */
  private final Set<String> failed = new HashSet<>();

  private final Set<String> blocked = new HashSet<>();
  private final MarketAudit market;
  private int files;

  private static final class Payment {
    final Payout payout;
    final BigDecimal amount;
    PaymentStatus status = PaymentStatus.WAITING;
    PaymentStatus beforeDebit = PaymentStatus.WAITING;
    @Nullable String paidBy;
    @Nullable String returnedBy;
    boolean filed;
    final Set<ReportFinding> reported = EnumSet.noneOf(ReportFinding.class);

    Payment(Payout payout) {
      this.payout = payout;
      this.amount = payout.amount().euros();
    }
  }

  PaymentAudit(MarketAudit market) {
    this.findings = market.findings;
    this.counterparts = market.counterparts;
    this.market = market;
  }

  static String ofLine(String lineId) {
    return "the payments of line " + lineId;
  }

  static String moneyOf(String paymentId) {
    return "the money of payment " + paymentId;
  }

  Stream<Payout> with(PaymentStatus status) {
    return payments.values().stream()
        .filter(payment -> payment.status == status)
        .map(payment -> payment.payout);
  }

  void accept(Event event) {
    if (event instanceof CashWithdrawn withdrawn) {
      add(
          new Payout(
              withdrawn.paymentId(),
              withdrawn.amount(),
              withdrawn.accountId(),
              withdrawn.ibanRef(),
              null));
    } else if (event instanceof BankEvent.IssuerPaymentBooked booked) {
      add(booked.payout());
    } else if (event instanceof SuspenseResolved resolved) {
      resolved(resolved);
    } else if (event instanceof LineBooked line && line.disposition() == Disposition.PAID) {
      line.paymentIds().forEach(id -> change(id, PaymentStatus.PAID, line.lineId()));
    } else if (event instanceof LineBooked line && line.disposition() == Disposition.RETURNED) {
      line.paymentIds()
          .forEach(
              id ->
                  findings.same(
                      RULE,
                      "the account that line " + line.lineId() + " returns money to",
                      payment(id).payout.accountId(),
                      line.accountId()));
    } else if (event instanceof PayoutFileCreated file) {
      findings.same(
          RULE,
          "the account of file " + file.file(),
          market.custodianIbanRef,
          file.debtorIbanRef());
      // A file spells other characters in SEPA's way, which is not worked out again here.
      if (market.custodianName != null
          && market.custodianName.matches("[A-Za-z0-9][A-Za-z0-9 .,()-]*")) {
        findings.same(
            RULE, "the debtor of file " + file.file(), market.custodianName, file.debtorName());
      }
      findings.same(
          RULE,
          "the file's number and day",
          List.of(++files, new Calendar(market.rules).workingDayFrom(Sums.day(file.at()))),
          List.of(file.file(), file.executionDate()));
      file.payouts().forEach(this::file);
    } else if (event instanceof PaymentStatusChanged changed) {
      requireCertainty(changed);
      change(changed.paymentId(), changed.status(), changed.lineId());
    } else if (event instanceof PaymentsReported report) {
      report.paymentIds().forEach(id -> report(payment(id), report.finding()));
    } else if (event instanceof CashCorrected cash && cash.cause().name().startsWith("PAYMENT_")) {
      Payment payment = payment(cash.reference());
      findings.same(
          RULE,
          "the account of payment " + cash.reference(),
          payment.payout.accountId(),
          cash.accountId());
      findings.same(
          RULE,
          "why " + moneyOf(cash.reference()) + " moves",
          "PAYMENT_" + (payment.status == PaymentStatus.PAID ? "MADE" : payment.status),
          cash.cause().name());
      counterparts.meet(moneyOf(cash.reference()), cash.amount().euros());
    } else if (event instanceof IbanBlockChanged block) {
      findings.same(
          RULE,
          "whether a payment to a blocked IBAN failed",
          true,
          block.blocked() ? failed.contains(block.ibanRef()) : blocked.remove(block.ibanRef()));
      if (block.blocked()) {
        blocked.add(block.ibanRef());
      }
    }
  }

  private void report(Payment payment, ReportFinding finding) {
    String which = "payment " + payment.payout.paymentId();
    findings.same(
        RULE,
        "whether " + which + ", which is reported on, is with the bank",
        true,
        switch (finding) {
          case SETTLED -> payment.filed;
          case CONTESTED -> payment.filed && BACK.contains(payment.status);
          case ACCEPTED, IN_DOUBT, NAME_DIFFERS -> payment.status == PaymentStatus.FILED;
        });
    findings.same(
        RULE,
        "whether " + which + " was reported as " + finding + " before",
        false,
        !payment.reported.add(finding));
  }

  /** A rejection frees money, so the bank must have left no doubt. */
  private void requireCertainty(PaymentStatusChanged changed) {
    Payment payment = payment(changed.paymentId());
    if (changed.status() != PaymentStatus.REJECTED || payment.status != PaymentStatus.FILED) {
      return;
    }
    String code = changed.bankCode();
    if (code == null || code.matches("NARR|AM05|DUPL|DU0[1-5]")) {
      findings
          .where(market.revision >= 2)
          .add(
              RULE, "the reason for rejecting payment " + changed.paymentId(), "a final one", code);
    }
    findings.same(
        RULE,
        "whether payment "
            + changed.paymentId()
            + ", which is rejected, was reported as made or in doubt",
        false,
        payment.reported.contains(ReportFinding.SETTLED)
            || payment.reported.contains(ReportFinding.IN_DOUBT));
  }

  private void resolved(SuspenseResolved resolved) {
    Payout payout = resolved.payout();
    if (payout != null) {
      findings.same(
          RULE,
          "the payment that returns line " + resolved.lineId(),
          List.of(resolved.amount(), requireNonNull(resolved.target()), true),
          List.of(payout.amount(), payout.paymentId(), payout.accountId() == null));
      add(payout);
      counterparts.meet(moneyOf(payout.paymentId()), payout.amount().euros());
    } else if (resolved.resolution() == Resolution.PAYMENT
        && resolved.amount().euros().signum() < 0) {
      String paymentId = requireNonNull(resolved.target());
      // In the first release, the assignment alone said so.
      if (!resolved.lineId().equals(payment(paymentId).paidBy)) {
        change(paymentId, PaymentStatus.PAID, resolved.lineId());
      }
    }
  }

  private void add(Payout payout) {
    findings.same(
        RULE,
        "whether payment " + payout.paymentId() + " exists",
        false,
        payments.put(payout.paymentId(), new Payment(payout)) != null);
  }

  private void file(Payout payout) {
    Payment payment = payment(payout.paymentId());
    String which = "payment " + payout.paymentId();
    findings.same(
        RULE,
        "the status of " + which + " when it is filed",
        PaymentStatus.WAITING,
        payment.status);
    findings.same(RULE, "the amount of " + which, payment.amount, payout.amount().euros());
    findings.same(RULE, "the account of " + which, payment.payout.accountId(), payout.accountId());
    findings.same(RULE, "the IBAN of " + which, payment.payout.ibanRef(), payout.ibanRef());
    findings.same(
        RULE,
        "whether the IBAN of " + which + " is blocked",
        false,
        blocked.contains(payout.ibanRef()));
    payment.status = PaymentStatus.FILED;
    payment.filed = true;
  }

  private void change(String paymentId, PaymentStatus next, @Nullable String lineId) {
    Payment payment = payment(paymentId);
    PaymentStatus before = payment.status;
    boolean reopened = before == PaymentStatus.PAID && next == payment.beforeDebit;
    if (!STEPS.contains(before + ">" + next) && !reopened) {
      findings.add(
          RULE, "the status of payment " + paymentId, "one that can follow " + before, next);
    }
    payment.status = next;
    if (BACK.contains(before) != BACK.contains(next)) {
      counterparts.expect(
          moneyOf(paymentId), BACK.contains(next) ? payment.amount : payment.amount.negate());
    }
    if (next == PaymentStatus.RETURNED) {
      payment.returnedBy = requireNonNull(lineId, "a return has a line");
      counterparts.meet(ofLine(lineId), payment.amount);
    } else if (before == PaymentStatus.RETURNED) {
      counterparts.meet(ofLine(requireNonNull(payment.returnedBy)), payment.amount.negate());
    } else if (next == PaymentStatus.PAID) {
      payment.beforeDebit = before;
      payment.paidBy = requireNonNull(lineId, "a debit has a line");
      counterparts.meet(ofLine(lineId), payment.amount.negate());
    } else if (before == PaymentStatus.PAID) {
      counterparts.meet(ofLine(requireNonNull(payment.paidBy)), payment.amount);
      payment.paidBy = null;
    }
    if (next == PaymentStatus.REJECTED || next == PaymentStatus.RETURNED) {
      failed.add(payment.payout.ibanRef());
    }
  }

  private Payment payment(String paymentId) {
    return requireNonNull(payments.get(paymentId), "there is no such payment");
  }
}
