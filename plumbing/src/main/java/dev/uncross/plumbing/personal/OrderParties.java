package dev.uncross.plumbing.personal;

import dev.uncross.plumbing.problem.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Who is behind an order, in the fields 3 to 6 of MiFID II RTS 24. They can be national ids, so
 * they are kept with the account's personal data.
 *
 * @param clientIdentificationCode an LEI or a national id
 * @param investmentDecisionWithinFirm the person or algorithm at the member that decided on it
 * @param executionWithinFirm the one that placed it, or {@code NORE} for the client
 * @param nonExecutingBroker the LEI of a member that passed it on
 */
public record OrderParties(
    @Nullable String clientIdentificationCode,
    @Nullable String investmentDecisionWithinFirm,
    @Nullable String executionWithinFirm,
    @Nullable String nonExecutingBroker) {
  public static final OrderParties NONE = new OrderParties(null, null, null, null);

  /** Where those of an order are kept. An account uses an order's id only once. */
  public static String refOfOrder(String marketId, String accountId, String orderId) {
    return "parties/" + marketId + "/" + accountId + "/" + orderId;
  }

  public static String refOfRefusal(String refusalId) {
    return "parties/" + refusalId;
  }

  /** Refuses what is no code of the regulation's. */
  public static @Nullable String code(String field, @Nullable String value) {
    if (value != null && !value.matches("[A-Za-z0-9][A-Za-z0-9#+._-]{0,49}")) {
      throw Refusal.invalid(field + " must be a code of 1 to 50 letters and digits.");
    }
    return value;
  }
}
