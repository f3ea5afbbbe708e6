package dev.uncross.command.custody.payment;

import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;

import dev.uncross.command.custody.payment.Withdrawing.BookedWithdrawal;
import dev.uncross.command.custody.payment.Withdrawing.NewWithdrawal;
import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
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
record WithdrawalRoutes(Writes writes, Withdrawing withdrawing) {

  @Operation(summary = "Withdraw free cash to the contra IBAN")
  @Allowed({OPERATOR, MEMBER, PARTICIPANT})
  @PostMapping(Routes.ACCOUNT + "/withdrawals")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<BookedWithdrawal> withdraw(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @RequestBody NewWithdrawal body) {
    return writes.run(withdrawing, new Withdrawing.Request(marketId, accountId, body), body);
  }
}
