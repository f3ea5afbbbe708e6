package dev.uncross.shared.bank;

/** Why a waiting payment does not go into a file. The first that applies is given. */
public enum HoldReason {
  ACCOUNT_FROZEN("The account that the money is from is frozen."),
  POSSIBLE_DUPLICATE(
      "The line that it returns may have been booked before. A later statement will tell."),
  IBAN_BLOCKED("The bank refused a payment to this IBAN. Set the account's IBAN again."),
  IBAN_CHANGED("The account has another contra IBAN now. Cancel the payment."),
  IBAN_OF_ANOTHER_NAME(
      "The contra IBAN is that of the first payer, whose name is not the holder's, and this is more than came from there. Check the IBAN with the holder, and set it."),
  OUTSIDE_SEPA("SEPA does not reach this IBAN. Pay it by hand, and assign the debit."),
  TOO_LARGE_FOR_SEPA("SEPA cannot carry this amount. Pay it by hand, and assign the debit."),
  CUSTODIAN_IBAN_IN_USE("Another market has the custodian's account."),
  LINE_IN_SUSPENSE(
      "A debit in suspense, or one that the bank has reported, may be this payment or may take its money back."),
  UNCONFIRMED_DEPOSIT("It needs a deposit that no statement shows yet."),
  UNFUNDED_DIVIDEND("It needs a dividend that the issuer has not funded yet."),
  ISSUER_DEBT("It needs money of an offering that the issuer owes, and has not paid in yet."),
  UNCONFIRMED_PROCEEDS("Part of it was paid with money that no statement shows yet."),
  UNCOVERED_CORRECTION(
      "It needs money that the venue gave the account, and does not have at the bank."),
  MONEY_MISSING(
      "Money that the bank does not have has been spent, and the venue's own does not cover it. Look at the debits in suspense, and at what accounts owe."),
  BANK_BALANCE("The last balance, less the payments already filed, does not cover it.");

  private final String words;

  HoldReason(String words) {
    this.words = words;
  }

  public String words() {
    return words;
  }
}
