package dev.uncross.audit;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.Access;
import dev.uncross.shared.account.AccountEvent.AccountClosed;
import dev.uncross.shared.account.AccountEvent.AccountLinked;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.AccountEvent.AccountReopened;
import dev.uncross.shared.account.AccountEvent.AccountUnfrozen;
import dev.uncross.shared.account.AccountEvent.CashDeposited;
import dev.uncross.shared.account.AccountEvent.CashWithdrawn;
import dev.uncross.shared.account.AccountEvent.CertificatesReceived;
import dev.uncross.shared.account.AccountEvent.CertificatesTransferred;
import dev.uncross.shared.account.AccountEvent.ContraIbanChanged;
import dev.uncross.shared.account.AccountEvent.ContraIbanReleased;
import dev.uncross.shared.account.AccountEvent.DepositConfirmed;
import dev.uncross.shared.account.AccountEvent.DepositReversed;
import dev.uncross.shared.account.AccountEvent.DividendPaid;
import dev.uncross.shared.account.AccountEvent.InvitationIssued;
import dev.uncross.shared.account.AccountEvent.OrderCancelled;
import dev.uncross.shared.account.AccountEvent.OrderEvent;
import dev.uncross.shared.account.AccountEvent.OrderPlaced;
import dev.uncross.shared.account.AccountEvent.PersonalDataErased;
import dev.uncross.shared.account.CancellationGround;
import dev.uncross.shared.money.Money;
import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Keeps a market's accounts, and checks the movements that are not trades. */
final class AccountAudit {
  private final MarketAudit market;

  /** The first leg of a transfer whose second must come next. */
  private @Nullable CertificatesReceived owed;

  /** The account whose order was replaced, so that its new one must come next. */
  private @Nullable String replacing;

  AccountAudit(MarketAudit market) {
    this.market = market;
  }

  void accept(AccountEvent event, long sequence) {
    Findings findings = market.findings;
    findings.same(
        "8.2",
        "the other leg of a transfer",
        owed,
        event instanceof CertificatesReceived ? event : null);
    owed = null;
    requireReplacement(event instanceof OrderPlaced ? event.accountId() : null);
    replacing =
        event instanceof OrderCancelled cancelled
                && cancelled.ground() == CancellationGround.REPLACED
            ? event.accountId()
            : null;
    if (event instanceof AccountOpened opened) {
      AuditedAccount earlier = market.accounts.put(opened.accountId(), new AuditedAccount(opened));
      findings.same(
          "2.1", "whether account " + opened.accountId() + " exists", false, earlier != null);
      findings.same("chain", "the account's sequence number", 0L, sequence);
      findings.same(
          "2.1", "whether an opening holding is negative", false, opened.certificates() < 0);
      findings.same(
          "2.2(2)",
          "whether the payment reference has its check digits",
          true,
          Sums.isCreditorReference(opened.paymentReference()));
      market.onTrust.add(
          AsRecorded.What.OPENING_HOLDINGS, BigDecimal.valueOf(opened.certificates()));
      return;
    }
    AuditedAccount account = market.account(event.accountId());
    findings.same("chain", "the account's sequence number", account.sequence + 1, sequence);
    account.sequence = sequence;
    if (event instanceof AccountReopened) {
      findings.same("2.1", "whether an account that reopens is closed", true, account.closed);
      account.closed = false;
      account.erased = false;
    } else if (event instanceof PersonalDataErased) {
      findings.same(
          "1.8",
          "whether an account that is erased is closed, and was not erased before",
          true,
          account.closed && !account.erased);
      account.erased = true;
    }
    if (account.closed
        && !(event instanceof Access
            || event instanceof PersonalDataErased
            || event instanceof DepositConfirmed
            || event instanceof AccountUnfrozen)) {
      findings.add("2.1", "account " + account.accountId, "closed", "in use");
    }
    if (event instanceof OrderEvent order) {
      new OrderAudit(market, account).accept(order);
    } else if (event instanceof AccountEvent.ApplicationEvent application) {
      new ApplicationAudit(market, account, application.offering()).accept(application);
    } else if (event instanceof Access) {
      access(account, event);
    } else {
      cash(account, event);
      certificates(account, event);
    }
  }

  void finish() {
    market.findings.same("8.2", "the other leg of a transfer", owed, null);
    requireReplacement(null);
  }

  private void requireReplacement(@Nullable String placedBy) {
    if (replacing != null) {
      market.findings.same(
          "3.1(2)", "the account of the order that replaces another", replacing, placedBy);
    }
  }

