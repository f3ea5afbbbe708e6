package dev.uncross.command.register.transfer;

import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.account.state.AccountCommand.ReceiveCertificates;
import dev.uncross.command.account.state.AccountCommand.TransferCertificates;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.market.state.MarketCommand.IssueInvoiceNumber;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Ids;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.shared.account.TransferGround;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Accounts")
class TransferRoutes {
  private final Writes writes;
  private final Accounts accounts;

  TransferRoutes(Writes writes, Accounts accounts) {
    this.writes = writes;
    this.accounts = accounts;
  }

  record NewTransfer(String from, String to, long quantity, TransferGround ground) {
    NewTransfer {
      Ids.check("from", from);
      Ids.check("to", to);
      Check.quantity("quantity", quantity);
      Check.that(!from.equals(to), "from and to must be different accounts.");
    }
  }

  record BookedTransfer(
      String from,
      String to,
      long quantity,
      TransferGround ground,
      Money fee,
      long invoiceNumber) {}

  /** Both legs and the invoice number are one append, so none exists without the others. */
  @Operation(summary = "Transfer certificates without a trade; the giver pays the fee")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/transfers")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<BookedTransfer> transfer(@PathVariable String marketId, @RequestBody NewTransfer body) {
    return writes.commit(
        body,
        transaction -> {
          MarketState market = accounts.locate(transaction, marketId, body.from()).market();
          accounts.locate(transaction, marketId, body.to());
          Instant now = transaction.now();
          long invoice = transaction.ask(new IssueInvoiceNumber(marketId, now), Long.class);
          transaction.send(
              new TransferCertificates(
                  market, body.from(), body.to(), body.quantity(), body.ground(), invoice, now));
          transaction.send(
              new ReceiveCertificates(
                  marketId, body.to(), body.from(), body.quantity(), body.ground(), now));
          return new BookedTransfer(
              body.from(),
              body.to(),
              body.quantity(),
              body.ground(),
              market.rules().transferFee(),
              invoice);
        });
  }
}
