package dev.uncross.command.market.control;

import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.input.Reason;
import dev.uncross.command.market.control.CreatingMarket.NewMarket;
import dev.uncross.command.market.control.RunningRound.StartedRound;
import dev.uncross.command.market.control.SettingMidPrice.MidPrice;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.view.MarketView;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Markets")
record ControlRoutes(
    Writes writes,
    CreatingMarket creatingMarket,
    SettingMidPrice settingMidPrice,
    ClosingBook closingBook,
    OpeningBook openingBook,
    RunningRound runningRound) {

  @Operation(summary = "Create a market, with its book open")
  @Allowed(OPERATOR)
  @PostMapping("/api/markets")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<MarketView> createMarket(@RequestBody NewMarket body) {
    return writes.run(creatingMarket, body, body);
  }

  @Operation(summary = "Publish the price that breaks ties until the first trade")
  @Allowed(OPERATOR)
  @PutMapping(Routes.MARKET + "/technical-mid-price")
  Answer<MarketView> setTechnicalMidPrice(
      @PathVariable String marketId, @RequestBody MidPrice body) {
    return writes.run(settingMidPrice, new SettingMidPrice.Request(marketId, body), body);
  }

  @Operation(summary = "Close the book early")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/book/close")
  Answer<MarketView> closeBook(@PathVariable String marketId, @RequestBody Reason body) {
    return writes.run(closingBook, new ClosingBook.Request(marketId, body.reason()), body);
  }

  @Operation(summary = "Open the book ahead of the schedule")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/book/open")
  Answer<MarketView> openBook(@PathVariable String marketId, @RequestBody Reason body) {
    return writes.run(openingBook, new OpeningBook.Request(marketId, body.reason()), body);
  }

  @Operation(summary = "Run a round on the closed book")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/rounds")
  @ResponseStatus(HttpStatus.ACCEPTED)
  Answer<StartedRound> runRound(@PathVariable String marketId) {
    return writes.run(runningRound, new RunningRound.Request(marketId));
  }
}
