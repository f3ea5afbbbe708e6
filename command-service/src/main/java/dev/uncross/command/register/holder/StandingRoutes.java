package dev.uncross.command.register.holder;

import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.input.Reason;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Controls")
record StandingRoutes(
    Writes writes,
    FreezingAccount freezingAccount,
    UnfreezingAccount unfreezingAccount,
    MovingAccount movingAccount,
    MovingAllAccounts movingAllAccounts) {

  @Operation(
      summary = "Freeze an account: it loses its order, and nothing leaves it but by a transfer")
  @Allowed(OPERATOR)
  @PostMapping(Routes.ACCOUNT + "/freeze")
  Answer<AccountStanding> freezeAccount(
      @PathVariable String marketId, @PathVariable String accountId, @RequestBody Reason body) {
    return writes.run(
        freezingAccount, new FreezingAccount.Request(marketId, accountId, body.reason()), body);
  }

  @Operation(summary = "End an account's freeze")
  @Allowed(OPERATOR)
  @DeleteMapping(Routes.ACCOUNT + "/freeze")
  Answer<AccountStanding> unfreezeAccount(
      @PathVariable String marketId, @PathVariable String accountId) {
    return writes.run(unfreezingAccount, new UnfreezingAccount.Request(marketId, accountId));
  }

  @Operation(summary = "Move an account to another member, free of charge", tags = "Accounts")
  @Allowed(OPERATOR)
  @PutMapping(Routes.ACCOUNT + "/member")
  Answer<AccountStanding> moveAccount(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @RequestBody MovingAccount.Move body) {
    return writes.run(movingAccount, new MovingAccount.Request(marketId, accountId, body), body);
  }

  @Operation(summary = "Move all of a member's open accounts to another member", tags = "Accounts")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MEMBER + "/account-move")
  Answer<MovingAllAccounts.MovedAccounts> moveAllAccounts(
      @PathVariable String marketId,
      @PathVariable String memberId,
      @RequestBody MovingAccount.Move body) {
    return writes.run(
        movingAllAccounts, new MovingAllAccounts.Request(marketId, memberId, body), body);
  }
}
