package dev.uncross.plumbing.http;

import dev.uncross.plumbing.id.Ids;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import org.slf4j.MDC;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Gives each request a correlation id, for the log and the answer, limits its body and times it.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 10)
class RequestFilter extends OncePerRequestFilter {
  private static final String HEADER = "Correlation-Id";
  private static final String LOG_KEY = "correlationId";

  private final RequestMetrics metrics;

  RequestFilter(RequestMetrics metrics) {
    this.metrics = metrics;
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    String given = request.getHeader(HEADER);
    String id =
        given != null && Ids.isValid(given)
            ? given
            : HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
    response.setHeader(HEADER, id);
    MDC.put(LOG_KEY, id);
    boolean api = Routes.isApi(request);
    long began = System.nanoTime();
    try {
      chain.doFilter(api ? new LimitedRequest(request) : request, response);
    } finally {
      if (api) {
        metrics.record(request, response.getStatus(), System.nanoTime() - began);
      }
      MDC.remove(LOG_KEY);
    }
  }
}
