package dev.uncross.shared.bank;

import java.util.Map;
import java.util.stream.Stream;

/** The ISO 20022 codes with which a bank rejects or returns a payment. */
public final class BankReasons {
  /** The fault lies with the payee's bank account, so another payment to it would fail too. */
  private static final Map<String, String> OF_THE_PAYEE =
      Map.ofEntries(
          Map.entry("AC01", "The account number is wrong"),
          Map.entry("AC03", "The payee's account number is wrong"),
          Map.entry("AC04", "The account is closed"),
          Map.entry("AC06", "The account is blocked"),
          Map.entry("AC07", "The payee's account is closed"),
          Map.entry("AC14", "The payee's account is of a type that cannot be paid to"),
          Map.entry("AG01", "The account may not receive this payment"),
          Map.entry("BE01", "The name does not belong to the account"),
          Map.entry("BE06", "The bank does not know the payee"),
          Map.entry("CNOR", "The payee's bank cannot be reached through SEPA"),
          Map.entry("MD07", "The payee has died"),
          Map.entry("MS02", "The payee refused it"),
          Map.entry("RC01", "The bank identifier is wrong"));

  private static final Map<String, String> DUPLICATES =
      Map.of(
          "AM05", "The bank has had it before",
          "DUPL", "The bank has had it before",
          "DU01", "The bank has had this file before",
          "DU02", "The bank has had this batch before",
          "DU04", "The bank has had this payment before");

  private static final Map<String, String> OTHERS =
      Map.ofEntries(
          Map.entry("AC02", "The payer's account number is wrong"),
          Map.entry("AG02", "The bank operation code is wrong"),
          Map.entry("AM02", "The amount is above what is allowed"),
          Map.entry("AM04", "The payer's account holds too little"),
          Map.entry("BE04", "The payee's address is missing"),
          Map.entry("CUST", "The payer asked for it back"),
          Map.entry("DT01", "The date is not valid"),
          Map.entry("ED05", "Settlement between the banks failed"),
          Map.entry("FF01", "The file's format is not valid"),
          Map.entry("FOCR", "It was recalled"),
          Map.entry("FRAD", "It was recalled as fraudulent"),
          Map.entry("MS03", "The bank gave no reason"),
          Map.entry("RR01", "The law requires the payer's account or identification"),
          Map.entry("RR02", "The law requires the payer's name or address"),
          Map.entry("RR03", "The law requires the payee's name or address"),
          Map.entry("RR04", "The bank refused it on a legal ground"),
          Map.entry("TM01", "It came after the bank's cut-off time"));

  private BankReasons() {}

  /** As in "The account is closed (AC04)". */
  public static String inWords(String code) {
    return Stream.of(OF_THE_PAYEE, DUPLICATES, OTHERS)
        .filter(reasons -> reasons.containsKey(code))
        .map(reasons -> reasons.get(code) + " (" + code + ")")
        .findFirst()
        .orElse("The bank's reason is " + code);
  }

  public static boolean liesWithThePayee(String code) {
    return OF_THE_PAYEE.containsKey(code);
  }

  /** Such a rejection is of the second copy: the first may well be paid. */
  public static boolean meansSentTwice(String code) {
    return DUPLICATES.containsKey(code);
  }
}
