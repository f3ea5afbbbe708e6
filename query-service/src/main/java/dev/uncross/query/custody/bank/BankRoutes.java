package dev.uncross.query.custody.bank;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.custody.BankFiles;
import dev.uncross.plumbing.http.Downloads;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.query.custody.bank.SuspenseQueries.SuspendedLine;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Bank")
record BankRoutes(CustodianQueries custodian, SuspenseQueries suspense, BankFiles files) {
  /** A file that the bank sent. Its name begins with the day of its import. */
  record BankFile(String name) {}

  @Operation(summary = "List the imported bank statements")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/bank-statements")
  Listing<CustodianQueries.StatementView> statements(@PathVariable String marketId, Paging paging) {
    return custodian.statements(marketId, paging);
  }

  @Operation(summary = "List the statement lines that wait for the operator, or those that did")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/suspense")
  Listing<SuspendedLine> suspense(
      @PathVariable String marketId,
      @RequestParam(defaultValue = "false") boolean resolved,
      Moment moment,
      Paging paging) {
    return suspense.suspense(marketId, resolved, moment, paging);
  }

  @Operation(summary = "List the statements and reports that are kept as the bank sent them")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/bank-files")
  Listing<BankFile> bankFiles(@PathVariable String marketId, Paging paging) {
    custodian.book(marketId);
    List<String> names = files.names(marketId);
    return paging.of(
        IntStream.range(0, names.size())
            .mapToObj(i -> new Paging.Keyed<>(i + 1L, new BankFile(names.get(i)))));
  }

  @Operation(summary = "Download a statement or report as the bank sent it")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/bank-files/{name}")
  void bankFile(
      @PathVariable String marketId, @PathVariable String name, HttpServletResponse response)
      throws IOException {
    try (InputStream file = files.open(marketId, name)) {
      file.transferTo(
          Downloads.bytes(
              response, marketId + "-" + name, MediaType.APPLICATION_OCTET_STREAM_VALUE));
    }
  }
}
