package dev.uncross.command.register.transfer;

import dev.uncross.command.account.state.AccountCommand;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.member.Members;
import dev.uncross.command.market.state.MarketCommand.IssueInvoiceNumber;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.shared.account.AccountEvent.CertificatesReceived;
import dev.uncross.shared.account.AccountEvent.CertificatesTransferred;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.TransferGround;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import java.time.Instant;
import org.springframework.stereotype.Component;

/**
 * Moves certificates without a trade (rule 8.2). Both legs and the invoice number are one append,
 * so none exists without the others.
 */
@Component
public class Transferring
    implements UseCase.Approved<Transferring.Request, Transferring.BookedTransfer> {

  private final Accounts accounts;
  private final Members members;

  Transferring(Accounts accounts, Members members) {
    this.members = members;
    this.accounts = accounts;
  }

  public record Request(String marketId, NewTransfer transfer) {}

  public record NewTransfer(String from, String to, long quantity, TransferGround ground) {
    public NewTransfer {
      Ids.check("from", from);
      Ids.check("to", to);
      Check.quantity("quantity", quantity);
      Check.that(!from.equals(to), "from and to must be different accounts.");
    }
  }

  public record BookedTransfer(
      String from,
      String to,
      long quantity,
      TransferGround ground,
      Money fee,
      long invoiceNumber) {}

  @Override
  public BookedTransfer decide(Transaction transaction, Caller caller, Request request) {
    String marketId = request.marketId();
    NewTransfer transfer = request.transfer();
    MarketState market = accounts.locate(transaction, marketId, transfer.from()).market();
    AccountState receiver = accounts.locate(transaction, marketId, transfer.to()).account();
    members.in(transaction, receiver.memberId()).requireNotTerminated();
    Instant now = transaction.now();
    long invoice = transaction.ask(new IssueInvoiceNumber(marketId, now), Long.class);
    Money fee = market.rules().transferFee();
    var given =
        new CertificatesTransferred(
            marketId,
            transfer.from(),
            transfer.to(),
            transfer.quantity(),
            transfer.ground(),
            fee,
            invoice,
            now);
    transaction.send(new AccountCommand.Post(given, "8.2"));
    transaction.send(
        new AccountCommand.Post(
            new CertificatesReceived(
                marketId,
                transfer.to(),
                transfer.from(),
                transfer.quantity(),
                transfer.ground(),
                now)));
    return new BookedTransfer(
        transfer.from(), transfer.to(), transfer.quantity(), transfer.ground(), fee, invoice);
  }
}
