package dev.uncross.command.market.control;

import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.market.state.MarketCache;
import dev.uncross.command.market.state.MarketCommand;
import dev.uncross.command.market.state.MarketCommand.CloseBook;
import dev.uncross.command.market.state.MarketCommand.CreateMarket;
import dev.uncross.command.market.state.MarketCommand.OpenBook;
import dev.uncross.command.market.state.MarketCommand.RunRound;
import dev.uncross.command.market.state.MarketCommand.SetTechnicalMidPrice;
import dev.uncross.command.market.state.Markets;
import dev.uncross.command.market.state.RulesPatch;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Ids;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.view.MarketView;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.MarketRules;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.node.ObjectNode;

@RestController
@Tag(name = "Markets")
class MarketCommandRoutes {
  private final Writes writes;
  private final Markets markets;
  private final MarketCache states;

  MarketCommandRoutes(Writes writes, Markets markets, MarketCache states) {
    this.writes = writes;
    this.markets = markets;
    this.states = states;
  }

  record NewMarket(
      String marketId,
      String name,
      String custodianIban,
      @Nullable String isin,
      @Nullable BigDecimal technicalMidPrice,
      @Nullable ObjectNode rules) {
    NewMarket {
      Ids.check("marketId", marketId);
      Check.text("name", name);
      custodianIban = Identifiers.iban("custodianIban", custodianIban);
      if (isin != null) {
        Identifiers.isin("isin", isin);
      }
    }
  }

  record MidPrice(BigDecimal price) {}

  record Reason(String reason) {
    Reason {
      Check.text("reason", reason);
    }
  }

  record StartedRound(int number, String status, Instant roundAt) {}

  @Operation(summary = "Create a market, with its book open")
  @Allowed(OPERATOR)
  @PostMapping("/api/markets")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<MarketView> createMarket(@RequestBody NewMarket body) {
    ObjectNode patch = body.rules();
    MarketRules rules =
        patch == null ? MarketRules.DEFAULTS : RulesPatch.applyTo(MarketRules.DEFAULTS, patch);
    BigDecimal mid = body.technicalMidPrice();
    Price midPrice = mid == null ? null : Check.price("technicalMidPrice", mid);
    return writes.commit(
        body,
        transaction -> {
          String ibanRef =
              Vault.of(transaction)
                  .keep(Streams.market(body.marketId()), Vault.Kind.IBAN, body.custodianIban());
          return send(
              transaction,
              new CreateMarket(
                  body.marketId(),
                  body.name(),
                  body.isin(),
                  ibanRef,
                  midPrice,
                  rules,
                  transaction.now()));
        });
  }

  @Operation(summary = "Publish the price that breaks ties until the first trade")
  @Allowed(OPERATOR)
  @PutMapping(Routes.MARKET + "/technical-mid-price")
  Answer<MarketView> setTechnicalMidPrice(
      @PathVariable String marketId, @RequestBody MidPrice body) {
    Price price = Check.price("price", body.price());
    return change(marketId, body, now -> new SetTechnicalMidPrice(marketId, price, now));
  }

  @Operation(summary = "Close the book early")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/book/close")
  Answer<MarketView> closeBook(@PathVariable String marketId, @RequestBody Reason body) {
    return change(marketId, body, now -> new CloseBook(marketId, body.reason(), now));
  }

  @Operation(summary = "Open the book ahead of the schedule")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/book/open")
  Answer<MarketView> openBook(@PathVariable String marketId, @RequestBody Reason body) {
    return change(marketId, body, now -> new OpenBook(marketId, body.reason(), now));
  }

  @Operation(summary = "Run a round on the closed book")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/rounds")
  @ResponseStatus(HttpStatus.ACCEPTED)
  Answer<StartedRound> runRound(@PathVariable String marketId) {
    return writes.commit(
        "",
        transaction -> {
          markets.current(transaction, marketId);
          RoundStarted started =
              transaction.ask(new RunRound(marketId, transaction.now()), RoundStarted.class);
          return new StartedRound(started.round(), "RUNNING", started.roundAt());
        });
  }

  private Answer<MarketView> change(
      String marketId, Object body, Function<Instant, MarketCommand> command) {
    return writes.commit(
        body,
        transaction -> {
          markets.current(transaction, marketId);
          return send(transaction, command.apply(transaction.now()));
        });
  }

  private MarketView send(Transaction transaction, MarketCommand command) {
    transaction.send(command);
    return MarketView.of(states.in(transaction, command.marketId()));
  }
}
