package dev.uncross.command.register.transfer;

import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.custody.dividend.Entitlements;
import dev.uncross.command.custody.payment.Payments;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.MarketCommand.IssueInvoiceNumber;
import dev.uncross.command.market.state.Markets;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountEvent.CertificatesGivenBack;
import dev.uncross.shared.account.AccountEvent.CertificatesTransferred;
import dev.uncross.shared.account.AccountEvent.TransferReversed;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.InvoiceNumberIssued;
import dev.uncross.shared.money.Money;
import java.time.Instant;
import java.util.function.Function;
import org.springframework.stereotype.Component;

/** Gives a transfer's certificates, cash and fee back, with a credit note for its invoice. */
@Component
public class ReversingTransfer
    implements UseCase.Approved<ReversingTransfer.Request, ReversingTransfer.ReversedTransfer> {

  private final Markets markets;
  private final Accounts accounts;
  private final Payments payments;
  private final Entitlements entitlements;
  private final JournalReader journal;

  ReversingTransfer(
      Markets markets,
      Accounts accounts,
      Payments payments,
      Entitlements entitlements,
      JournalReader journal) {
    this.entitlements = entitlements;
    this.payments = payments;
    this.markets = markets;
    this.accounts = accounts;
    this.journal = journal;
  }

  public record Request(String marketId, long invoiceNumber, String reason) implements Personal {}

  /** From and to are those of the transfer. */
  public record ReversedTransfer(
      String from,
      String to,
      long quantity,
      Money fee,
      long invoiceNumber,
      long creditNoteNumber,
      Money cash) {}

  @Override
  public ReversedTransfer decide(Transaction transaction, Caller caller, Request request) {
    markets.current(transaction, request.marketId());
    String marketId = request.marketId();
    CertificatesTransferred transfer = find(marketId, request.invoiceNumber());
    String giver = transfer.accountId();
    // Reading the account first makes the append fail if another reversal gets in between.
    accounts.locate(transaction, marketId, giver);
    if (StoredEvent.decodeAll(journal.stream(transfer.stream()), TransferReversed.class)
        .anyMatch(earlier -> earlier.invoiceNumber() == transfer.invoiceNumber())) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "The transfer of invoice " + transfer.invoiceNumber() + " has been reversed already.");
    }
    Instant now = transaction.now();
    Function<String, String> reasonFor =
        accountId ->
            Vault.of(transaction)
                .keep(Streams.account(marketId, accountId), Vault.Kind.NOTE, request.reason());
    payments.correct(
        transaction,
        new CertificatesGivenBack(
            marketId,
            transfer.to(),
            giver,
            transfer.quantity(),
            transfer.cash(),
            transfer.invoiceNumber(),
            reasonFor.apply(transfer.to()),
            now));
    long creditNote = transaction.ask(new IssueInvoiceNumber(marketId, now), Long.class);
    payments.correct(
        transaction,
        new TransferReversed(
            marketId,
            giver,
            transfer.to(),
            transfer.quantity(),
            transfer.cash(),
            transfer.fee(),
            transfer.invoiceNumber(),
            creditNote,
            reasonFor.apply(giver),
            now));
    if (transfer.quantity() > 0) {
      entitlements.followCorrection(transaction, marketId, transfer.at());
    }
    return new ReversedTransfer(
        giver,
        transfer.to(),
        transfer.quantity(),
        transfer.fee(),
        transfer.invoiceNumber(),
        creditNote,
        transfer.cash());
  }

  /** A transfer stands right behind the event that issued its invoice's number. */
  private CertificatesTransferred find(String marketId, long invoiceNumber) {
    return journal.stream(Streams.market(marketId)).stream()
        .filter(
            stored ->
                stored.decode() instanceof InvoiceNumberIssued issued
                    && issued.number() == invoiceNumber)
        .flatMap(
            stored ->
                StoredEvent.decodeAll(
                    journal
                        .read(stored.position(), stored.position() + 1, Selection.EVERYTHING, 1)
                        .events(),
                    CertificatesTransferred.class))
        .findAny()
        .orElseThrow(() -> Refusal.notFound("A transfer with invoice " + invoiceNumber));
  }
}
