package dev.uncross.command.custody.bank;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.MarketCommand.Note;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.shared.market.MarketEvent;
import org.springframework.stereotype.Component;

/**
 * Says in whose name the bank has the custodian's account. No money can go elsewhere by it, so it
 * waits for no second operator.
 */
@Component
public class NamingCustodian
    implements UseCase<NamingCustodian.Request, NamingCustodian.NamedCustodian> {
  /** As much as a SEPA transfer and its QR code can carry. */
  private static final int MAX_NAME = 70;

  private final Markets markets;

  NamingCustodian(Markets markets) {
    this.markets = markets;
  }

  public record Request(String marketId, CustodianName wanted) {}

  public record CustodianName(String name) {
    public CustodianName {
      Check.text("name", name);
      // A name that is pasted from a bank's page brings hard spaces and invisible marks with it.
      name = name.replaceAll("\\p{Cf}", "").replaceAll("\\p{Z}+", " ").strip();
      Check.that(
          name.codePoints().anyMatch(Character::isLetterOrDigit),
          "name must have a letter or a digit.");
      Check.that(
          name.length() <= MAX_NAME,
          "name may have at most " + MAX_NAME + " characters, since a transfer carries no more.");
    }
  }

  public record NamedCustodian(String marketId, String name) {}

  @Override
  public NamedCustodian decide(Transaction transaction, Caller caller, Request request) {
    String name = request.wanted().name();
    if (!name.equals(markets.current(transaction, request.marketId()).custodianName())) {
      transaction.send(
          new Note(new MarketEvent.CustodianNamed(request.marketId(), name, transaction.now())));
    }
    return new NamedCustodian(request.marketId(), name);
  }
}
