package dev.uncross.query.oversight.audit;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.uncross.audit.Verification;
import dev.uncross.audit.Verifier;
import dev.uncross.format.Chain;
import dev.uncross.format.Link;
import dev.uncross.format.Pem;
import dev.uncross.format.Signatures;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.access.Public;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.keys.CheckpointKeys;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.machinery.file.Downloads;
import dev.uncross.query.machinery.projection.ReadModels;
import dev.uncross.shared.event.Streams;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Audit")
public class AuditRoutes {
  private final JournalReader journal;
  private final ReadModels readModels;
  private final CheckpointKeys keys;
  private final JdbcOperations jdbc;

  /** Fails at start-up if there are no keys to trust. */
  AuditRoutes(
      JournalReader journal, ReadModels readModels, CheckpointKeys keys, JdbcOperations jdbc) {
    this.journal = journal;
    this.readModels = readModels;
    this.keys = keys;
    this.jdbc = jdbc;
    keys.trusted();
  }

  /** One at a time, since each holds a whole market in memory. */
  @Operation(summary = "Verify the chain, a market's rules and its read models from the journal")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/audit/verification")
  public synchronized Verification verification(
      @PathVariable String marketId, @RequestParam(required = false) @Nullable String checkpoint) {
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
                              .compare());
              return position;
            });
    Link head = journal.headLink();
    journal.readChain(Math.max(early, shown), head.position(), verifier::accept);
    verifier.findings().same("chain", "the journal's head", head, verifier.end());
    return verifier.finish();
  }

  @Operation(summary = "Export the whole journal as JSON Lines")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping("/api/audit/journal")
  void exportJournal(HttpServletResponse response) throws IOException {
    long head = journal.head();
    Writer out =
        Downloads.stream(
            response, "journal-" + head + ".jsonl", MediaType.APPLICATION_NDJSON_VALUE);
    journal.readChain(
        0,
        head,
        (event, hash) -> {
          try {
            out.append(Chain.line(event, hash)).append('\n');
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    out.flush();
  }

  @Operation(summary = "The public keys that sign checkpoints, as PEM, oldest first")
  @Public
  @GetMapping("/api/audit/keys")
  ResponseEntity<byte[]> checkpointKeys() {
    String pem =
        keys.trusted().stream()
            .map(key -> Pem.of(Pem.publicKey(Signatures.ALGORITHM, key)))
            .collect(joining());
    return Downloads.of("checkpoint.pub", MediaType.TEXT_PLAIN, pem.getBytes(UTF_8));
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
}
