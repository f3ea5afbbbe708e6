package dev.uncross.audit;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.uncross.format.Receipt;
import dev.uncross.format.StoredEvent;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Checks that each receipt is the venue's, and that the journal has its event. */
final class ReceiptAudit {
  private static final String RULE = "receipt";

  private final Findings findings;
  private final Map<Long, List<Receipt>> unseen;

  ReceiptAudit(Findings findings, Verifier.Trust trust) {
    this.findings = findings;
    this.unseen =
        trust.receipts().stream()
            .filter(signed -> isGenuine(signed, trust.keys(), findings))
            .map(Receipt.Signed::receipt)
            .collect(groupingBy(Receipt::position, TreeMap::new, toList()));
  }

  void accept(StoredEvent stored, String hash) {
    for (Receipt receipt :
        requireNonNullElse(unseen.remove(stored.position()), List.<Receipt>of())) {
      if (!receipt.equals(Receipt.issuedFor(stored, hash))) {
        findings.add(
            RULE,
            "the event of a receipt",
            receipt.type() + " with hash " + receipt.hash(),
            stored.type() + " with hash " + hash);
      }
    }
  }

  void finish(long end) {
    unseen.forEach(
        (position, receipts) -> {
          findings.moveTo(position);
          findings.add(
              RULE,
              "the event of a receipt",
              receipts.get(0).type() + " with hash " + receipts.get(0).hash(),
              "a journal that lacks it, and ends at " + end);
        });
  }

  private static boolean isGenuine(Receipt.Signed signed, Set<String> keys, Findings findings) {
    findings.moveTo(signed.receipt().position());
    return findings.same(
        RULE,
        "whether the venue signed the receipt",
        true,
        signed.isValid() && (keys.isEmpty() || keys.contains(signed.publicKey())));
  }
}
