package dev.uncross.command.register.holder;

import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.register.holder.ChangingHolder.NewHolder;
import dev.uncross.command.register.holder.ChangingIban.NewIban;
import dev.uncross.command.register.holder.OpeningAccount.NewAccount;
import dev.uncross.command.register.holder.OpeningAccount.OpenedAccount;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Accounts")
record HolderRoutes(
    Writes writes,
    OpeningAccount openingAccount,
    ChangingHolder changingHolder,
    AmendingHolder amendingHolder,
    ChangingIban changingIban,
    ClosingAccount closingAccount,
    ErasingPersonalData erasingPersonalData) {

  @Operation(summary = "Open an account; only the operator can give it an opening holding")
  @Allowed({OPERATOR, MEMBER})
  @PostMapping(Routes.MARKET + "/accounts")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<OpenedAccount> openAccount(@PathVariable String marketId, @RequestBody NewAccount body) {
    return writes.run(openingAccount, new OpeningAccount.Request(marketId, body), body);
  }

  @Operation(
      summary =
          "Replace the holder's name, address and language; issued invoices keep the old ones")
  @Allowed({OPERATOR, MEMBER})
  @PutMapping(Routes.ACCOUNT + "/holder")
  Answer<AccountStanding> changeHolder(
      @PathVariable String marketId, @PathVariable String accountId, @RequestBody NewHolder body) {
    return writes.run(changingHolder, new ChangingHolder.Request(marketId, accountId, body), body);
  }

  @Operation(
      summary =
          "Change some of the holder's details, and keep the others; a holder cannot change the name")
  @Allowed({OPERATOR, MEMBER, PARTICIPANT})
  @PatchMapping(Routes.ACCOUNT + "/holder")
  Answer<AccountStanding> amendHolder(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @RequestBody AmendingHolder.HolderAmendment body) {
    return writes.run(amendingHolder, new AmendingHolder.Request(marketId, accountId, body), body);
  }

  @Operation(summary = "Change the contra IBAN, with a reason")
  @Allowed(OPERATOR)
  @PutMapping(Routes.ACCOUNT + "/iban")
  Answer<AccountStanding> changeIban(
      @PathVariable String marketId, @PathVariable String accountId, @RequestBody NewIban body) {
    return writes.run(changingIban, new ChangingIban.Request(marketId, accountId, body), body);
  }

  @Operation(summary = "Close an empty account")
  @Allowed({OPERATOR, MEMBER})
  @PostMapping(Routes.ACCOUNT + "/closure")
  Answer<AccountStanding> closeAccount(
      @PathVariable String marketId, @PathVariable String accountId) {
    return writes.run(closingAccount, new ClosingAccount.Request(marketId, accountId));
  }

  @Operation(summary = "Erase a closed account's personal data, once the retention period is over")
  @Allowed(OPERATOR)
  @PostMapping(Routes.ACCOUNT + "/erasure")
  Answer<AccountStanding> erasePersonalData(
      @PathVariable String marketId, @PathVariable String accountId) {
    return writes.run(erasingPersonalData, new ErasingPersonalData.Request(marketId, accountId));
  }
}
