package dev.uncross.shared.offering;

import dev.uncross.shared.money.Price;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An offering's terms.
 *
 * @param guaranteed what each applicant gets before the rest is shared
 * @param minimum with less asked than this, it lapses
 * @param accountIds the only accounts that can apply; null if all can
 * @param announcement the one that has its documents
 */
public record Offer(
    OfferingKind kind,
    Price price,
    long quantity,
    Instant closesAt,
    long guaranteed,
    long minimum,
    @Nullable List<String> accountIds,
    @Nullable Integer announcement) {
  public boolean admits(String accountId) {
    return accountIds == null || accountIds.contains(accountId);
  }
}
