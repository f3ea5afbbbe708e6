package dev.uncross.query.oversight.audit;

import static java.util.stream.Collectors.joining;

import dev.uncross.audit.Verification;
import dev.uncross.audit.Verifier;
import dev.uncross.format.Link;
import dev.uncross.format.Pem;
import dev.uncross.format.Signatures;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.keys.CheckpointKeys;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.account.invoice.InvoiceQueries;
import dev.uncross.query.machinery.projection.ReadModels;
import dev.uncross.shared.event.Streams;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** Verification of the live journal, and what it takes to do that offline. */
@Component
public class AuditQueries {
  private final JournalReader journal;
  private final ReadModels readModels;
  private final CheckpointKeys keys;
  private final JdbcOperations jdbc;
  private final InvoiceQueries invoices;

  /** Fails at start-up if there are no keys to trust. */
  AuditQueries(
      JournalReader journal,
      ReadModels readModels,
      CheckpointKeys keys,
      JdbcOperations jdbc,
      InvoiceQueries invoices) {
    this.invoices = invoices;
    this.journal = journal;
    this.readModels = readModels;
    this.keys = keys;
    this.jdbc = jdbc;
    keys.trusted();
  }

  /** One at a time, since each holds a whole market in memory. */
  public synchronized Verification verification(String marketId, @Nullable String checkpoint) {
    if (journal.first(Streams.market(marketId)).isEmpty() && !isShown(marketId)) {
      throw Refusal.notFound("Market " + marketId);
    }
    Set<Link> known = checkpoint == null ? Set.of() : Set.of(linkOf(checkpoint));
    var verifier = new Verifier(new Verifier.Trust(keys.trusted(), known), marketId::equals);
    // Most of it outside the snapshot below, which holds up the database's cleaning while it lasts.
    long early = readModels.position();
    journal.readChain(0, early, verifier::accept);
    long shown =
        readModels.atOneMoment(
            position -> {
              journal.readChain(early, position, verifier::accept);
              verifier.findings().moveTo(position);
              verifier
                  .findings()
                  .same(
                      "chain",
                      "the last event that the read models show",
                      position,
                      verifier.position());
              verifier
                  .expected(marketId)
                  .ifPresent(
                      market ->
                          new ReadModelAudit(jdbc, marketId, market, verifier.findings())
                              .compare(paging -> invoices.marketInvoices(marketId, paging)));
              return position;
            });
    Link head = journal.headLink();
    journal.readChain(Math.max(early, shown), head.position(), verifier::accept);
    verifier.findings().same("chain", "the journal's head", head, verifier.end());
    // A journal that is not sound may not fold.
    if (verifier.findings().count() == 0) {
      new SnapshotAudit(jdbc, marketId, verifier.findings()).compare(journal, shown);
    }
    return verifier.finish();
  }

  /**
   * Of the journal as it ended at a position between two appends. The read models are today's, and
   * play no part.
   */
  synchronized Verification verificationAt(String marketId, long position) {
    var verifier = new Verifier(new Verifier.Trust(keys.trusted(), Set.of()), marketId::equals);
    journal.readChain(0, position, verifier::accept);
    return verifier.finish();
  }

  private boolean isShown(String marketId) {
    return !jdbc.queryForList("select 1 from query.market where market_id = ?", marketId).isEmpty();
  }

  private static Link linkOf(String checkpoint) {
    try {
      return Link.parse(checkpoint);
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid(String.valueOf(e.getMessage()));
    }
  }

  /** As PEM, oldest first. */
  public String publicKeys() {
    return keys.trusted().stream()
        .map(key -> Pem.of(Pem.publicKey(Signatures.ALGORITHM, key)))
        .collect(joining());
  }
}