  private void access(AuditedAccount account, AccountEvent event) {
    Instant until = account.invitedUntil;
    if (event instanceof InvitationIssued invitation) {
      market.findings.same(
          "2.1",
          "the end of an invitation",
          Sums.midnight(Sums.day(event.at()).plusDays(61)),
          invitation.expiresAt());
      account.invitedUntil = invitation.expiresAt();
      return;
    }
    boolean grounded =
        event instanceof AccountLinked link
            ? link.subject().equals(account.newcomer)
                || (until != null && event.at().isBefore(until))
            : account.linked || until != null;
    market.findings.same(
        "2.1",
        "whether account " + account.accountId + " has an invitation to use, or a link to end",
        true,
        grounded);
    account.linked = event instanceof AccountLinked;
    account.invitedUntil = null;
    account.newcomer = null;
  }

  private void cash(AuditedAccount account, AccountEvent event) {
    if (event instanceof CashDeposited deposit) {
      if (account.ibanRef == null) {
        account.ibanRef = deposit.ibanRef();
        account.ibanFixedAt = deposit.ibanRef() == null ? 0 : market.findings.position();
      } else if (deposit.ibanRef() != null) {
        requireContraIban(account, deposit.ibanRef());
      }
      account.balance = account.balance.add(positive(deposit.amount()));
    } else if (event instanceof CashWithdrawn withdrawn) {
      requireContraIban(account, withdrawn.ibanRef());
      debit(account, positive(withdrawn.amount()));
    } else if (event instanceof DepositReversed reversed) {
      debit(account, positive(reversed.amount()));
    } else if (event instanceof DividendPaid paid) {
      account.balance = account.balance.add(paid.gross().euros()).subtract(paid.tax().euros());
    } else if (event instanceof ContraIbanChanged changed) {
      account.ibanRef = changed.ibanRef();
      account.ibanGiven = true;
    } else if (event instanceof ContraIbanReleased) {
      market.findings.same(
          "2.2(2)",
          "whether a deposit fixed the IBAN of account " + account.accountId,
          true,
          account.ibanRef != null && !account.ibanGiven);
      account.ibanRef = null;
    } else if (event instanceof AccountClosed) {
      market.findings.same(
          "2.1", "the balance of an account that closes", BigDecimal.ZERO, account.balance);
      market.findings.same(
          "2.1", "the certificates of an account that closes", 0L, account.certificates);
      account.closed = true;
    }
  }

  private void certificates(AuditedAccount account, AccountEvent event) {
    if (event instanceof CertificatesReceived received) {
      account.certificates += received.quantity();
      account.balance = account.balance.add(received.cash().euros());
    } else if (event instanceof CertificatesTransferred given) {
      long free = account.certificates - account.reservedCertificates();
      int least = given.cash().euros().signum() == 0 ? 1 : 0;
      if (given.quantity() < least || given.quantity() > free) {
        market.findings.add(
            "8.2",
            "a transfer from account " + account.accountId,
            least + " to " + free,
            given.quantity());
      }
      if (least == 0) {
        debit(account, positive(given.cash()));
      }
      market.findings.same(
          "8.2",
          "the transfer fee",
          given.feeWaived() ? Money.ZERO : market.rules.transferFee(),
          given.fee());
      market.findings.same(
          "8.2",
          "whether a fee is waived without a reason",
          false,
          given.feeWaived() && given.reasonRef() == null);
      market.findings.same(
          "7.1(4)", "the invoice number", market.nextInvoiceNumber - 1, given.invoiceNumber());
      market.counterparts.meet("invoice " + given.invoiceNumber(), BigDecimal.ONE);
      account.certificates -= given.quantity();
      market.charge(account, given.fee().euros());
      account.invoice(given.fee().euros());
      owed =
          new CertificatesReceived(
              given.marketId(),
              given.to(),
              given.accountId(),
              given.quantity(),
              given.cash(),
              given.ground(),
              given.at());
    }
  }

  private void requireContraIban(AuditedAccount account, String ibanRef) {
    market.findings.same(
        "2.2(2)", "the IBAN of account " + account.accountId, account.ibanRef, ibanRef);
  }

  private void debit(AuditedAccount account, BigDecimal amount) {
    BigDecimal free = account.balance.subtract(account.reservedCash());
    if (amount.compareTo(free) > 0) {
      market.findings.add(
          "2.2(2)",
          "a debit of account " + account.accountId,
          "at most " + free.toPlainString(),
          amount);
    }
    account.balance = account.balance.subtract(amount);
  }

  private BigDecimal positive(Money amount) {
    if (amount.euros().signum() <= 0) {
      market.findings.add("2.2(2)", "an amount", "above zero", amount);
    }
    return amount.euros();
  }
}
