package dev.uncross.query.venue.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.plumbing.access.SessionCookie;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Failures;
import dev.uncross.plumbing.problem.Problem;
import dev.uncross.plumbing.problem.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.servlet.ModelAndView;

/** Shows a browser a page where a program gets a problem document. */
@ControllerAdvice
@Order(Ordered.HIGHEST_PRECEDENCE)
class PageFailures {
  private final Failures failures;

  PageFailures(Failures failures) {
    this.failures = failures;
  }

  @ExceptionHandler
  @Nullable ModelAndView show(
      Exception failure, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    boolean wantsPage =
        request.getAttribute(ChromeFilter.ATTRIBUTE) != null
            && String.valueOf(request.getHeader(HttpHeaders.ACCEPT))
                .contains(MediaType.TEXT_HTML_VALUE);
    if (!wantsPage || response.isCommitted()) {
      failures.answer(failure, request, response);
      return null;
    }
    Refusal refusal = Failures.explain(failure);
    if (refusal.code() == Code.UNAUTHENTICATED) {
      SessionCookie.redirect(
          response,
          "/sign-in?next="
              + URLEncoder.encode(
                  request.getRequestURI()
                      + (request.getQueryString() == null ? "" : "?" + request.getQueryString()),
                  UTF_8));
      return null;
    }
    response.resetBuffer();
    return new ModelAndView(
        "problem",
        Map.of("problem", Problem.of(refusal)),
        HttpStatusCode.valueOf(refusal.code().status()));
  }
}
