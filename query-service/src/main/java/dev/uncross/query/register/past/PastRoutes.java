package dev.uncross.query.register.past;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.ISSUER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.http.Csv;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.register.past.PastQueries.Holding;
import dev.uncross.query.register.past.PastQueries.WholeBook;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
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
    Stream<Holding> holdings = queries.wholeRegister(marketId, moment);
    if (Caller.current().role() == Role.ISSUER) {
      forIssuer(
          holdings,
          Csv.download(
              response,
              marketId + "-register.csv",
              "account",
              "name",
              "certificates",
              "street",
              "postalCode",
              "city",
              "country"));
      return;
    }
    Csv csv =
        Csv.download(
            response,
            marketId + "-register.csv",
            "account",
            "name",
            "iban",
            "certificates",
            "member");
    holdings.forEach(
        holding ->
            csv.row(
                holding.accountId(),
                holding.name(),
                holding.iban(),
                holding.certificates(),
                holding.memberId()));
    csv.finish();
  }

  private static void forIssuer(Stream<Holding> holdings, Csv csv) throws IOException {
    holdings.forEach(
        holding -> {
          Address address = requireNonNullElse(holding.address(), new Address("", "", "", ""));
          csv.row(
              holding.accountId(),
              holding.name(),
              holding.certificates(),
              address.street(),
              address.postalCode(),
              address.city(),
              address.country());
        });
    csv.finish();
  }
}
