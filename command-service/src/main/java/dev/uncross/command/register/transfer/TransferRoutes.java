package dev.uncross.command.register.transfer;

import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.input.Reason;
import dev.uncross.command.register.transfer.Transferring.BookedTransfer;
import dev.uncross.command.register.transfer.Transferring.NewTransfer;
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
record TransferRoutes(
    Writes writes, Transferring transferring, ReversingTransfer reversingTransfer) {

  @Operation(
      summary =
          "Transfer certificates, cash or both without a trade; the giver pays the fee unless it is waived")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/transfers")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<BookedTransfer> transfer(@PathVariable String marketId, @RequestBody NewTransfer body) {
    return writes.run(transferring, new Transferring.Request(marketId, body), body);
  }

  @Operation(
      summary =
          "Reverse a transfer: the certificates, the cash and the fee go back, with a credit note")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/transfers/{invoiceNumber}/reversal")
  Answer<ReversingTransfer.ReversedTransfer> reverseTransfer(
      @PathVariable String marketId, @PathVariable long invoiceNumber, @RequestBody Reason body) {
    return writes.run(
        reversingTransfer,
        new ReversingTransfer.Request(marketId, invoiceNumber, body.reason()),
        body);
  }
}
