package dev.uncross.query.custody.dividend;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.ISSUER;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.access.Public;
import dev.uncross.plumbing.http.Csv;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.query.custody.dividend.DividendQueries.DividendFunding;
import dev.uncross.query.custody.dividend.DividendQueries.DividendView;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.stream.Stream;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Dividends")
record DividendRoutes(DividendQueries queries, EntitlementQueries entitlements) {
  private static final String ENTITLEMENTS = Routes.MARKET + "/dividends/{number}/entitlements";

  @Operation(summary = "List a market's dividends")
  @Public
  @GetMapping(Routes.MARKET + "/dividends")
  Listing<DividendView> dividends(@PathVariable String marketId, Paging paging) {
    return queries.dividends(marketId, paging);
  }

  @Operation(summary = "What a dividend costs its issuer, and how much of that has come in")
  @Allowed({OPERATOR, COMPLIANCE, ISSUER})
  @GetMapping(Routes.MARKET + "/dividends/{number}")
  DividendFunding funding(@PathVariable String marketId, @PathVariable int number) {
    return queries.funding(marketId, number);
  }

  @Operation(summary = "What each holder gets of a dividend; also as text/csv")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(ENTITLEMENTS)
  Listing<EntitlementQueries.EntitlementView> entitlements(
      @PathVariable String marketId, @PathVariable int number, Paging paging) {
    return entitlements.entitlements(marketId, number, paging);
  }

  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(path = ENTITLEMENTS, produces = Csv.MEDIA_TYPE)
  void entitlementsCsv(
      @PathVariable String marketId, @PathVariable int number, HttpServletResponse response)
      throws IOException {
    Stream<EntitlementQueries.EntitlementView> all =
        Paging.all(paging -> entitlements.entitlements(marketId, number, paging));
    Csv csv =
        Csv.download(
            response,
            marketId + "-dividend-" + number + ".csv",
            "accountId",
            "name",
            "certificates",
            "gross",
            "tax",
            "net");
    all.forEach(
        due ->
            csv.row(
                due.accountId(),
                due.name(),
                due.certificates(),
                due.gross(),
                due.tax(),
                due.net()));
    csv.finish();
  }
}
