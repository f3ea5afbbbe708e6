package dev.uncross.plumbing.http;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Problem;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.HandlerMapping;

/** Times the API's requests by route, counts refused commands by code, and logs the writes. */
@Component
class RequestMetrics {
  private static final Logger log = LoggerFactory.getLogger(RequestMetrics.class);
  private static final Set<String> WRITES = Set.of("POST", "PUT", "PATCH", "DELETE");
  private static final Duration[] BUCKETS =
      LongStream.of(2, 5, 10, 25, 50, 100, 250, 500, 1_000, 5_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private final MeterRegistry meters;
  private final Map<String, Timer> timers = new ConcurrentHashMap<>();
  private final Map<Code, Counter> refusals = new EnumMap<>(Code.class);

  RequestMetrics(MeterRegistry meters) {
    this.meters = meters;
    for (Code code : Code.values()) {
      refusals.put(code, meters.counter("uncross.command.refusals", "code", code.name()));
    }
  }

  /**
   * Goes by the route's pattern, so that no id or query of a client's reaches a label or the log.
   */
  void record(HttpServletRequest request, int status, long nanos) {
    boolean write = WRITES.contains(request.getMethod());
    Object pattern = request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE);
    String route =
        (write ? request.getMethod() : "GET") + " " + requireNonNullElse(pattern, "unmatched");
    timers
        .computeIfAbsent(
            route,
            key ->
                Timer.builder(write ? "uncross.command" : "uncross.query")
                    .tag("route", key)
                    .serviceLevelObjectives(BUCKETS)
                    .register(meters))
        .record(nanos, TimeUnit.NANOSECONDS);
    if (!write) {
      return;
    }
    if (request.getAttribute(Problem.CODE_ATTRIBUTE) instanceof Code code) {
      requireNonNull(refusals.get(code)).increment();
    }
    // Orders are too many to log, and the journal has each of them, the refused ones too. Reviews
    // are not the operator's business.
    log.atLevel(
            pattern == null || route.contains("/order") || route.contains("/alerts")
                ? Level.DEBUG
                : Level.INFO)
        .log("{} answered {}", route, status);
  }
}
