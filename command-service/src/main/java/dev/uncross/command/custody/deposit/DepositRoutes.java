package dev.uncross.command.custody.deposit;

import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.custody.deposit.Depositing.BookedDeposit;
import dev.uncross.command.custody.deposit.Depositing.NewDeposit;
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
@Tag(name = "Accounts")
record DepositRoutes(
    Writes writes,
    Depositing depositing,
    ReversingDeposit reversingDeposit,
    CorrectingCash correctingCash) {

  @Operation(summary = "Book a deposit ahead of its bank statement")
  @Allowed(OPERATOR)
  @PostMapping(Routes.ACCOUNT + "/deposits")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<BookedDeposit> deposit(
      @PathVariable String marketId, @PathVariable String accountId, @RequestBody NewDeposit body) {
    return writes.run(depositing, new Depositing.Request(marketId, accountId, body), body);
  }

  @Operation(summary = "Take a deposit back; its bank line, if it had one, goes to suspense")
  @Allowed(OPERATOR)
  @PostMapping(Routes.ACCOUNT + "/deposits/{depositId}/reversal")
  Answer<ReversingDeposit.ReversedDeposit> reverseDeposit(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @PathVariable String depositId,
      @RequestBody Reason body) {
    return writes.run(
        reversingDeposit,
        new ReversingDeposit.Request(marketId, accountId, depositId, body.reason()),
        body);
  }

  @Operation(summary = "Correct an account's cash against the venue's own money")
  @Allowed(OPERATOR)
  @PostMapping(Routes.ACCOUNT + "/cash-corrections")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<CorrectingCash.CorrectedCash> correctCash(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @RequestBody CorrectingCash.CashCorrection body) {
    return writes.run(correctingCash, new CorrectingCash.Request(marketId, accountId, body), body);
  }
}
