package dev.uncross.shared.bank;

import static java.util.stream.Collectors.toUnmodifiableMap;

import java.util.Map;
import java.util.stream.Stream;

/**
 * The ISO 20022 codes with which a bank rejects or returns a payment (ExternalStatusReason1Code).
 * The list has many more. One is here only if it says for certain that the bank will not pay.
 */
public final class BankReasons {
  /** The reason is in words, and has no code of its own. */
  public static final String IN_WORDS = "NARR";

  /** Banks use it where the law keeps them from naming the reason. */
  public static final String NOT_SPECIFIED = "MS03";

  /** The fault lies with the payee's bank account, so another payment to it would fail too. */
  private static final Map<String, String> OF_THE_PAYEE =
      table(
          """
      AC01 The account number is wrong
      AC03 The payee's account number is wrong
      AC04 The account is closed
      AC06 The account is blocked
      AC07 The payee's account is closed
      AC14 The payee's account is of a type that cannot be paid to
      AG01 The account may not receive this payment
      BE01 The name does not belong to the account
      BE06 The bank does not know the payee
      CNOR The payee's bank cannot be reached through SEPA
      MD07 The payee has died
      MS02 The payee refused it
      RC01 The bank identifier is wrong
      RC04 The identifier of the payee's bank is wrong
      RC07 The BIC of the payee's bank is wrong
      UCRD The payee is unknown""");

  private static final Map<String, String> OTHERS =
      table(
          """
      AC02 The payer's account number is wrong
      AC05 The payer's account is closed
      AG02 The bank operation code is wrong
      AG03 The account does not allow this kind of payment
      AG07 The payer's account cannot be debited
      AM01 The amount is zero
      AM02 The amount is above what is allowed
      AM03 The currency is not allowed
      AM04 The payer's account holds too little
      AM10 The amounts do not add up to the file's total
      AM12 The amount is not valid
      AM13 The amount is above the clearing system's limit
      AM14 The amount is above the limit agreed with the bank
      AM16 The file's total is wrong
      AM17 The batch's total is wrong
      AM18 The number of payments is wrong
      AM21 The amount is above the limit agreed with the bank
      BE04 The payee's address is missing
      BE07 The payer's address is missing
      BE22 The payee's name is missing
      CH03 The execution date is too far ahead
      CH04 The execution date is too long ago
      CUST The payer asked for it back
      DNOR The payer's bank cannot be reached through SEPA
      DS02 An authorised user cancelled it at the bank
      DT01 The date is not valid
      DT03 The date is not a banking day
      ED05 Settlement between the banks failed
      FF01 The file's format is not valid
      FF02 The file has a syntax error
      FOCR It was recalled
      FRAD It was recalled as fraudulent
      MS03 The bank gave no reason
      RR01 The law requires the payer's account or identification
      RR02 The law requires the payer's name or address
      RR03 The law requires the payee's name or address
      RR04 The bank refused it on a legal ground
      RR10 It has characters that the bank does not take
      TM01 It came after the bank's cut-off time""");

  private static final Map<String, String> DUPLICATES =
      table(
          """
      AM05 The bank has had it before
      DUPL The bank has had it before
      DU01 The bank has had this file before
      DU02 The bank has had this batch before
      DU03 The bank has had this payment before
      DU04 The bank has had this payment before
      DU05 The bank has had this instruction before
      RF01 The payment's reference is not unique""");

  private BankReasons() {}

  /** As in "The account is closed (AC04)". */
  public static String inWords(String code) {
    return Stream.of(OF_THE_PAYEE, DUPLICATES, OTHERS)
        .filter(reasons -> reasons.containsKey(code))
        .map(reasons -> reasons.get(code) + " (" + code + ")")
        .findFirst()
        .orElse("The bank's reason is " + code);
  }

  /** Whether a payment that is rejected with this code will certainly not be made. */
  public static boolean isFinal(String code) {
    return OF_THE_PAYEE.containsKey(code) || OTHERS.containsKey(code);
  }

  public static boolean liesWithThePayee(String code) {
    return OF_THE_PAYEE.containsKey(code);
  }

  /** Such a rejection is of the second copy: the first may well be paid. */
  public static boolean meansSentTwice(String code) {
    return DUPLICATES.containsKey(code);
  }

  private static Map<String, String> table(String lines) {
    return lines
        .lines()
        .collect(toUnmodifiableMap(line -> line.substring(0, 4), line -> line.substring(5)));
  }
}
