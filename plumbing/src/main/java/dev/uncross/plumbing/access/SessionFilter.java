package dev.uncross.plumbing.access;

import dev.uncross.plumbing.problem.Refusal;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Takes the caller from the session cookie. It is not the bearer token filter's job, because Spring
 * exempts whatever that one reads from CSRF protection.
 */
final class SessionFilter extends OncePerRequestFilter {
  private final Tokens tokens;

  private final Renewal renewal;

  SessionFilter(Tokens tokens, Renewal renewal) {
    this.renewal = renewal;
    this.tokens = tokens;
  }

  @Override
  protected boolean shouldNotFilter(HttpServletRequest request) {
    return request.getHeader(HttpHeaders.AUTHORIZATION) != null;
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    // A session that has run out is no session; the public pages stay open.
    SessionCookie.ACCESS
        .in(request)
        .flatMap(this::callerOf)
        .or(() -> renewal.renew(request, response).flatMap(this::callerOf))
        .ifPresent(
            caller ->
                SecurityContextHolder.getContext()
                    .setAuthentication(Tokens.authenticationOf(caller)));
    chain.doFilter(request, response);
  }

  private Optional<Caller> callerOf(String token) {
    try {
      return Optional.of(tokens.callerOf(token));
    } catch (Refusal notGood) {
      return Optional.empty();
    }
  }
}
