package dev.uncross.query.register.invitation;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Invitations")
record OnboardingRoutes(InvitationQueries queries) {

  @Operation(summary = "Count the holders who have been invited, and who have joined")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/invitations")
  InvitationQueries.Onboarding onboarding(@PathVariable String marketId) {
    return queries.onboarding(marketId);
  }
}
