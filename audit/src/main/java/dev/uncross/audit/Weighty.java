package dev.uncross.audit;

import static java.util.stream.Collectors.toMap;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.bank.BankEvent;
import dev.uncross.shared.event.Event;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The events that an operator cannot cause alone while approvals are on. */
final class Weighty {
  private static final Set<String> TYPES =
      Set.of(
          "AccountMoved",
          "ApplicationMade",
          "CashCorrected",
          "CashDeposited",
          "CashWithdrawn",
          "CertificatesTransferred",
          "ContraIbanChanged",
          "CustodianIbanChanged",
          "DepositConfirmed",
          "DividendCancelled",
          "DividendDeclared",
          "HoldingCorrected",
          "IssuedCertificatesSet",
          "OfferingCancelled",
          "OfferingClosed",
          "OfferingOpened",
          "OfferingRevoked",
          "OrderLimitsSet",
          "OrderPlaced",
          "RoundRevoked",
          "RoundStarted",
          "RuleChangeAnnounced",
          "TransferReversed");

  /**
   * By the name of a use case, the one event that says what it is. A star marks those that can
   * store none or several.
   */
  private static final Map<String, String> HEADLINES =
      Stream.of(
              "CancellingDividend DividendCancelled",
              "ChangingCustodianIban CustodianIbanChanged*",
              "ChangingIban ContraIbanChanged*",
              "ChangingRules RuleChangeAnnounced",
              "CorrectingCash CASH_CORRECTION",
              "CorrectingHolding HoldingCorrected",
              "DeclaringDividend DividendDeclared",
              "Depositing CashDeposited",
              "FilingPayments PayoutFileCreated",
              "ImportingOrders OrderPlaced*",
              "ImportingRegister AccountOpened*",
              "ImportingStatements StatementImported*",
              "MovingAccount AccountMoved*",
              "MovingAllAccounts AccountMoved*",
              "OpeningAccount AccountOpened",
              "PlacingOrder OrderPlaced",
              "PlacingOrders OrderPlaced*",
              "ReplacingOrder OrderPlaced",
              "ReversingDeposit DEPOSIT_REVERSED",
              "ReversingTransfer TransferReversed",
              "RunningRound RoundStarted",
              "SettingIssuedCertificates IssuedCertificatesSet*",
              "SettingOrderLimits OrderLimitsSet*",
              "Transferring CertificatesTransferred",
              "Withdrawing CashWithdrawn")
          .map(pair -> pair.split(" ", 2))
          .collect(toMap(pair -> pair[0], pair -> pair[1]));

  private Weighty() {}

  static boolean is(String type, Event event) {
    return TYPES.contains(type)
        || (event instanceof BankEvent && !(event instanceof BankEvent.LineDetailsErased))
        || (event instanceof AccountEvent.AccountOpened opened && opened.certificates() > 0);
  }

  /**
   * Empty for one that works on the bank's lines or payments, and so has several kinds of events.
   */
  static Optional<String> headlineOf(String useCase) {
    return Optional.ofNullable(HEADLINES.get(useCase));
  }

  /** Empty for an event that only goes with others. */
  static Optional<String> headlineOf(String type, Event event) {
    if (!is(type, event)
        || (event instanceof AccountEvent.CashDeposited deposit && deposit.lineId() != null)) {
      return Optional.empty();
    }
    String name = event instanceof AccountEvent.CashCorrected cash ? cash.cause().name() : type;
    return Optional.of(name)
        .filter(known -> HEADLINES.containsValue(known) || HEADLINES.containsValue(known + "*"));
  }
}
