package dev.uncross.shared.account;

import dev.uncross.shared.ledger.LedgerAccount;

/** Why cash or certificates move in an account, and who is on the other side. */
public enum MovementKind {
  OPENING_HOLDING(LedgerAccount.ISSUER),
  DEPOSIT(LedgerAccount.DEPOSITS_AWAITED),
  DEPOSIT_REVERSED(LedgerAccount.DEPOSITS_AWAITED),
  WITHDRAWAL(LedgerAccount.PAYMENTS_UNDER_WAY),
  IDLE_CASH_RETURNED(LedgerAccount.PAYMENTS_UNDER_WAY),
  STANDARD_FEE(LedgerAccount.FEES),
  PURCHASE(LedgerAccount.CLEARING),
  SALE(LedgerAccount.CLEARING),
  TRANSFER_OUT(LedgerAccount.CLEARING),
  TRANSFER_IN(LedgerAccount.CLEARING),
  DIVIDEND(LedgerAccount.ISSUER),
  BANK_DEBIT_UNDONE(LedgerAccount.DEPOSITS_AWAITED),
  PAYMENT_CANCELLED(LedgerAccount.PAYMENTS_UNDER_WAY),
  PAYMENT_REJECTED(LedgerAccount.PAYMENTS_UNDER_WAY),
  PAYMENT_RETURNED(LedgerAccount.PAYMENTS_UNDER_WAY),
  PAYMENT_MADE(LedgerAccount.PAYMENTS_UNDER_WAY),
  CASH_CORRECTION(LedgerAccount.CORRECTIONS),
  HOLDING_CORRECTION(LedgerAccount.ISSUER),
  TRANSFER_REVERSED(LedgerAccount.CLEARING),
  DIVIDEND_CANCELLED(LedgerAccount.ISSUER),
  DIVIDEND_PAID_OUT(LedgerAccount.PAYMENTS_UNDER_WAY),
  PURCHASE_REVOKED(LedgerAccount.CLEARING),
  SALE_REVOKED(LedgerAccount.CLEARING),
  SUBSCRIPTION(LedgerAccount.ISSUER),
  BUY_BACK(LedgerAccount.ISSUER),
  SUBSCRIPTION_REVOKED(LedgerAccount.ISSUER),
  BUY_BACK_REVOKED(LedgerAccount.ISSUER);

  private final LedgerAccount otherSide;

  MovementKind(LedgerAccount otherSide) {
    this.otherSide = otherSide;
  }

  /** Where an account's cash and certificates come from, or go to. */
  public LedgerAccount otherSide() {
    return otherSide;
  }

  /** Whether other accounts have its opposite, so that the market as a whole gains nothing. */
  public boolean isBetweenAccounts() {
    return otherSide == LedgerAccount.CLEARING;
  }

  /** Whether it counts towards a year's dividends. */
  public boolean isDividend() {
    return this == DIVIDEND || this == DIVIDEND_CANCELLED;
  }
}
