package dev.uncross.query.register.past;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.ISSUER;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.http.Csv;
import dev.uncross.plumbing.http.Downloads;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.register.past.PastQueries.Holding;
import dev.uncross.query.register.past.PastQueries.WholeBook;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.Writer;
import java.util.stream.Stream;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Audit")
record PastRoutes(PastQueries queries) {
  private static final String REGISTER = Routes.MARKET + "/register";

  @Operation(summary = "Every order in the book, earliest first, now or at a past moment")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/book")
  WholeBook book(@PathVariable String marketId, Moment moment, Paging paging) {
    return queries.book(marketId, moment, paging);
  }

  @Operation(
      summary = "The register of holders, now or at a past moment; also as text/csv",
      tags = "Accounts")
  @Allowed({OPERATOR, COMPLIANCE, ISSUER})
  @GetMapping(REGISTER)
  Listing<Holding> register(@PathVariable String marketId, Moment moment, Paging paging) {
    return queries
        .register(marketId, moment, paging)
        .map(holding -> holding.seenBy(Caller.current()));
  }

  @Allowed({OPERATOR, COMPLIANCE, ISSUER})
  @GetMapping(path = REGISTER, produces = Csv.MEDIA_TYPE)
  void registerCsv(@PathVariable String marketId, Moment moment, HttpServletResponse response)
      throws IOException {
    Stream<PastQueries.Entry> entries = queries.wholeRegister(marketId, moment);
    Writer out = Downloads.stream(response, marketId + "-register.csv", Csv.MEDIA_TYPE);
    if (Caller.current().role() == Role.ISSUER) {
      RegisterCsv.writeForIssuer(entries, out);
    } else {
      RegisterCsv.write(entries, out);
    }
  }
}
