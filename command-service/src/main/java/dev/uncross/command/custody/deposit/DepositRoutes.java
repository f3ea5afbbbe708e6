package dev.uncross.command.custody.deposit;

import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.custody.deposit.Depositing.BookedDeposit;
import dev.uncross.command.custody.deposit.Depositing.NewDeposit;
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
class DepositRoutes {

  private final Writes writes;
  private final Depositing depositing;

  DepositRoutes(Writes writes, Depositing depositing) {
    this.writes = writes;
    this.depositing = depositing;
  }

  @Operation(summary = "Book a deposit ahead of its bank statement")
  @Allowed(OPERATOR)
  @PostMapping(Routes.ACCOUNT + "/deposits")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<BookedDeposit> deposit(
      @PathVariable String marketId, @PathVariable String accountId, @RequestBody NewDeposit body) {
    return writes.run(depositing, new Depositing.Request(marketId, accountId, body), body);
  }
}
