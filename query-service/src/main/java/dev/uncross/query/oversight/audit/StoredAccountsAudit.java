package dev.uncross.query.oversight.audit;

import static dev.uncross.query.oversight.audit.SnapshotAudit.RULE;

import dev.uncross.audit.Findings;
import dev.uncross.format.Chain;
import dev.uncross.format.Json;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.snapshot.AccountSnapshot;
import dev.uncross.plumbing.snapshot.SnapshotPart;
import dev.uncross.shared.account.AccountEvent;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.core.JacksonException;

/**
 * Holds the accounts that a command node has stored against a market's events: each must be there,
 * be recent enough, and be right in every field.
 */
final class StoredAccountsAudit {
  private final Findings findings;
  private final Map<String, Claim> unmatched = new HashMap<>();
  private final Map<String, AccountSnapshot> folded = new HashMap<>();

  /** The snapshot says that it has every event up to here. */
  private long completeTo;

  /** And that it has none after this. */
  private long latest;

  /** An entry, kept small. */
  private record Claim(long sequence, long digest) {}

  StoredAccountsAudit(List<SnapshotPart> parts, String marketId, Findings findings) {
    this.findings = findings;
    for (SnapshotPart part : parts) {
      try {
        for (SnapshotPart.Entry entry : part.unpack(SnapshotPart.Entry[].class)) {
          if (entry.account().state().marketId().equals(marketId)) {
            unmatched.put(
                entry.account().state().accountId(),
                new Claim(entry.sequence(), digest(entry.account())));
          }
        }
        completeTo = part.readTo();
        latest = part.position();
      } catch (JacksonException | UncheckedIOException e) {
        findings.add(
            RULE,
            "part " + part.part() + " of the stored accounts",
            "one that can be read",
            e.getMessage());
      }
    }
  }

  void accept(StoredEvent stored, AccountEvent event) {
    String accountId = event.accountId();
    Claim claim = unmatched.get(accountId);
    if (claim == null) {
      if (stored.position() <= completeTo) {
        findings.add(RULE, subject(accountId), "one that has this event", "none");
      }
      return;
    }
    AccountSnapshot account =
        AccountSnapshot.fold(folded.remove(accountId), event, stored.position());
    if (claim.sequence() != stored.sequence()) {
      folded.put(accountId, account);
      return;
    }
    unmatched.remove(accountId);
    if (claim.digest() != digest(account)) {
      findings.add(RULE, subject(accountId), Json.STORED.writeValueAsString(account), "another");
    }
  }

  /** All events up to the position have been accepted. */
  void finish(long position) {
    if (latest <= position) {
      unmatched.forEach(
          (accountId, claim) ->
              findings.add(
                  RULE,
                  subject(accountId),
                  "one after an event of that account",
                  "sequence number " + claim.sequence()));
    }
  }

  private static String subject(String accountId) {
    return "the stored state of account " + accountId;
  }

  private static long digest(AccountSnapshot account) {
    return ByteBuffer.wrap(Chain.sha256().digest(Json.STORED.writeValueAsBytes(account))).getLong();
  }
}
