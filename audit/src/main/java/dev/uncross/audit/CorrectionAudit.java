package dev.uncross.audit;

import static java.util.Objects.requireNonNull;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.AccountEvent.CashCorrected;
import dev.uncross.shared.account.AccountEvent.CertificatesGivenBack;
import dev.uncross.shared.account.AccountEvent.CertificatesTransferred;
import dev.uncross.shared.account.AccountEvent.Correction;
import dev.uncross.shared.account.AccountEvent.DividendTakenBack;
import dev.uncross.shared.account.AccountEvent.ExecutionRevoked;
import dev.uncross.shared.account.AccountEvent.HoldingCorrected;
import dev.uncross.shared.account.AccountEvent.TransferReversed;
import dev.uncross.shared.account.CorrectionCause;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.market.MarketEvent.IssuedCertificatesSet;
import dev.uncross.shared.money.Money;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks the corrections of accounts, and that the register stays within the number issued. */
final class CorrectionAudit {
  private static final String RULE = "2.4";
  private static final Set<CorrectionCause> NEED_A_REASON =
      Set.of(
          CorrectionCause.DEPOSIT_REVERSED,
          CorrectionCause.BANK_DEBIT_UNDONE,
          CorrectionCause.PAYMENT_CANCELLED,
          CorrectionCause.CASH_CORRECTION);

  private final MarketAudit market;
  private final Findings findings;

  /** By their invoices' numbers, until they are reversed. */
  private final Map<Long, CertificatesTransferred> transfers = new HashMap<>();

  private final Set<String> cashCorrections = new HashSet<>();

  private long held;
  private @Nullable Long issued;

  CorrectionAudit(MarketAudit market) {
    this.market = market;
    this.findings = market.findings;
  }

  void accept(Event event) {
    if (event instanceof CertificatesTransferred transfer) {
      transfers.put(transfer.invoiceNumber(), transfer);
    } else if (event instanceof AccountOpened opened) {
      add(opened.certificates());
    } else if (event instanceof IssuedCertificatesSet set) {
      issued = set.certificates();
      add(0);
    } else if (event instanceof AccountEvent.ApplicationSettled settled) {
      issue(settled.side() == Side.BUY ? settled.quantity() : -settled.quantity());
    } else if (event instanceof Correction correction) {
      correct(requireNonNull(market.accounts.get(correction.accountId())), correction);
    }
  }

  private void correct(AuditedAccount account, Correction event) {
    if (event instanceof CashCorrected cash) {
      if (NEED_A_REASON.contains(cash.cause()) && cash.reasonRef() == null) {
        findings.add(
            RULE, "the reason of a correction of account " + account.accountId, "one", null);
      }
      if (cash.cause() == CorrectionCause.CASH_CORRECTION) {
        findings.same(
            RULE,
            "whether correction " + cash.reference() + " exists",
            false,
            !cashCorrections.add(cash.reference()));
        market.onTrust.add(AsRecorded.What.CASH_CORRECTIONS, cash.amount().euros());
      }
      changeCash(account, cash.amount().euros());
    } else if (event instanceof DividendTakenBack taken) {
      changeCash(account, taken.gross().euros().subtract(taken.tax().euros()));
    } else if (event instanceof HoldingCorrected corrected) {
      changeHolding(account, corrected.certificates());
      add(corrected.certificates());
      market.onTrust.add(
          AsRecorded.What.HOLDING_CORRECTIONS, BigDecimal.valueOf(corrected.certificates()));
    } else if (event instanceof CertificatesGivenBack given) {
      changeHolding(account, -given.quantity());
      changeCash(account, given.cash().euros().negate());
      market.counterparts.expect(
          reversal(
              given.invoiceNumber(), given.to(), given.accountId(), given.quantity(), given.cash()),
          BigDecimal.ONE);
    } else if (event instanceof ExecutionRevoked revoked) {
      revoke(account, revoked);
    } else if (event instanceof AccountEvent.AllotmentRevoked revoked) {
      new ApplicationAudit(market, account, revoked.offering()).undo(revoked);
      issue(revoked.side() == Side.BUY ? -revoked.quantity() : revoked.quantity());
      changeHolding(account, 0);
      if (revoked.side() == Side.SELL) {
        requireBidCovered(account);
      }
    } else if (event instanceof TransferReversed reversed) {
      reverse(account, reversed);
    }
  }

