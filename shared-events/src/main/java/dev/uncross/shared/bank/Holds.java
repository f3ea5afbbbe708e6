package dev.uncross.shared.bank;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.uncross.shared.ledger.Ledger;
import dev.uncross.shared.ledger.LedgerAccount;
import dev.uncross.shared.money.Money;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides which waiting payments may go into a file: only money that the bank has shown leaves, and
 * one holder's money never covers another's (rule 2.3). The file and the list of payments both come
 * from here.
 *
 * @param bank null while the market runs without statements, and the venue cannot know
 * @param accounts at least every account that owes something, has money that the bank has not
 *     shown, or is named by a doubt or a gift
 * @param waiting oldest first
 * @param gifts what accounts have had of the venue's own money, the latest first
 * @param issuerDebt what the issuer owes for offerings, of the money that accounts got from them
 */
public record Holds(
    @Nullable Bank bank,
    Ledger ledger,
    Map<String, Exposure> accounts,
    List<Doubt> doubts,
    List<Waiting> waiting,
    List<Gift> gifts,
    Money issuerDebt) {
  /** Where the issuer owes nothing. */
  public Holds(
      @Nullable Bank bank,
      Ledger ledger,
      Map<String, Exposure> accounts,
      List<Doubt> doubts,
      List<Waiting> waiting,
      List<Gift> gifts) {
    this(bank, ledger, accounts, doubts, waiting, gifts, Money.ZERO);
  }

  /** Where it is not known who has had the venue's money. */
  public Holds(
      @Nullable Bank bank,
      Ledger ledger,
      Map<String, Exposure> accounts,
      List<Doubt> doubts,
      List<Waiting> waiting) {
    this(bank, ledger, accounts, doubts, waiting, List.of());
  }

  /** What an account's cash corrections come to, where that is more than nothing. */
  public record Gift(String accountId, Money amount) {}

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
   * @param onIssuer what it got from offerings for which the issuer owes
   * @param subscribed what it paid to offerings whose money has not left for the issuer
   */
  public record Exposure(
      Money balance,
      Money inRound,
      Money unconfirmed,
      Money unfunded,
      Money onIssuer,
      Money subscribed) {
    /** That of an account which no offering bears on. */
    public Exposure(Money balance, Money inRound, Money unconfirmed, Money unfunded) {
      this(balance, inRound, unconfirmed, unfunded, Money.ZERO, Money.ZERO);
    }
  }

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
   * @param causes what else holds it, and lies with this payment alone
   * @param payers for an offering's proceeds, those of the known accounts that they came from
   */
  public record Waiting(
      String paymentId,
      @Nullable String accountId,
      Money amount,
      String iban,
      boolean blocked,
      boolean outdated,
      boolean frozen,
      Set<HoldReason> causes,
      Set<String> payers) {
    /** One without further causes. */
    public Waiting(
        String paymentId,
        @Nullable String accountId,
        Money amount,
        String iban,
        boolean blocked,
        boolean outdated,
        boolean frozen) {
      this(paymentId, accountId, amount, iban, blocked, outdated, frozen, Set.of(), Set.of());
    }

    /** Whether it sends on a dividend that the issuer has not paid in. */
    private boolean unfunded() {
      return causes.contains(HoldReason.UNFUNDED_DIVIDEND);
    }
  }

  /** By payment id; a payment that may leave is not among them. */
  public Map<String, HoldReason> decide() {
    var unshown = new Unshown();
    Set<String> doubtedPayments =
        doubts.stream().map(Doubt::paymentId).filter(Objects::nonNull).collect(toSet());
    boolean missing = unshown.missing().signum() > 0;
    Money room = bank == null ? Money.ZERO : lowerBalance(bank).minus(bank.filed());
    Map<String, HoldReason> held = new HashMap<>();
    for (Waiting payment : waiting) {
      HoldReason reason = cannotBeSent(payment);
      if (reason == null && bank != null) {
        if (bank.inUseElsewhere()) {
          reason = HoldReason.CUSTODIAN_IBAN_IN_USE;
        } else if (doubtedPayments.contains(payment.paymentId())) {
          reason = HoldReason.LINE_IN_SUSPENSE;
        } else if (payment.unfunded()) {
          reason = HoldReason.UNFUNDED_DIVIDEND;
        } else {
          reason =
              payment.payers().isEmpty()
                  ? unshown.holdOn(payment.accountId())
                  : unshown.holdOnProceeds(payment.payers());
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

  /** What must come to the bank before any payment of the market may leave; zero if nothing. */
  public Money missing() {
    return new Unshown().missing();
  }

  /** What the venue has taken out or given away beyond what it has earned and paid in. */
  public Money takenOutTooMuch() {
    return ledger
        .debit(LedgerAccount.FEES)
        .plus(ledger.debit(LedgerAccount.VENUE))
        .plus(ledger.debit(LedgerAccount.CORRECTIONS))
        .atLeastZero();
  }

  /**
   * The part of an account's cash that the bank has not shown; zero in a market without statements.
   */
  public Money unshown(String accountId) {
    return bank == null ? Money.ZERO : new Unshown().of(accountId);
  }

  /**
   * By account, what the venue has given away beyond its own money. The latest gifts are the ones
   * that it lacked.
   */
  public Map<String, Money> uncoveredGifts() {
    Map<String, Money> uncovered = new LinkedHashMap<>();
    Money lacking = ownMoney().negated();
    for (int i = 0; i < gifts.size() && lacking.signum() > 0; i++) {
      Money part = Collections.min(List.of(lacking, gifts.get(i).amount()));
      uncovered.put(gifts.get(i).accountId(), part);
      lacking = lacking.minus(part);
    }
    return uncovered;
  }

  /**
   * While the books and the bank differ, either may be the one that is out of date. Both may count
   * a duplicate that waits to be returned.
   */
  private Money lowerBalance(Bank known) {
    Money books =
        ledger
            .debit(LedgerAccount.BANK)
            .minus(
                Money.sum(
                    waiting.stream()
                        .filter(payment -> payment.causes().contains(HoldReason.POSSIBLE_DUPLICATE))
                        .map(Waiting::amount)));
    return books.isLessThan(known.balance()) ? books : known.balance();
  }

  private static @Nullable HoldReason cannotBeSent(Waiting payment) {
    if (payment.frozen()) {
      return HoldReason.ACCOUNT_FROZEN;
    } else if (payment.causes().contains(HoldReason.POSSIBLE_DUPLICATE)) {
      return HoldReason.POSSIBLE_DUPLICATE;
    } else if (payment.blocked()) {
      return HoldReason.IBAN_BLOCKED;
    } else if (payment.outdated()) {
      return HoldReason.IBAN_CHANGED;
    } else if (payment.causes().contains(HoldReason.IBAN_OF_ANOTHER_NAME)) {
      return HoldReason.IBAN_OF_ANOTHER_NAME;
    } else if (!Sepa.reaches(payment.iban())) {
      return HoldReason.OUTSIDE_SEPA;
    }
    return Sepa.LARGEST_AMOUNT.isLessThan(payment.amount()) ? HoldReason.TOO_LARGE_FOR_SEPA : null;
  }

  /** The money in accounts that the bank has not shown. */
  private final class Unshown {
    private final Map<String, Money> doubted = doubtedByAccount();
    private final Map<String, Money> uncovered = uncoveredGifts();

    /** Unfunded dividends that have left their accounts for payments, and are held there. */
    private final Map<String, Money> sentOn = waitingByAccount(Waiting::unfunded);

    private final Map<String, Money> kept = waitingByAccount(payment -> !payment.unfunded());

    Money of(String accountId) {
      Exposure account = accounts.get(accountId);
      return account == null
          ? Money.ZERO
          : account
              .unconfirmed()
              .plus(account.unfunded())
              .plus(account.onIssuer())
              .minus(sentOn.getOrDefault(accountId, Money.ZERO))
              .plus(doubted.getOrDefault(accountId, Money.ZERO))
              .plus(uncovered.getOrDefault(accountId, Money.ZERO));
    }

    @Nullable HoldReason holdOn(@Nullable String accountId) {
      Exposure account = accountId == null ? null : accounts.get(accountId);
      if (account == null || !cashOf(account).isLessThan(of(requireNonNull(accountId)))) {
        return null;
      } else if (doubted.containsKey(accountId)) {
        return HoldReason.LINE_IN_SUSPENSE;
      } else if (account.unconfirmed().signum() > 0) {
        return HoldReason.UNCONFIRMED_DEPOSIT;
      } else if (account.onIssuer().signum() > 0) {
        return HoldReason.ISSUER_DEBT;
      }
      return account.unfunded().signum() > 0
          ? HoldReason.UNFUNDED_DIVIDEND
          : HoldReason.UNCOVERED_CORRECTION;
    }

    /**
     * A payer's debt holds them only if the venue's own money does not cover it, as it does a fee.
     */
    @Nullable HoldReason holdOnProceeds(Set<String> payers) {
      boolean unshown = payers.stream().anyMatch(payer -> spent(payer).signum() > 0);
      return unshown || lacking(payers).signum() > 0 ? HoldReason.UNCONFIRMED_PROCEEDS : null;
    }

    /** What the bank has not shown, and the account no longer has. */
    private Money spent(String accountId) {
      return of(accountId)
          .minus(cashOf(requireNonNull(accounts.get(accountId))))
          .minus(kept.getOrDefault(accountId, Money.ZERO))
          .atLeastZero();
    }

    /**
     * What the books count as somebody's although the bank does not have it, and that holding one
     * account's payments does not keep in: it has been spent, or is owed. The venue's own money
     * goes against it.
     */
    Money missing() {
      return lacking(Set.of());
    }

    /**
     * Proceeds that are held keep their payers' share of it in. The same if these payers' were to
     * leave.
     */
    private Money lacking(Set<String> leaving) {
      if (bank == null) {
        return Money.ZERO;
      }
      Money missing = ledger.debit(LedgerAccount.BANK).minus(bank.balance()).atLeastZero();
      Money onIssuer = Money.ZERO;
      for (Map.Entry<String, Exposure> entry : accounts.entrySet()) {
        Exposure account = entry.getValue();
        Money spent = spent(entry.getKey());
        Money gone =
            spent
                .plus(account.balance().negated().atLeastZero())
                .minus(leaving.contains(entry.getKey()) ? Money.ZERO : account.subscribed())
                .atLeastZero();
        missing = missing.plus(gone);
        onIssuer = onIssuer.plus(Collections.min(List.of(gone, spent, account.onIssuer())));
      }
      // The issuer's debt is held against each of its creditors, and is missing only once.
      missing = missing.minus(onIssuer.minus(issuerDebt).atLeastZero());
      // An uncovered gift has been counted against its account.
      return missing.minus(ownMoney()).minus(Money.sum(uncovered.values().stream())).atLeastZero();
    }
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

  private Map<String, Money> waitingByAccount(Predicate<Waiting> which) {
    return waiting.stream()
        .filter(payment -> payment.accountId() != null && which.test(payment))
        .collect(
            toMap(payment -> requireNonNull(payment.accountId()), Waiting::amount, Money::plus));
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
}
