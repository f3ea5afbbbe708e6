package dev.uncross.audit;

import dev.uncross.shared.offering.AllotmentEvent;
import dev.uncross.shared.offering.Offer;
import dev.uncross.shared.offering.OfferingEvent;
import dev.uncross.shared.offering.OfferingKind;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The audit's own picture of an offering. */
final class AuditedOffering {
  final int number;
  final Offer offer;
  Instant closesAt;

  /** The applications that stand, the earliest first. */
  final Map<String, Long> asked = new LinkedHashMap<>();

  OfferingEvent.@Nullable Outcome outcome;
  OfferingEvent.@Nullable OfferingAllotted allotted;
  List<AllotmentEvent.Allotment> allotments = List.of();
  int plannedChunks;

  /** How far its last outcome has come. */
  int doneChunks;

  /** Those of the chunk at hand that have yet to reach their accounts. */
  final Deque<AllotmentEvent.Allotment> next = new ArrayDeque<>();

  /** The issuer's, and in no payment. */
  BigDecimal balance = BigDecimal.ZERO;

  AuditedOffering(OfferingEvent.OfferingOpened opened) {
    this.number = opened.offering();
    this.offer = opened.offer();
    this.closesAt = offer.closesAt();
  }

  boolean isIssue() {
    return offer.kind() == OfferingKind.ISSUE;
  }

  BigDecimal amount(long quantity) {
    return Sums.amount(quantity, offer.price().cents());
  }

  List<AllotmentEvent.Allotment> chunk(int chunk) {
    return allotments.subList((chunk - 1) * 500, Math.min(allotments.size(), chunk * 500));
  }

  boolean lacksFunds() {
    return !isIssue()
        && balance.compareTo(amount(Math.min(AllotmentByDefinition.sum(asked), offer.quantity())))
            < 0;
  }
}
