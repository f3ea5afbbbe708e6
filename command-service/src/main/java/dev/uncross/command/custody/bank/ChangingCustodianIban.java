package dev.uncross.command.custody.bank;

import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.MarketCommand.Note;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.CustodianIbanChanged;
import dev.uncross.shared.market.MarketState;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Moves a market to another account with its custodian. What the books have on the old one is a
 * difference until it is gone.
 */
@Component
public class ChangingCustodianIban
    implements UseCase.Approved<
        ChangingCustodianIban.Request, ChangingCustodianIban.CustodianAccount> {

  private final Markets markets;
  private final Custody custody;
  private final PersonalData personalData;

  ChangingCustodianIban(Markets markets, Custody custody, PersonalData personalData) {
    this.markets = markets;
    this.custody = custody;
    this.personalData = personalData;
  }

  public record Request(String marketId, NewCustodianIban change) {}

  public record NewCustodianIban(String iban, @Nullable String reason) {
    public NewCustodianIban {
      iban = Identifiers.iban("iban", iban);
      Check.optionalText("reason", reason);
    }
  }

  public record CustodianAccount(String marketId, String iban) {}

  @Override
  public CustodianAccount decide(Transaction transaction, Caller caller, Request request) {
    String marketId = request.marketId();
    String iban = request.change().iban();
    MarketState market = markets.current(transaction, marketId);
    custody.requireOwn(transaction, marketId, iban);
    String owner = Streams.market(marketId);
    Vault vault = Vault.of(transaction);
    String ibanRef =
        personalData.keptIbans(List.of(iban)).stream()
            .filter(kept -> kept.owner().equals(owner))
            .map(PersonalData.KeptIban::ref)
            .findAny()
            .orElseGet(() -> vault.keep(owner, Vault.Kind.IBAN, iban));
    if (!ibanRef.equals(market.custodianIbanRef())) {
      transaction.send(
          new Note(
              new CustodianIbanChanged(
                  marketId,
                  ibanRef,
                  vault.note(owner, request.change().reason()),
                  transaction.now())));
    }
    return new CustodianAccount(marketId, iban);
  }
}
