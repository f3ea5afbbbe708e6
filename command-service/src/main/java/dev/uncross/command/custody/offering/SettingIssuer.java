package dev.uncross.command.custody.offering;

import dev.uncross.command.custody.payment.Payments;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.shared.bank.BankEvent;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.custody.PaymentGround;
import dev.uncross.shared.event.Streams;
import org.springframework.stereotype.Component;

/** Names the issuer, and the IBAN that its offerings pay to. */
@Component
public class SettingIssuer
    implements UseCase.Approved<SettingIssuer.Request, SettingIssuer.SetIssuer> {
  private final Markets markets;
  private final Custody custody;
  private final Payments payments;

  SettingIssuer(Markets markets, Custody custody, Payments payments) {
    this.markets = markets;
    this.custody = custody;
    this.payments = payments;
  }

  public record Request(String marketId, NewIssuer issuer) implements Personal {}

  public record NewIssuer(String name, String iban) {
    public NewIssuer {
      Check.text("name", name);
      iban = Identifiers.iban("iban", iban);
    }
  }

  /** Those payments that wait for another IBAN are held, until they are cancelled and made anew. */
  public record SetIssuer(long waitingPayments) {}

  @Override
  public SetIssuer decide(Transaction transaction, Caller caller, Request request) {
    String marketId = request.marketId();
    NewIssuer issuer = request.issuer();
    Check.that(
        !custody.ibanOf(markets.current(transaction, marketId)).equals(issuer.iban()),
        "iban is the market's own account with its custodian. Give the issuer's.");
    Vault vault = Vault.of(transaction);
    String owner = Streams.custody(marketId);
    transaction.record(
        new BankEvent.IssuerSet(
            marketId,
            vault.keep(
                owner, Vault.Kind.HOLDER, new Holder(issuer.name(), null, Language.en).toJson()),
            vault.keep(owner, Vault.Kind.IBAN, issuer.iban()),
            transaction.now()));
    payments.unblock(transaction, marketId, issuer.iban());
    return new SetIssuer(
        custody
            .in(transaction, marketId)
            .payments(PaymentStatus.WAITING)
            .filter(payment -> payment.origin().ground() == PaymentGround.ISSUER)
            .count());
  }
}
