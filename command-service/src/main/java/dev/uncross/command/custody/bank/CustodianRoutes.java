package dev.uncross.command.custody.bank;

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
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Bank")
record CustodianRoutes(
    Writes writes,
    ChangingCustodianIban changingCustodianIban,
    NamingCustodian namingCustodian,
    BookingDifference bookingDifference) {

  @Operation(summary = "Move the market to another account with its custodian")
  @Allowed(OPERATOR)
  @PutMapping(Routes.MARKET + "/custodian-iban")
  Answer<ChangingCustodianIban.CustodianAccount> changeCustodianIban(
      @PathVariable String marketId, @RequestBody ChangingCustodianIban.NewCustodianIban body) {
    return writes.run(
        changingCustodianIban, new ChangingCustodianIban.Request(marketId, body), body);
  }

  @Operation(summary = "Say in whose name the bank has the custodian's account")
  @Allowed(OPERATOR)
  @PutMapping(Routes.MARKET + "/custodian-name")
  Answer<NamingCustodian.NamedCustodian> nameCustodian(
      @PathVariable String marketId, @RequestBody NamingCustodian.CustodianName body) {
    return writes.run(namingCustodian, new NamingCustodian.Request(marketId, body), body);
  }

  @Operation(summary = "Put the reconciliation's difference in suspense")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/reconciliation/difference")
  Answer<BookingDifference.BookedDifference> bookDifference(
      @PathVariable String marketId, @RequestBody Reason body) {
    return writes.run(
        bookingDifference, new BookingDifference.Request(marketId, body.reason()), body);
  }
}
