package dev.uncross.command.register.transfer;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.command.account.state.AccountCommand;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.member.Members;
import dev.uncross.command.market.state.MarketCommand.IssueInvoiceNumber;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountEvent.CertificatesReceived;
import dev.uncross.shared.account.AccountEvent.CertificatesTransferred;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.TransferGround;
import dev.uncross.shared.money.Money;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Moves certificates, cash or both without a trade (rule 8.2). Both legs and the invoice number are
 * one append, so none exists without the others.
 */
@Component
public class Transferring
    implements UseCase.Approved<Transferring.Request, Transferring.BookedTransfer> {
  private final Accounts accounts;
  private final Members members;
  private final Custody custody;

  Transferring(Accounts accounts, Members members, Custody custody) {
    this.accounts = accounts;
    this.members = members;
    this.custody = custody;
  }

  public record Request(String marketId, NewTransfer transfer) implements Personal {
    @Override
    public boolean namesAnybody() {
      return transfer.reason() != null;
    }
  }

  /** The reason stands on the giver's statement. Waiving the fee needs one. */
  public record NewTransfer(
      String from,
      String to,
      @Nullable Long quantity,
      TransferGround ground,
      @Nullable Money cash,
      @Nullable Boolean waiveFee,
      @Nullable String reason) {
    public NewTransfer {
      Ids.check("from", from);
      Ids.check("to", to);
      Check.that(quantity != null || cash != null, "Give a quantity, cash or both.");
      if (cash != null) {
        Check.amount("cash", cash);
      }
      Check.between(
          "quantity", requireNonNullElse(quantity, 0L), cash == null ? 1 : 0, Check.MAX_QUANTITY);
      Check.that(!from.equals(to), "from and to must be different accounts.");
      Check.optionalText("reason", reason);
      Check.that(
          reason != null || !Boolean.TRUE.equals(waiveFee), "Waiving the fee needs a reason.");
    }
  }

  public record BookedTransfer(
      String from,
      String to,
      long quantity,
      TransferGround ground,
      Money fee,
      long invoiceNumber,
      Money cash) {}

  @Override
  public BookedTransfer decide(Transaction transaction, Caller caller, Request request) {
    String marketId = request.marketId();
    NewTransfer wanted = request.transfer();
    Accounts.Located giver = accounts.locate(transaction, marketId, wanted.from());
    AccountState receiver = accounts.locate(transaction, marketId, wanted.to()).account();
    members.in(transaction, receiver.memberId()).requireNotTerminated();
    long quantity = requireNonNullElse(wanted.quantity(), 0L);
    Money cash = requireNonNullElse(wanted.cash(), Money.ZERO);
    if (cash.signum() > 0) {
      requireShown(transaction, giver, cash);
    }
    boolean waived = Boolean.TRUE.equals(wanted.waiveFee());
    Money fee = waived ? Money.ZERO : giver.market().rules().transferFee();
    Instant now = transaction.now();
    long invoice = transaction.ask(new IssueInvoiceNumber(marketId, now), Long.class);
    String reasonRef = Vault.of(transaction).note(giver.account().stream(), wanted.reason());
    transaction.send(
        new AccountCommand.Post(
            new CertificatesTransferred(
                marketId,
                wanted.from(),
                wanted.to(),
                quantity,
                cash,
                wanted.ground(),
                fee,
                waived,
                invoice,
                reasonRef,
                now),
            "8.2"));
    transaction.send(
        new AccountCommand.Post(
            new CertificatesReceived(
                marketId, wanted.to(), wanted.from(), quantity, cash, wanted.ground(), now)));
    return new BookedTransfer(
        wanted.from(), wanted.to(), quantity, wanted.ground(), fee, invoice, cash);
  }

  /** Or a payment that is held in one account could leave through another. */
  private void requireShown(Transaction transaction, Accounts.Located giver, Money cash) {
    Money unshown = custody.unshown(transaction, giver.market(), giver.account().accountId());
    if (unshown.signum() > 0 && giver.account().cash().minus(unshown).isLessThan(cash)) {
      throw new Refusal(
          Code.INSUFFICIENT_FUNDS,
          "It takes %s, but the bank has not shown %s of the %s that the account holds."
              .formatted(cash, unshown, giver.account().cash()),
          "8.2");
    }
  }
}
