package dev.uncross.plumbing.access;

import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpHeaders;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Takes the caller from the session cookie. It is not the bearer token filter's job, because Spring
 * exempts whatever that one reads from CSRF protection.
 */
final class SessionFilter extends OncePerRequestFilter {
  private final Tokens tokens;

  SessionFilter(Tokens tokens) {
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
    try {
      SessionCookie.tokenOf(request)
          .map(tokens::callerOf)
          .ifPresent(
              caller ->
                  SecurityContextHolder.getContext()
                      .setAuthentication(Tokens.authenticationOf(caller)));
    } catch (Refusal notGood) {
      // A session that has run out is no session; the public pages stay open.
      if (notGood.code() == Code.UNAUTHENTICATED) {
        SessionCookie.clear(request, response);
      }
    }
    chain.doFilter(request, response);
  }
}
