package dev.uncross.command.custody.revocation;

import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.input.Reason;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Markets")
record RevocationRoutes(Writes writes, RevokingRound revokingRound) {

  @Operation(
      summary = "Revoke the last round that traded, undoing every execution. The reason is public")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/rounds/{number}/revocation")
  Answer<RevokingRound.RevokedRound> revokeRound(
      @PathVariable String marketId, @PathVariable int number, @RequestBody Reason body) {
    return writes.run(
        revokingRound, new RevokingRound.Request(marketId, number, body.reason()), body);
  }
}
