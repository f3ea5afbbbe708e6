package dev.uncross.plumbing.personal;

import dev.uncross.plumbing.id.Ids;
import java.time.Duration;
import java.time.Instant;

/**
 * An e-mail address.
 *
 * @param id new each time that an address is given, so that a refusal or a confirming link belongs
 *     to that one time
 */
public record Email(String address, String id) {
  public static Email of(String address) {
    return new Email(address, Ids.compact());
  }

  /** Enough for its owner to know it by, and too little for a stranger to write to. */
  public String masked() {
    return address.charAt(0) + "…" + address.substring(address.lastIndexOf('@'));
  }

  /**
   * One that a holder has given, and that counts once the link sent to it has been used.
   *
   * @param attempt how many were given in a row, each within a day of the one before
   */
  public record Unconfirmed(Email email, Instant givenAt, int attempt) {
    public Instant expiresAt() {
      return givenAt.plus(Duration.ofDays(7));
    }
  }
}
