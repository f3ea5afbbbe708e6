package dev.uncross.query.trading.feed;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.uncross.format.Json;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.machinery.read.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.dao.DataAccessException;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** A follower waits on its request's own thread, so one that reads slowly holds up only itself. */
@RestController
@Tag(name = "Members")
class FeedRoutes {
  private static final String FEED = "/api/members/{memberId}/feed";
  private static final int MAX_WAIT_SECONDS = 60;

  /** A token is checked only when a stream begins. */
  private static final Duration LIFE = Duration.ofMinutes(5);

  /** Keeps proxies from closing a quiet stream, and finds a client that has gone. */
  private static final Duration HEARTBEAT = Duration.ofSeconds(2);

  private final FeedQueries queries;
  private final Semaphore places = new Semaphore(200);
  private volatile boolean closing;

  FeedRoutes(FeedQueries queries) {
    this.queries = queries;
  }

  @Operation(
      summary =
          "What happened to a member's participants after a position, and its notices, waiting so many seconds for any; also as text/event-stream")
  @Allowed({OPERATOR, COMPLIANCE, MEMBER})
  @GetMapping(FEED)
  FeedQueries.Feed feed(
      @PathVariable String memberId,
      @RequestParam(defaultValue = "0") long after,
      @RequestParam(defaultValue = "0") int wait,
      @RequestParam(required = false) @Nullable String limit) {
    if (wait < 0 || wait > MAX_WAIT_SECONDS) {
      throw Refusal.invalid("wait must be from 0 to " + MAX_WAIT_SECONDS + " seconds.");
    }
    queries.requireStart(memberId, after);
    takePlace();
    try {
      return queries.next(
          memberId, after, new Paging(limit, null).size(), during(Duration.ofSeconds(wait)));
    } finally {
      places.release();
    }
  }

  @Allowed({OPERATOR, COMPLIANCE, MEMBER})
  @GetMapping(path = FEED, produces = MediaType.TEXT_EVENT_STREAM_VALUE)
  void feedEvents(
      @PathVariable String memberId,
      @RequestParam(defaultValue = "0") long after,
      @RequestHeader(name = "Last-Event-ID", required = false) @Nullable Long lastEventId,
      HttpServletResponse response) {
    long reached = requireNonNullElse(lastEventId, after);
    queries.requireStart(memberId, reached);
    takePlace();
    try {
      response.setContentType(MediaType.TEXT_EVENT_STREAM_VALUE);
      response.setHeader("X-Accel-Buffering", "no");
      send(response, "retry:1000\n\n");
      for (BooleanSupplier alive = during(LIFE); alive.getAsBoolean(); ) {
        FeedQueries.Feed feed =
            queries.next(memberId, reached, Paging.MAX_LIMIT, during(HEARTBEAT));
        send(
            response,
            feed.items().isEmpty()
                ? ":\n\n"
                : feed.items().stream()
                    .map(
                        item ->
                            "id:"
                                + item.position()
                                + "\ndata:"
                                + Json.API.writeValueAsString(item)
                                + "\n\n")
                    .collect(joining()));
        reached = feed.after();
      }
    } catch (IOException | DataAccessException broken) {
      // The client has gone, or will come back with its last id.
    } finally {
      places.release();
    }
  }

  /** Ahead of the graceful shutdown, which would otherwise wait for every follower. */
  @EventListener(ContextClosedEvent.class)
  void endAll() {
    closing = true;
  }

  private void takePlace() {
    if (!places.tryAcquire()) {
      throw new Refusal(Code.UNAVAILABLE, "This node has all the followers that it can take.");
    }
  }

  private BooleanSupplier during(Duration time) {
    long deadline = System.nanoTime() + time.toNanos();
    return () -> !closing && deadline - System.nanoTime() > 0;
  }

  private static void send(HttpServletResponse response, String text) throws IOException {
    response.getOutputStream().write(text.getBytes(UTF_8));
    response.flushBuffer();
  }
}
