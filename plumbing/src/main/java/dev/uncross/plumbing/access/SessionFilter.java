package dev.uncross.plumbing.access;

import dev.uncross.plumbing.journal.JournalHead;
import dev.uncross.plumbing.problem.Problem;
import dev.uncross.plumbing.problem.Refusal;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.http.HttpHeaders;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Takes the caller from the session cookie. It is not the bearer token filter's job, because Spring
 * exempts whatever that one reads from CSRF protection.
 */
final class SessionFilter extends OncePerRequestFilter {
  private final Tokens tokens;
  private final Sessions sessions;
  private final JournalHead head;
  private final @Nullable Renewal renewal;

  SessionFilter(Tokens tokens, Sessions sessions, JournalHead head, @Nullable Renewal renewal) {
    this.tokens = tokens;
    this.sessions = sessions;
    this.head = head;
    this.renewal = renewal;
  }

  @Override
  protected boolean shouldNotFilter(HttpServletRequest request) {
    return request.getHeader(HttpHeaders.AUTHORIZATION) != null
        || request.getServletPath().startsWith("/assets/")
        || head.isOutOfReach();
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws ServletException, IOException {
    try {
      // A session that has run out is no session; the public pages stay open.
      SessionCookie.OPEN
          .in(request)
          .flatMap(key -> callerOf(key, request))
          .ifPresent(
              caller ->
                  SecurityContextHolder.getContext()
                      .setAuthentication(Tokens.authenticationOf(caller)));
    } catch (DataAccessException cannotTell) {
      Problem.of(Refusal.noDatabase()).send(request, response);
      return;
    }
    chain.doFilter(request, response);
  }

  private Optional<Caller> callerOf(SessionKey key, HttpServletRequest request) {
    return sessions
        .find(key)
        .flatMap(
            kept ->
                callerOf(kept, request)
                    .or(
                        () ->
                            renewal == null || kept.refresh() == null
                                ? Optional.empty()
                                : sessions
                                    .renew(key, kept, renewal)
                                    .flatMap(fresh -> callerOf(fresh, request))));
  }

  private Optional<Caller> callerOf(SessionTokens kept, HttpServletRequest request) {
    try {
      return Optional.of(tokens.callerOf(kept.access(), request));
    } catch (Refusal notGood) {
      return Optional.empty();
    }
  }
}
