package dev.uncross.query.oversight.surveillance;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.query.machinery.read.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Surveillance")
record AlertRoutes(AlertQueries queries) {

  @Operation(summary = "List the alerts of possible market abuse, each with its evidence")
  @Allowed(COMPLIANCE)
  @GetMapping(Routes.MARKET + "/alerts")
  AlertQueries.Alerts alerts(
      @PathVariable String marketId,
      @RequestParam(required = false) AlertQueries.@Nullable AlertStatus status,
      Paging paging) {
    return queries.alerts(marketId, status, paging);
  }
}
