package dev.uncross.plumbing.access;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The {@code role} claim of a token. */
public enum Role {
  /** Runs the venue. */
  OPERATOR,
  /** A broker, for its own participants. */
  MEMBER,
  /** The holder of one account. */
  PARTICIPANT,
  /** Reads everything, and changes nothing but its own reviews. */
  COMPLIANCE,
  /** Somebody whose token has no role: the participant of the accounts that are linked to it. */
  PERSON,
  /**
   * The company whose certificates one market trades. It sees who holds them, and no order or
   * money.
   */
  ISSUER;

  public static Optional<Role> ofClaim(@Nullable String claim) {
    return Arrays.stream(values()).filter(role -> role.toString().equals(claim)).findFirst();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
