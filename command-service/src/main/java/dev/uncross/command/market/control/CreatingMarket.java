package dev.uncross.command.market.control;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.MarketCache;
import dev.uncross.command.market.state.MarketCommand.CreateMarket;
import dev.uncross.command.market.state.MarketCommand.Note;
import dev.uncross.command.market.state.RulesPatch;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.view.MarketView;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.IssuedCertificatesSet;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.MarketRules;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Creates a market, with its book open. */
@Component
public class CreatingMarket implements UseCase<CreatingMarket.NewMarket, MarketView> {

  private final MarketCache markets;

  CreatingMarket(MarketCache markets) {
    this.markets = markets;
  }

  public record NewMarket(
      String marketId,
      String name,
      String custodianIban,
      @Nullable String isin,
      @Nullable BigDecimal technicalMidPrice,
      @Nullable ObjectNode rules,
      @Nullable Long issuedCertificates) {
    public NewMarket {
      Ids.check("marketId", marketId);
      Check.text("name", name);
      custodianIban = Identifiers.iban("custodianIban", custodianIban);
      if (issuedCertificates != null) {
        Check.issued("issuedCertificates", issuedCertificates);
      }
      if (isin != null) {
        Identifiers.isin("isin", isin);
      }
    }
  }

  @Override
  public MarketView decide(Transaction transaction, Caller caller, NewMarket request) {
    ObjectNode patch = request.rules();
    MarketRules rules =
        patch == null ? MarketRules.DEFAULTS : RulesPatch.applyTo(MarketRules.DEFAULTS, patch);
    BigDecimal mid = request.technicalMidPrice();
    Price midPrice = mid == null ? null : Check.price("technicalMidPrice", mid);
    String ibanRef =
        Vault.of(transaction)
            .keep(Streams.market(request.marketId()), Vault.Kind.IBAN, request.custodianIban());
    transaction.send(
        new CreateMarket(
            request.marketId(),
            request.name(),
            request.isin(),
            ibanRef,
            midPrice,
            rules,
            transaction.now()));
    Long issued = request.issuedCertificates();
    if (issued != null) {
      transaction.send(
          new Note(new IssuedCertificatesSet(request.marketId(), issued, null, transaction.now())));
    }
    return MarketView.of(markets.in(transaction, request.marketId()));
  }
}
