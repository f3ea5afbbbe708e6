package dev.uncross.command.custody.dividend;

import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.custody.dividend.DeclaringDividend.DeclaredDividend;
import dev.uncross.command.custody.dividend.DeclaringDividend.NewDividend;
import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.input.Reason;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Dividends")
record DeclarationRoutes(
    Writes writes, DeclaringDividend declaringDividend, CancellingDividend cancellingDividend) {

  @Operation(summary = "Declare a cash dividend")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/dividends")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<DeclaredDividend> declareDividend(
      @PathVariable String marketId, @RequestBody NewDividend body) {
    return writes.run(declaringDividend, new DeclaringDividend.Request(marketId, body), body);
  }

  @Operation(summary = "Cancel a dividend, before or after it is paid")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/dividends/{number}/cancellation")
  Answer<CancellingDividend.CancelledDividend> cancelDividend(
      @PathVariable String marketId, @PathVariable int number, @RequestBody Reason body) {
    return writes.run(
        cancellingDividend, new CancellingDividend.Request(marketId, number, body.reason()), body);
  }
}
