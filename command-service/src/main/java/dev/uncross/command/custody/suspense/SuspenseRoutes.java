package dev.uncross.command.custody.suspense;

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
@Tag(name = "Bank")
record SuspenseRoutes(
    Writes writes,
    AssigningLine assigningLine,
    ReturningLine returningLine,
    SplittingLine splittingLine,
    ReopeningLine reopeningLine,
    ConfirmingOpeningCash confirmingOpeningCash) {
  private static final String LINE = Routes.MARKET + "/suspense/{lineId}";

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

  @Operation(summary = "Split a suspended line into parts that add up to it")
  @Allowed(OPERATOR)
  @PostMapping(LINE + "/split")
  Answer<SplittingLine.SplitLine> splitLine(
      @PathVariable String marketId,
      @PathVariable String lineId,
      @RequestBody SplittingLine.Split body) {
    return writes.run(splittingLine, new SplittingLine.Request(marketId, lineId, body), body);
  }

  @Operation(summary = "Put any line back in suspense, undoing what was done with it")
  @Allowed(OPERATOR)
  @PostMapping(LINE + "/reopening")
  Answer<ReopeningLine.ReopenedLine> reopenLine(
      @PathVariable String marketId, @PathVariable String lineId, @RequestBody Reason body) {
    return writes.run(
        reopeningLine, new ReopeningLine.Request(marketId, lineId, body.reason()), body);
  }

  @Operation(summary = "Take a suspended credit as the opening cash of an imported register")
  @Allowed(OPERATOR)
  @PostMapping(LINE + "/opening-cash")
  Answer<ConfirmingOpeningCash.ConfirmedCash> confirmOpeningCash(
      @PathVariable String marketId,
      @PathVariable String lineId,
      @RequestBody ConfirmingOpeningCash.OpeningCash body) {
    return writes.run(
        confirmingOpeningCash, new ConfirmingOpeningCash.Request(marketId, lineId, body), body);
  }
}
