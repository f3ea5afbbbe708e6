package dev.uncross.shared.bank;

import org.jspecify.annotations.Nullable;

/**
 * Where a suspended line probably belongs, in the terms of an assignment.
 *
 * @param depositId the deposit booked by hand that it seems to be
 */
public record LikelyMatch(Resolution to, String id, @Nullable String depositId) {
  public static LikelyMatch of(Resolution to, String id) {
    return new LikelyMatch(to, id, null);
  }
}
