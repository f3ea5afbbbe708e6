package dev.uncross.command.message.mail;

import static dev.uncross.plumbing.access.Role.OPERATOR;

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
@Tag(name = "Messages")
record BounceRoutes(Writes writes, ReportingBounce reporting) {

  @Operation(
      summary =
          "Say that a holder's e-mail has come back, so that what must reach them goes by letter")
  @Allowed(OPERATOR)
  @PostMapping(Routes.ACCOUNT + "/bounces")
  Answer<ReportingBounce.ReportedBounce> reportBounce(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @RequestBody ReportingBounce.Bounce body) {
    return writes.run(reporting, new ReportingBounce.Request(marketId, accountId, body), body);
  }
}
