package dev.uncross.query.venue.signin;

import static java.util.Objects.requireNonNull;

import dev.uncross.format.Json;
import dev.uncross.plumbing.access.SessionCookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.security.oauth2.client.web.AuthorizationRequestRepository;
import org.springframework.security.oauth2.core.endpoint.OAuth2AuthorizationRequest;
import org.springframework.web.util.WebUtils;
import tools.jackson.core.JacksonException;

/** Keeps a sign-in's state, nonce and PKCE verifier in a cookie, so that any node can finish it. */
final class PendingSignIns implements AuthorizationRequestRepository<OAuth2AuthorizationRequest> {
  private static final String COOKIE = "uncross_sign_in";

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
    SessionCookie.write(request, response, COOKIE, value, LIFE);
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

  private static Optional<PendingSignIn> pendingIn(HttpServletRequest request) {
    try {
      return Optional.ofNullable(WebUtils.getCookie(request, COOKIE))
          .map(
              cookie ->
                  Json.STORED.readValue(
                      Base64.getUrlDecoder().decode(cookie.getValue()), PendingSignIn.class));
    } catch (JacksonException | IllegalArgumentException notOurs) {
      return Optional.empty();
    }
  }

  @Override
  public @Nullable OAuth2AuthorizationRequest removeAuthorizationRequest(
      HttpServletRequest request, HttpServletResponse response) {
    SessionCookie.write(request, response, COOKIE, "", Duration.ZERO);
    return loadAuthorizationRequest(request);
  }
}
