package dev.uncross.command.account.state;

import dev.uncross.command.machinery.input.Identifiers;
import java.security.SecureRandom;

/** The reference that a participant quotes with a payment: an ISO 11649 creditor reference. */
public final class PaymentReferences {
  /** Without the letters that are mistaken for digits. */
  private static final String ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";

  private static final SecureRandom RANDOM = new SecureRandom();
  private static final int LENGTH = 12;

  private PaymentReferences() {}

  /**
   * Not to be guessed: whoever first pays with it fixes the contra IBAN of an account that has
   * none.
   */
  static String create() {
    byte[] bytes = new byte[LENGTH];
    RANDOM.nextBytes(bytes);
    var body = new StringBuilder();
    for (int i = 0; i < LENGTH; i++) {
      body.append(ALPHABET.charAt(bytes[i] & 31));
    }
    int check = 98 - Identifiers.mod97(body + "RF00");
    return (check < 10 ? "RF0" : "RF") + check + body;
  }
}
