package dev.uncross.query.trading.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.format.Json;
import dev.uncross.plumbing.access.Public;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.view.MarketView;
import dev.uncross.plumbing.worker.Workers;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.trading.depth.Depth;
import dev.uncross.query.trading.depth.DepthQueries;
import dev.uncross.shared.market.MarketState;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

/**
 * Each event is the whole of a view, so a client that is slow or reconnects misses nothing that
 * matters: it gets the latest.
 */
@RestController
@Tag(name = "Markets")
class MarketStream {
  private static final int MAX_SUBSCRIBERS = 2_000;

  /** Browsers reconnect by themselves, and this is what clears out those that vanished. */
  private static final Duration LIFE = Duration.ofMinutes(5);

  private final MarketQueries markets;
  private final DepthQueries depth;
  private final Set<Subscriber> subscribers = ConcurrentHashMap.newKeySet();

  /** A client that does not read blocks one of these, and never the others' updates. */
  private final ExecutorService senders = Executors.newFixedThreadPool(8);

  /** The version tells whether a view has changed. */
  private record View(Object version, String json) {}

  MarketStream(MarketQueries markets, DepthQueries depth, Workers workers) {
    this.markets = markets;
    this.depth = depth;
    workers.repeat("market-stream", Duration.ofMillis(200), this::publish);
  }

  @Operation(
      summary =
          "Server-sent events named phase, depth and round: the current views, then each change")
  @Public
  @GetMapping(path = Routes.MARKET + "/stream", produces = MediaType.TEXT_EVENT_STREAM_VALUE)
  SseEmitter stream(@PathVariable String marketId, HttpServletResponse response) {
    markets.state(marketId);
    if (subscribers.size() >= MAX_SUBSCRIBERS) {
      throw new Refusal(Code.UNAVAILABLE, "This node has all the subscribers that it can take.");
    }
    response.setHeader("X-Accel-Buffering", "no");
    var subscriber = new Subscriber(marketId);
    subscribers.add(subscriber);
    return subscriber.emitter;
  }

  /** Ahead of the graceful shutdown, which would otherwise wait for every stream. */
  @EventListener(ContextClosedEvent.class)
  void endAll() {
    subscribers.forEach(subscriber -> subscriber.emitter.complete());
    subscribers.clear();
    senders.shutdown();
  }

  private void publish() {
    Map<String, Map<String, View>> viewsByMarket = new HashMap<>();
    for (Subscriber subscriber : subscribers) {
      Map<String, View> views = viewsByMarket.computeIfAbsent(subscriber.marketId, this::viewsOf);
      if (subscriber.busy.compareAndSet(false, true)) {
        senders.execute(() -> subscriber.sendChanged(views));
      }
    }
  }

  private Map<String, View> viewsOf(String marketId) {
    Map<String, View> views = new LinkedHashMap<>();
    MarketState market = markets.state(marketId);
    MarketView phase = MarketView.of(market);
    views.put("phase", new View(phase, Json.API.writeValueAsString(phase)));
    Depth book = depth.depth(marketId);
    // A live view's time moves on all the while, which is no change.
    views.put(
        "depth",
        new View(
            book.live()
                ? Arrays.asList(
                    book.bids(), book.offers(), book.indicativePrice(), book.indicativeVolume())
                : book,
            Json.API.writeValueAsString(book)));
    markets
        .lastRounds(market, 1)
        .forEach(round -> views.put("round", new View(round, Json.API.writeValueAsString(round))));
    return views;
  }

  private final class Subscriber {
    private final String marketId;
    private final SseEmitter emitter = new SseEmitter(LIFE.toMillis());
    private final Map<String, Object> sent = new HashMap<>();
    private final AtomicBoolean busy = new AtomicBoolean();

    Subscriber(String marketId) {
      this.marketId = marketId;
      emitter.onTimeout(emitter::complete);
      emitter.onCompletion(() -> subscribers.remove(this));
    }

    void sendChanged(Map<String, View> views) {
      try {
        for (Map.Entry<String, View> view : views.entrySet()) {
          if (!view.getValue()
              .version()
              .equals(sent.put(view.getKey(), view.getValue().version()))) {
            emitter.send(
                SseEmitter.event()
                    .name(view.getKey())
                    .data(view.getValue().json().getBytes(UTF_8)));
          }
        }
      } catch (IOException | IllegalStateException gone) {
        subscribers.remove(this);
      } finally {
        busy.set(false);
      }
    }
  }
}
