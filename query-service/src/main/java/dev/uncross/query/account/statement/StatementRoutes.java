package dev.uncross.query.account.statement;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.document.Movement;
import dev.uncross.plumbing.document.PeriodStatement;
import dev.uncross.plumbing.document.StatementPdf;
import dev.uncross.plumbing.http.Csv;
import dev.uncross.plumbing.http.Downloads;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.query.machinery.read.Days;
import dev.uncross.query.machinery.read.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Accounts")
record StatementRoutes(StatementQueries queries) {
  private static final String STATEMENT = Routes.ACCOUNT + "/statement";

  @Operation(
      summary =
          "An account's movements in a period, or ever, with its opening and closing figures; also as text/csv and application/pdf")
  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(STATEMENT)
  StatementQueries.AccountStatement statement(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @RequestParam(required = false) @Nullable LocalDate from,
      @RequestParam(required = false) @Nullable LocalDate to,
      Paging paging) {
    return queries.statement(marketId, accountId, new Days(from, to), paging);
  }

  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(path = STATEMENT, produces = MediaType.APPLICATION_PDF_VALUE)
  ResponseEntity<byte[]> statementPdf(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @RequestParam(required = false) @Nullable LocalDate from,
      @RequestParam(required = false) @Nullable LocalDate to,
      @RequestParam(required = false) @Nullable Language lang)
      throws IOException {
    Formats f = queries.formats(marketId, accountId, lang);
    PeriodStatement period = queries.period(marketId, accountId, new Days(from, to), f);
    return Downloads.of(
        "%s-%s-%s-%s.pdf".formatted(marketId, accountId, period.from(), period.to()),
        MediaType.APPLICATION_PDF,
        StatementPdf.write(period, queries.heading(marketId, accountId), f));
  }

  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT})
  @GetMapping(path = STATEMENT, produces = Csv.MEDIA_TYPE)
  void statementCsv(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @RequestParam(required = false) @Nullable LocalDate from,
      @RequestParam(required = false) @Nullable LocalDate to,
      HttpServletResponse response)
      throws IOException {
    List<Movement> movements =
        queries
            .period(
                marketId, accountId, new Days(from, to), queries.formats(marketId, accountId, null))
            .movements();
    Csv csv =
        Csv.download(
            response,
            marketId + "-" + accountId + "-statement.csv",
            "at",
            "kind",
            "reference",
            "price",
            "fees",
            "tax",
            "cash",
            "certificates",
            "balance",
            "holding",
            "invoice",
            "reason",
            "description");
    movements.forEach(
        m ->
            csv.row(
                m.at(),
                m.kind(),
                m.reference(),
                m.price(),
                m.fees(),
                m.tax(),
                m.cash(),
                m.certificates(),
                m.balance(),
                m.holding(),
                m.invoiceNumber(),
                m.reason(),
                m.description()));
    csv.finish();
  }
}
