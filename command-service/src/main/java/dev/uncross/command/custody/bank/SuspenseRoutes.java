package dev.uncross.command.custody.bank;

import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.custody.bank.AssigningLine.Assignment;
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
@Tag(name = "Bank")
class SuspenseRoutes {
  private static final String LINE = Routes.MARKET + "/suspense/{lineId}";

  private final Writes writes;
  private final AssigningLine assigningLine;
  private final ReturningLine returningLine;

  SuspenseRoutes(Writes writes, AssigningLine assigningLine, ReturningLine returningLine) {
    this.writes = writes;
    this.assigningLine = assigningLine;
    this.returningLine = returningLine;
  }

  @Operation(summary = "Say where a suspended line belongs")
  @Allowed(OPERATOR)
  @PostMapping(LINE + "/assignment")
  Answer<ResolvedLine> assignLine(
      @PathVariable String marketId, @PathVariable String lineId, @RequestBody Assignment body) {
    return writes.run(assigningLine, new AssigningLine.Request(marketId, lineId, body), body);
  }

  @Operation(summary = "Send a suspended credit back to its payer, in the next payout file")
  @Allowed(OPERATOR)
  @PostMapping(LINE + "/return")
  Answer<ResolvedLine> returnLine(@PathVariable String marketId, @PathVariable String lineId) {
    return writes.run(returningLine, new ReturningLine.Request(marketId, lineId));
  }
}