  private void reverse(AuditedAccount account, TransferReversed reversed) {
    CertificatesTransferred transfer =
        requireNonNull(
            transfers.remove(reversed.invoiceNumber()),
            "there is no such transfer, or it was reversed before");
    findings.same(
        "8.2",
        "the reversal of the transfer of invoice " + transfer.invoiceNumber(),
        List.of(
            transfer.accountId(),
            transfer.to(),
            transfer.quantity(),
            transfer.cash(),
            transfer.fee()),
        List.of(
            reversed.accountId(),
            reversed.from(),
            reversed.quantity(),
            reversed.cash(),
            reversed.fee()));
    findings.same(
        "7.1(4)",
        "the credit note's number",
        market.nextInvoiceNumber - 1,
        reversed.creditNoteNumber());
    market.counterparts.meet(
        reversal(
            transfer.invoiceNumber(),
            transfer.accountId(),
            transfer.to(),
            transfer.quantity(),
            transfer.cash()),
        BigDecimal.ONE);
    market.counterparts.meet("invoice " + reversed.creditNoteNumber(), BigDecimal.ONE);
    changeHolding(account, reversed.quantity());
    changeCash(account, reversed.cash().euros());
    market.charge(account, reversed.fee().euros().negate());
    account.invoice(reversed.fee().euros().negate());
  }

  private void revoke(AuditedAccount account, ExecutionRevoked revoked) {
    boolean bought = revoked.side() == Side.BUY;
    BigDecimal amount = revoked.amount().euros();
    BigDecimal fees = revoked.standardFee().euros().add(revoked.executionFee().euros());
    changeHolding(account, bought ? -revoked.quantity() : revoked.quantity());
    changeCash(account, fees.add(bought ? amount : amount.negate()));
    market.feesCharged = market.feesCharged.subtract(fees);
    account.invoice(amount.add(fees).negate());
  }

  /** A debit may leave the account owing, but not with a bid on money that it no longer has. */
  private void changeCash(AuditedAccount account, BigDecimal amount) {
    account.balance = account.balance.add(amount);
    if (amount.signum() < 0) {
      requireBidCovered(account);
    }
  }

  private void requireBidCovered(AuditedAccount account) {
    if (account.reservedCash().signum() > 0
        && account.balance.compareTo(account.reservedCash()) < 0) {
      findings.add(
          RULE,
          "the cash of account " + account.accountId + ", whose bid stands",
          "at least " + account.reservedCash(),
          account.balance);
    }
  }

  private void changeHolding(AuditedAccount account, long change) {
    account.certificates = Math.addExact(account.certificates, change);
    if (account.certificates < account.reservedCertificates()) {
      findings.add(
          RULE,
          "the certificates of account " + account.accountId,
          "at least " + account.reservedCertificates(),
          account.certificates);
    }
  }

  private void issue(long certificates) {
    issued = issued == null ? null : Long.valueOf(issued + certificates);
    add(certificates);
  }

  private void add(long certificates) {
    held = Math.addExact(held, certificates);
    if (issued != null && held > issued) {
      findings.add(RULE, "the certificates of all accounts", "at most " + issued, held);
    }
  }

  private static String reversal(
      long invoiceNumber, String giver, String receiver, long quantity, Money cash) {
    return "the %s certificates and %s of invoice %s, back to %s from %s"
        .formatted(quantity, cash, invoiceNumber, giver, receiver);
  }
}
