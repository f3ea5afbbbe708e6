package dev.uncross.plumbing.access;

import java.util.Optional;

/** Gets a session new tokens from the issuer. Only a service that signs people in has one. */
public interface Renewal {
  /**
   * Empty if the issuer refuses, which ends the session. While the issuer cannot be reached, the
   * tokens come back as they are.
   */
  Optional<SessionTokens> renew(SessionTokens stale);
}
