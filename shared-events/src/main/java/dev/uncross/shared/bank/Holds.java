package dev.uncross.shared.bank;

import static java.util.stream.Collectors.toSet;

import dev.uncross.shared.ledger.Ledger;
import dev.uncross.shared.ledger.LedgerAccount;
import dev.uncross.shared.money.Money;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides which waiting payments may go into a file: only money that the bank has shown leaves, and
 * one holder's money never covers another's (rule 2.3). The file and the list of payments both come
 * from here.
 *
 * @param bank null before the market's first statement, when the venue cannot know
 * @param accounts at least every account that owes something, has money that the bank has not
 *     shown, or is named by a doubt
 * @param waiting oldest first
 */
public record Holds(
    @Nullable Bank bank,
    Ledger ledger,
    Map<String, Exposure> accounts,
    List<Doubt> doubts,
    List<Waiting> waiting) {

  /**
   * The custodian's account.
   *
   * @param filed the payments that are in a file and on no statement yet
   */
  public record Bank(Money balance, Money filed, boolean inUseElsewhere) {}

  /**
   * An account's balance, and the part of it that the bank has not shown.
   *
   * @param inRound what a running round may be about to take from it
   */
  public record Exposure(Money balance, Money inRound, Money unconfirmed, Money unfunded) {}

  /**
   * A debit in suspense: money that has left, and that the books still count as somebody's.
   *
   * @param amount positive
   * @param accountId whose money it seems to be
   * @param paymentId the waiting payment that it seems to be, or whose source it seems to recall
   */
  public record Doubt(Money amount, @Nullable String accountId, @Nullable String paymentId) {
    /** The payment that a line seems to be, or that returns the line which it seems to recall. */
    public record Suspect(String paymentId, @Nullable String accountId, PaymentStatus status) {}

    /** Empty for a credit, and for a debit that recalls a line which still waits. */
    public static Optional<Doubt> of(
        Money line,
        @Nullable LikelyMatch likely,
        @Nullable Suspect payment,
        boolean likelyLineWaits) {
      Money amount = line.negated();
      if (amount.signum() <= 0 || likelyLineWaits) {
        return Optional.empty();
      } else if (payment != null) {
        boolean waits = payment.status() == PaymentStatus.WAITING;
        return Optional.of(
            new Doubt(amount, payment.accountId(), waits ? payment.paymentId() : null));
      }
      return Optional.of(
          new Doubt(
              amount,
              likely != null && likely.to() == Resolution.ACCOUNT ? likely.id() : null,
              null));
    }
  }

  /**
   * A payment that is in no file yet.
   *
   * @param iban empty if it has been erased
   * @param outdated whether that is no longer the account's contra IBAN
   * @param frozen whether its account is, or one that the line which it returns came out of
   * @param doubtful whether the line that it returns may be a duplicate
   */
  public record Waiting(
      String paymentId,
      @Nullable String accountId,
      Money amount,
      String iban,
      boolean blocked,
      boolean outdated,
      boolean frozen,
      boolean doubtful) {
    /** One that returns no doubtful line. */
    public Waiting(
        String paymentId,
        @Nullable String accountId,
        Money amount,
        String iban,
        boolean blocked,
        boolean outdated,
        boolean frozen) {
      this(paymentId, accountId, amount, iban, blocked, outdated, frozen, false);
    }
  }

  /** By payment id; a payment that may leave is not among them. */
  public Map<String, HoldReason> decide() {
    Map<String, Money> doubted = doubtedByAccount();
    Set<String> doubtedPayments =
        doubts.stream().map(Doubt::paymentId).filter(Objects::nonNull).collect(toSet());
    boolean missing = bank != null && ownMoney().isLessThan(missingMoney(bank, doubted));
    Money room = bank == null ? Money.ZERO : lowerBalance(bank).minus(bank.filed());
    Map<String, HoldReason> held = new HashMap<>();
    for (Waiting payment : waiting) {
      HoldReason reason = cannotBeSent(payment);
      if (reason == null && bank != null) {
        if (bank.inUseElsewhere()) {
          reason = HoldReason.CUSTODIAN_IBAN_IN_USE;
        } else if (doubtedPayments.contains(payment.paymentId())) {
          reason = HoldReason.LINE_IN_SUSPENSE;
        } else {
          reason = notShown(payment.accountId(), doubted);
        }
        if (reason == null && missing) {
          reason = HoldReason.MONEY_MISSING;
        } else if (reason == null && room.isLessThan(payment.amount())) {
          reason = HoldReason.BANK_BALANCE;
        }
      }
      if (reason == null) {
        room = room.minus(payment.amount());
      } else {
        held.put(payment.paymentId(), reason);
      }
    }
    return held;
  }

  /** While the books and the bank differ, either may be the one that is out of date. */
  private Money lowerBalance(Bank known) {
    Money books = ledger.debit(LedgerAccount.BANK);
    return books.isLessThan(known.balance()) ? books : known.balance();
  }

  private static @Nullable HoldReason cannotBeSent(Waiting payment) {
    if (payment.frozen()) {
      return HoldReason.ACCOUNT_FROZEN;
    } else if (payment.doubtful()) {
      return HoldReason.POSSIBLE_DUPLICATE;
    } else if (payment.blocked()) {
      return HoldReason.IBAN_BLOCKED;
    } else if (payment.outdated()) {
      return HoldReason.IBAN_CHANGED;
    } else if (!Sepa.reaches(payment.iban())) {
      return HoldReason.OUTSIDE_SEPA;
    }
    return Sepa.LARGEST_AMOUNT.isLessThan(payment.amount()) ? HoldReason.TOO_LARGE_FOR_SEPA : null;
  }

  private @Nullable HoldReason notShown(@Nullable String accountId, Map<String, Money> doubted) {
    Exposure account = accountId == null ? null : accounts.get(accountId);
    if (account == null) {
      return null;
    }
    Money doubt = doubted.getOrDefault(accountId, Money.ZERO);
    if (!cashOf(account).isLessThan(unshown(account, doubt))) {
      return null;
    } else if (doubt.signum() > 0) {
      return HoldReason.LINE_IN_SUSPENSE;
    }
    return account.unconfirmed().signum() > 0
        ? HoldReason.UNCONFIRMED_DEPOSIT
        : HoldReason.UNFUNDED_DIVIDEND;
  }

  /**
   * What the books count as somebody's although the bank does not have it, and that holding one
   * account's payments does not keep in: it has been spent, or is owed.
   */
  private Money missingMoney(Bank known, Map<String, Money> doubted) {
    Map<String, Money> kept = new HashMap<>();
    waiting.stream()
        .filter(payment -> payment.accountId() != null)
        .forEach(payment -> kept.merge(payment.accountId(), payment.amount(), Money::plus));
    Money missing = ledger.debit(LedgerAccount.BANK).minus(known.balance()).atLeastZero();
    for (Map.Entry<String, Exposure> entry : accounts.entrySet()) {
      Exposure account = entry.getValue();
      Money spent =
          unshown(account, doubted.getOrDefault(entry.getKey(), Money.ZERO))
              .minus(cashOf(account))
              .minus(kept.getOrDefault(entry.getKey(), Money.ZERO));
      missing = missing.plus(spent.atLeastZero()).plus(account.balance().negated().atLeastZero());
    }
    return missing;
  }

  /**
   * What the venue has in the account, less the debits that are nobody else's. A deficit the size
   * of a bank's charges shows as a shortfall, but stops no payment.
   */
  private Money ownMoney() {
    Money own =
        ledger
            .credit(LedgerAccount.FEES)
            .plus(ledger.credit(LedgerAccount.VENUE))
            .minus(ledger.debit(LedgerAccount.TAX).atLeastZero())
            .minus(
                Money.sum(
                    unexplained().stream()
                        .filter(doubt -> doubt.accountId() == null)
                        .map(Doubt::amount)));
    return (Charges.FLAT.isLessThan(own.negated()) ? own : own.atLeastZero())
        .plus(ledger.credit(LedgerAccount.CORRECTIONS));
  }

  private Map<String, Money> doubtedByAccount() {
    Map<String, Money> doubted = new HashMap<>();
    unexplained().stream()
        .filter(doubt -> doubt.accountId() != null)
        .forEach(doubt -> doubted.merge(doubt.accountId(), doubt.amount(), Money::plus));
    return doubted;
  }

  /** The doubts that holding a payment does not answer. One payment answers one debit. */
  private List<Doubt> unexplained() {
    Set<String> answered = new HashSet<>();
    return doubts.stream()
        .filter(doubt -> doubt.paymentId() == null || !answered.add(doubt.paymentId()))
        .toList();
  }

  private static Money cashOf(Exposure account) {
    return account.balance().minus(account.inRound()).atLeastZero();
  }

  private static Money unshown(Exposure account, Money doubted) {
    return account.unconfirmed().plus(account.unfunded()).plus(doubted);
  }
}
