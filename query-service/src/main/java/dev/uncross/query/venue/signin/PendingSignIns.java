package dev.uncross.query.venue.signin;

import static java.util.Objects.requireNonNull;

import dev.uncross.format.Json;
import dev.uncross.plumbing.access.SessionCookie;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.oauth2.client.web.AuthorizationRequestRepository;
import org.springframework.security.oauth2.core.endpoint.OAuth2AuthorizationRequest;
import org.springframework.security.oauth2.core.endpoint.OAuth2ParameterNames;
import tools.jackson.core.JacksonException;

/**
 * Keeps a sign-in's state, nonce and PKCE verifier in a cookie, so that any node can finish it.
 * Each has a cookie of its own, since a browser may be signing in in several tabs.
 */
final class PendingSignIns implements AuthorizationRequestRepository<OAuth2AuthorizationRequest> {
  private static final String PREFIX = "uncross_sign_in_";

  /** The cookies of abandoned sign-ins must not fill a request's headers. */
  private static final int MOST = 3;

  /** Long enough to register at the issuer and confirm an e-mail address on the way. */
  private static final Duration LIFE = Duration.ofHours(2);

  record PendingSignIn(
      String authorizationUri,
      String clientId,
      String redirectUri,
      Set<String> scopes,
      String state,
      Map<String, Object> attributes,
      @Nullable String next) {}

  @Override
  public void saveAuthorizationRequest(
      OAuth2AuthorizationRequest begun, HttpServletRequest request, HttpServletResponse response) {
    var pending =
        new PendingSignIn(
            begun.getAuthorizationUri(),
            begun.getClientId(),
            requireNonNull(begun.getRedirectUri()),
            begun.getScopes(),
            requireNonNull(begun.getState()),
            begun.getAttributes(),
            request.getParameter("next"));
    String value =
        Base64.getUrlEncoder()
            .withoutPadding()
            .encodeToString(Json.STORED.writeValueAsBytes(pending));
    // A browser sends its oldest cookies first.
    List<String> earlier =
        Stream.ofNullable(request.getCookies())
            .flatMap(Stream::of)
            .map(Cookie::getName)
            .filter(name -> name.startsWith(PREFIX))
            .toList();
    earlier
        .subList(0, Math.max(0, earlier.size() + 1 - MOST))
        .forEach(name -> SessionCookie.clear(request, response, name));
    SessionCookie.write(request, response, cookieFor(pending.state()), value, LIFE);
  }

  @Override
  public @Nullable OAuth2AuthorizationRequest loadAuthorizationRequest(HttpServletRequest request) {
    return pendingIn(request)
        .map(
            pending ->
                OAuth2AuthorizationRequest.authorizationCode()
                    .authorizationUri(pending.authorizationUri())
                    .clientId(pending.clientId())
                    .redirectUri(pending.redirectUri())
                    .scopes(pending.scopes())
                    .state(pending.state())
                    .attributes(pending.attributes())
                    .build())
        .orElse(null);
  }

  /** The page that the browser was on its way to. */
  Optional<String> nextPage(HttpServletRequest request) {
    return Optional.ofNullable(request.getParameter("next"))
        .or(() -> pendingIn(request).map(PendingSignIn::next));
  }

  /**
   * Whether it answers a sign-in that has been finished or forgotten, as after the browser's Back.
   */
  boolean isOver(HttpServletRequest request) {
    return request.getParameter(OAuth2ParameterNames.STATE) != null && pendingIn(request).isEmpty();
  }

  private static String cookieFor(@Nullable String state) {
    return PREFIX + Integer.toHexString(Objects.hashCode(state));
  }

  private static String cookieOf(HttpServletRequest answer) {
    return cookieFor(answer.getParameter(OAuth2ParameterNames.STATE));
  }

  private static Optional<PendingSignIn> pendingIn(HttpServletRequest request) {
    try {
      return SessionCookie.read(request, cookieOf(request))
          .map(
              cookie ->
                  Json.STORED.readValue(
                      Base64.getUrlDecoder().decode(cookie), PendingSignIn.class));
    } catch (JacksonException | IllegalArgumentException notOurs) {
      return Optional.empty();
    }
  }

  @Override
  public @Nullable OAuth2AuthorizationRequest removeAuthorizationRequest(
      HttpServletRequest request, HttpServletResponse response) {
    SessionCookie.clear(request, response, cookieOf(request));
    return loadAuthorizationRequest(request);
  }
}
