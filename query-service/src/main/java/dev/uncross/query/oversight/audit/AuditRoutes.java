package dev.uncross.query.oversight.audit;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.audit.Verification;
import dev.uncross.format.Chain;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.access.Public;
import dev.uncross.plumbing.http.Downloads;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.query.machinery.read.Days;
import dev.uncross.shared.calendar.Amsterdam;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Audit")
record AuditRoutes(AuditQueries queries, JournalReader journal, AuditorFile auditorFile) {

  @Operation(summary = "Verify the chain, a market's rules and its read models from the journal")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/audit/verification")
  Verification verification(
      @PathVariable String marketId, @RequestParam(required = false) @Nullable String checkpoint) {
    return queries.verification(marketId, checkpoint);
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
    String pem = queries.publicKeys();
    return Downloads.of("checkpoint.pub", MediaType.TEXT_PLAIN, pem.getBytes(UTF_8));
  }

  @Operation(
      summary =
          "A period's trial balance, postings, register, cash, invoices, dividends, reconciliation and verification, as one zip")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/audit/year-end")
  void yearEnd(@PathVariable String marketId, Days days, HttpServletResponse response)
      throws IOException {
    AuditorFile.Period period = auditorFile.periodOf(marketId, days);
    auditorFile.write(
        period,
        Downloads.bytes(
            response, marketId + "-" + Amsterdam.dateOf(period.end()) + ".zip", "application/zip"));
  }
}
