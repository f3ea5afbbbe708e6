package dev.uncross.command.oversight.surveillance;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Surveillance")
record ReviewRoutes(Writes writes, ReviewingAlert reviewingAlert) {

  @Operation(summary = "Dismiss an alert, or note that it has been reported")
  @Allowed(COMPLIANCE)
  @PostMapping(Routes.MARKET + "/alerts/{alertId}/review")
  Answer<ReviewingAlert.ReviewedAlert> reviewAlert(
      @PathVariable String marketId,
      @PathVariable String alertId,
      @RequestBody ReviewingAlert.NewReview body) {
    return writes.run(reviewingAlert, new ReviewingAlert.Request(marketId, alertId, body), body);
  }
}
