package dev.uncross.shared.approval;

import dev.uncross.shared.money.Money;
import java.util.List;

/**
 * What a proposed write would store, without personal data. The events that follow its approval
 * must come to the same.
 *
 * @param parts by the name of their type
 * @param digest of each event's accounts, amounts and terms
 */
public record Intent(List<Part> parts, String digest) {
  /** So many events of one type, with the sums of their euros and certificates. */
  public record Part(String type, int events, Money amount, long certificates) {}

  public int eventCount() {
    return parts.stream().mapToInt(Part::events).sum();
  }
}
