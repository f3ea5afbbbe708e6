package dev.uncross.plumbing.access;

import java.security.interfaces.RSAPublicKey;

/**
 * The key of a sandbox's own tokens. They count beside an issuer's, and are read by the default
 * settings. A real venue has no such bean.
 */
public record OwnKey(RSAPublicKey key) {
  /** The {@code iss} of those tokens. */
  public static final String ISSUER = "uncross";
}
