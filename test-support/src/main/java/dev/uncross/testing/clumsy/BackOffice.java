package dev.uncross.testing.clumsy;

import dev.uncross.shared.auction.Side;
import dev.uncross.shared.bank.HoldReason;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One market as its operator works it. A method that answers whether it was accepted may be refused
 * under the rules; any other refusal fails the test.
 */
public interface BackOffice {
  record WaitingLine(String lineId, Money amount, String text) {}

  /** One that is due at once. Without {@code recordAt} it is recorded at once too. */
  record Dividend(
      Price perCertificate,
      BigDecimal withholdingRate,
      boolean whenFunded,
      boolean payOut,
      @Nullable Instant recordAt) {}

  record Transfer(String paymentId, Money amount, String iban) {}

  record PayoutFile(int number, String messageId, List<Transfer> transfers) {}

  record Holding(Money balance, long certificates) {}

  /**
   * What an account's executions came to, less the revoked ones; the fees are included in the cash.
   */
  record Trades(Money cash, long certificates, Money fees) {
    public static final Trades NONE = new Trades(Money.ZERO, 0, Money.ZERO);

    public Trades plus(Trades other) {
      return new Trades(
          cash.plus(other.cash), certificates + other.certificates, fees.plus(other.fees));
    }
  }

  String custodianIban();

  void moveTo(Instant time);

  void open(String accountId, @Nullable String iban, long certificates);

  String deposit(String accountId, Money amount, String iban);

  boolean withdraw(String accountId, Money amount);

  boolean order(String accountId, Side side, long quantity, Price limit);

  void importStatement(String camt053);

  void importReport(String pain002);

  /** Empty if nothing may leave. */
  Optional<PayoutFile> makeFile();

  List<WaitingLine> suspense();

  boolean assign(String lineId, Resolution to, @Nullable String id);

  /** Returns the payment's id. */
  String sendBack(String lineId);

  void cancelPayment(String paymentId);

  void setFrozen(String accountId, boolean frozen);

  boolean revoke(int round);

  /** The number of the last round that has been held. */
  int lastRound();

  /** Returns the change's id. */
  String announceTransferFee(Money fee, LocalDate from);

  void withdrawRuleChange(String ruleChangeId);

  void reopen(String lineId);

  void reverseDeposit(String accountId, String depositId);

  void setIban(String accountId, String iban);

  /** Empty if it is refused, and otherwise its number. */
  Optional<Integer> declareDividend(Dividend dividend);

  void cancelDividend(int number);

  /** Empty if it is refused, and otherwise its invoice's number. */
  Optional<Long> transfer(String from, String to, long quantity);

  /** The same with cash, and without a fee. */
  Optional<Long> bequeath(String from, String to, long quantity, Money cash);

  boolean reverseTransfer(long invoiceNumber);

  void correctCash(String accountId, Money amount);

  Holding holding(String accountId);

  Trades trades(String accountId);

  /** Each waiting payment that may not leave, with the reason. */
  Map<String, HoldReason> held();

  /** Fails unless the service that decides and the one that reports have the same figures. */
  void assertServicesAgree();

  /** What is wrong with books that should be in order, with this much at the bank. */
  List<String> complaints(Money bankBalance);
}
