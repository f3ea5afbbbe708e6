package dev.uncross.plumbing.access;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.problem.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;

/**
 * In both services, so that signing in and out work whichever of them a proxy gives the POST to.
 */
@Controller
record SessionRoutes(Tokens tokens, Sessions sessions) {
  /** Where the issuer says that it has ended a session (OpenID Connect Back-Channel Logout 1.0). */
  static final String BACK_CHANNEL = "/logout/connect/back-channel/issuer";

  @Public
  @PostMapping("/sign-in")
  void signIn(
      @RequestParam String token,
      @RequestParam(required = false) @Nullable String next,
      HttpServletRequest request,
      HttpServletResponse response) {
    try {
      tokens.require(token.strip());
    } catch (Refusal notGood) {
      SessionCookie.failed(response, next);
      return;
    }
    sessions.begin(request, response, SessionTokens.only(token.strip()), null);
    SessionCookie.redirect(response, requireNonNullElse(next, "/home"));
  }

  @Public
  @PostMapping("/sign-out")
  void signOut(HttpServletRequest request, HttpServletResponse response) {
    sessions.end(request, response);
    SessionCookie.redirect(response, "/signed-out");
  }

  @Public
  @PostMapping(BACK_CHANNEL)
  void signOutAtTheIssuer(
      @RequestParam("logout_token") String token, HttpServletResponse response) {
    sessions.endAll(tokens.loggedOutBy(token));
    response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
  }
}
