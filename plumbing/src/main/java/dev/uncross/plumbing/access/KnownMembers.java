package dev.uncross.plumbing.access;

import java.util.Optional;

/**
 * Knows without a query which member an account is with. It has its own node's writes at once, and
 * those of others within seconds.
 */
public interface KnownMembers {
  /** Empty if it cannot say. */
  Optional<String> memberOf(String marketId, String accountId);
}
