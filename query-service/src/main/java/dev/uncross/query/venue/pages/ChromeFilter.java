package dev.uncross.query.venue.pages;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.text.Formats;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Clock;
import java.util.regex.Pattern;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.annotation.Order;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Gives templates {@code page} and {@code f} as request attributes, which an error page has too.
 */
@Component
@Order(-1)
class ChromeFilter extends OncePerRequestFilter {
  static final String ATTRIBUTE = "page";
  static final String FORMATS = "f";
  private static final Pattern NO_PAGE = Pattern.compile("/(api|actuator|assets|webjars|v3)/");

  private final Clock clock;
  private final Languages languages;
  private final ObjectProvider<Toolbar> toolbar;

  ChromeFilter(Clock clock, Languages languages, ObjectProvider<Toolbar> toolbar) {
    this.clock = clock;
    this.languages = languages;
    this.toolbar = toolbar;
  }

  @Override
  protected boolean shouldNotFilter(HttpServletRequest request) {
    return NO_PAGE.matcher(request.getServletPath()).lookingAt() && !isFollowedLink(request);
  }

  /** A browser sends one of these when a person opens a document, and no program has reason to. */
  private static boolean isFollowedLink(HttpServletRequest request) {
    return request.getMethod().equals("GET")
        && ("navigate".equals(request.getHeader("Sec-Fetch-Mode"))
            || request.getHeader("Upgrade-Insecure-Requests") != null);
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    // Asking for the token now sets its cookie while headers can still be set.
    String csrf =
        request.getAttribute(CsrfToken.class.getName()) instanceof CsrfToken token
            ? token.getToken()
            : "";
    Caller caller = Caller.find().orElse(null);
    Formats f =
        Chrome.isStaff(caller)
            ? Formats.STAFF
            : Formats.in(languages.of(caller, request, response));
    request.setAttribute(
        ATTRIBUTE,
        new Chrome(
            caller,
            request.getRequestURI(),
            requireNonNullElse(request.getQueryString(), ""),
            csrf,
            clock.instant(),
            f,
            toolbar.getIfAvailable()));
    request.setAttribute(FORMATS, f);
    chain.doFilter(request, response);
  }
}
