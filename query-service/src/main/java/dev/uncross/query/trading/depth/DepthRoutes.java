package dev.uncross.query.trading.depth;

import dev.uncross.plumbing.access.Public;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.query.trading.depth.DepthQueries.Curve;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Markets")
record DepthRoutes(DepthQueries queries) {

  @Operation(summary = "The five best bids and offers, with the indicative price")
  @Public
  @GetMapping(Routes.MARKET + "/depth")
  Depth depth(@PathVariable String marketId) {
    return queries.depth(marketId);
  }

  @Operation(summary = "A round's demand and supply, as far as they are public")
  @Public
  @GetMapping(Routes.MARKET + "/rounds/{number}/curve")
  Curve curve(@PathVariable String marketId, @PathVariable int number) {
    return queries.curve(marketId, number);
  }
}
