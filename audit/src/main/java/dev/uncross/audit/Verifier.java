package dev.uncross.audit;

import dev.uncross.format.Chain;
import dev.uncross.format.Link;
import dev.uncross.format.Receipt;
import dev.uncross.format.Signatures;
import dev.uncross.format.StoredEvent;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.OrderRefused;
import dev.uncross.shared.approval.ApprovalEvent;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.Checkpoint;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import dev.uncross.shared.market.MarketEvent.RoundSettled;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.MarketEvent.RuleChangeWithdrawn;
import dev.uncross.shared.member.MemberEvent;
import dev.uncross.shared.venue.VenueEvent.AlertReviewed;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Checks a journal one event at a time: the chain, the checkpoints and each market's rules. Its
 * memory follows the number of accounts, bank lines and payments, and not that of orders or rounds.
 */
public final class Verifier {
  private final Findings findings = new Findings();
  private final ApprovalAudit approvals = new ApprovalAudit(findings);
  private final ApprovedWriteAudit approvedWrites = new ApprovedWriteAudit(findings);
  private final MemberAudit members = new MemberAudit(findings);
  private final ActorAudit actors = new ActorAudit(findings, members);
  private final TimeAudit time;
  private final ReceiptAudit receipts;

  /**
   * The last sequence number of each stream that is not an account's, and can have a second event.
   */
  private final Map<String, Long> sequences = new HashMap<>();

  /**
   * The latest of each type so far. A later revision can come with stricter rules, so none may go
   * back.
   */
  private final Map<String, Integer> revisions = new HashMap<>();

  private final Trust trust;
  private final Predicate<String> auditsMarket;
  private final Map<String, MarketAudit> markets = new TreeMap<>();
  private final Set<String> signingKeys = new LinkedHashSet<>();
  private final Set<Link> unseenLinks;
  private final Chain chain = new Chain(Chain.ORIGIN);
  private long position;
  private long events;
  private long signedUpTo;

  /**
   * What the verifier knows from outside the journal.
   *
   * @param keys the venue's public keys; if empty, whichever key a checkpoint names is accepted
   * @param links checkpoints that were published, and must therefore be in the journal
   * @param receipts those that holders kept, whose events must be in it too
   * @param skew how far an event's time may be before that of an earlier one
   */
  public record Trust(
      Set<String> keys, Set<Link> links, List<Receipt.Signed> receipts, Duration skew) {
    public static final Duration SKEW = Duration.ofMinutes(5);

    public Trust(Set<String> keys, Set<Link> links) {
      this(keys, links, List.of(), SKEW);
    }
  }

  /**
   * The chain and the checkpoints are checked for all markets, the rules for those that are asked.
   */
  public Verifier(Trust trust, Predicate<String> auditsMarket) {
    this.trust = trust;
    this.auditsMarket = auditsMarket;
    this.time = new TimeAudit(findings, trust.skew());
    this.receipts = new ReceiptAudit(findings, trust);
    this.unseenLinks = new HashSet<>(trust.links());
  }

  public void accept(StoredEvent stored, String hash) {
    Link before = end();
    accept(before, stored, hash, chain.add(stored));
  }

  /** For a caller that has worked out the hash from the one recorded before it. */
  void accept(StoredEvent stored, String hash, String computed) {
    accept(end(), stored, hash, computed);
  }

  private void accept(Link before, StoredEvent stored, String hash, String computed) {
    events++;
    findings.moveTo(stored.position());
    findings.same("chain", "the next position", position + 1, stored.position());
    findings.same("chain", "the event's hash", computed, hash);
    // Carry on from the recorded hash, so that one break is one finding.
    chain.continueFrom(hash);
    position = stored.position();
    if (!unseenLinks.isEmpty()) {
      unseenLinks.remove(end());
    }
    try {
      receipts.accept(stored, hash);
      check(stored, stored.decode(), before);
    } catch (RuntimeException e) {
      findings.add(
          "format",
          stored.type() + " in " + stored.stream(),
          "an event that fits what went before",
          e.getMessage());
    }
  }

  /** Reports a line that is not an event at all. */
  void reject(long line, String why) {
    findings.moveTo(position + 1);
    findings.add("format", "line " + line, "an exported event", why);
  }

  public long position() {
    return position;
  }

  /** The last event so far. */
  public Link end() {
    return new Link(position, chain.head());
  }

  public Verification finish() {
    findings.moveTo(position);
    if (events == 0) {
      findings.add("chain", "the journal", "at least one event", "none");
    }
    for (MarketAudit market : markets.values()) {
      findings.moveTo(position);
      market.finish(time.longAgo());
    }
    findings.moveTo(position);
    approvedWrites.finish();
    receipts.finish(position);
    for (Link missing : unseenLinks) {
      findings.moveTo(missing.position());
      findings.add(
          "checkpoint",
          "a known checkpoint",
          missing,
          missing.position() > position
              ? "a journal that ends at " + position
              : "another hash: history was rewritten");
    }
    return new Verification(
        findings.count() == 0,
        events,
        markets.values().stream().mapToLong(MarketAudit::rounds).sum(),
        findings.listed(),
        findings.count(),
        end().toString(),
        signedUpTo,
        List.copyOf(signingKeys),
        markets.values().stream().flatMap(market -> market.onTrust.totals().stream()).toList(),
        findings.where(false).listed());
  }

  /** For whoever has more to compare. */
  public Findings findings() {
    return findings;
  }

  /** A market at the last event so far. */
  public Optional<Expected> expected(String marketId) {
    return Optional.ofNullable(markets.get(marketId)).map(MarketAudit::expected);
  }

  private void check(StoredEvent stored, Event event, Link before) {
    findings.same("format", "the stream", event.stream(), stored.stream());
    checkSequence(stored, event);
    int latest = revisions.merge(stored.type(), stored.revision(), Math::max);
    findings.same(
        "format", "the revision, since an earlier event had it", latest, stored.revision());
    time.accept(event.at());
    String marketId = Streams.marketOf(event.stream());
    MarketAudit market = marketId == null ? null : markets.get(marketId);
    if (marketId == null || auditsMarket.test(marketId)) {
      actors.accept(stored, event, market);
    }
    approvedWrites.accept(stored, event);
    if (event instanceof RoundSettled settled) {
      checkSignature(settled, before);
    } else if (event instanceof ApprovalEvent approval) {
      approvals
          .accept(approval, stored.actor())
          .ifPresent(proposed -> approvedWrites.begin(proposed, approval, stored.actor()));
    } else if (event instanceof MemberEvent member) {
      members.accept(member);
    } else if (event instanceof RuleChangeAnnounced notice) {
      members.announce(notice);
    } else if (event instanceof RuleChangeWithdrawn withdrawn) {
      members.withdraw(withdrawn);
    }
    if (marketId == null || !auditsMarket.test(marketId)) {
      return;
    }
    if (market != null) {
      market.accept(event, stored.sequence(), stored.revision());
    } else if (event instanceof MarketCreated created) {
      markets.put(marketId, new MarketAudit(created, members, findings, trust.skew()));
    } else {
      findings.add(
          "format", "the first event of market " + marketId, "MarketCreated", stored.type());
    }
  }

  private void checkSequence(StoredEvent stored, Event event) {
    if (!(event instanceof AccountEvent)) {
      Long before =
          event instanceof OrderRefused || event instanceof AlertReviewed
              ? null
              : sequences.put(stored.stream(), stored.sequence());
      findings.same(
          "chain", "the sequence number", before == null ? 0 : before + 1, stored.sequence());
    }
  }

  private void checkSignature(RoundSettled settled, Link before) {
    Checkpoint checkpoint = settled.checkpoint();
    String subject = "the checkpoint of round " + settled.roundId();
    if (!findings.same(
        "checkpoint", subject, before, new Link(checkpoint.position(), checkpoint.hash()))) {
      return;
    }
    if (!Signatures.isSigned(settled.marketId(), settled.round(), checkpoint)) {
      findings.add("checkpoint", subject, "a valid signature", checkpoint.signature());
    } else if (!trust.keys().isEmpty() && !trust.keys().contains(checkpoint.publicKey())) {
      findings.add(
          "checkpoint",
          subject,
          "a signature by one of the venue's keys",
          "one by " + checkpoint.publicKey());
    } else {
      signedUpTo = checkpoint.position();
      signingKeys.add(checkpoint.publicKey());
    }
  }
}
