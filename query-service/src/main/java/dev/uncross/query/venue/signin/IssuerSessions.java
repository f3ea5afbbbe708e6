package dev.uncross.query.venue.signin;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.nimbusds.oauth2.sdk.AccessTokenResponse;
import com.nimbusds.oauth2.sdk.RefreshTokenGrant;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.token.RefreshToken;
import dev.uncross.plumbing.access.Renewal;
import dev.uncross.plumbing.access.SessionCookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;
import org.springframework.web.util.UriComponentsBuilder;

/** Keeps a session alive with its refresh token, and says where the issuer ends its own. */
public final class IssuerSessions implements Renewal {
  private static final Logger log = LoggerFactory.getLogger(IssuerSessions.class);

  private final ClientRegistrationRepository registrations;
  private final SignInSettings settings;

  /**
   * A page's requests come together with one refresh token, which an issuer may let work only once.
   */
  private final Cache<String, Optional<Renewed>> recent =
      Caffeine.newBuilder().maximumSize(10_000).expireAfterWrite(Duration.ofSeconds(10)).build();

  private record Renewed(String accessToken, String refreshToken) {}

  IssuerSessions(ClientRegistrationRepository registrations, SignInSettings settings) {
    this.registrations = registrations;
    this.settings = settings;
  }

  @Override
  public Optional<String> renew(HttpServletRequest request, HttpServletResponse response) {
    Optional<String> refreshToken = SessionCookie.RENEWAL.in(request);
    if (refreshToken.isEmpty()) {
      return Optional.empty();
    }
    try {
      Optional<Renewed> renewed = recent.get(refreshToken.get(), this::ask);
      SessionCookie.ACCESS.set(request, response, renewed.map(Renewed::accessToken).orElse(""));
      SessionCookie.RENEWAL.set(request, response, renewed.map(Renewed::refreshToken).orElse(""));
      return renewed.map(Renewed::accessToken);
    } catch (RuntimeException issuerAway) {
      // The cookies stay, for when it is back.
      log.warn("A session cannot be renewed: {}", issuerAway.toString());
      return Optional.empty();
    }
  }

  /** Empty if the issuer has no such page, or cannot be reached. */
  public Optional<String> signOutUrl(String backTo) {
    try {
      return Optional.ofNullable(
              registration()
                  .getProviderDetails()
                  .getConfigurationMetadata()
                  .get("end_session_endpoint"))
          .map(
              endpoint ->
                  UriComponentsBuilder.fromUriString(endpoint.toString())
                      .queryParam("client_id", "{client}")
                      .queryParam("post_logout_redirect_uri", "{back}")
                      .build(settings.clientId(), backTo)
                      .toString());
    } catch (IllegalArgumentException | IllegalStateException issuerAway) {
      return Optional.empty();
    }
  }

  private Optional<Renewed> ask(String refreshToken) {
    URI endpoint = URI.create(registration().getProviderDetails().getTokenUri());
    var client = new ClientID(settings.clientId());
    var grant = new RefreshTokenGrant(new RefreshToken(refreshToken));
    TokenRequest.Builder wanted =
        settings.clientSecret() == null
            ? new TokenRequest.Builder(endpoint, client, grant)
            : new TokenRequest.Builder(
                endpoint,
                new ClientSecretBasic(client, new Secret(settings.clientSecret())),
                grant);
    settings.parameters().forEach(wanted::customParameter);
    HTTPRequest http = wanted.build().toHTTPRequest();
    http.setConnectTimeout(2_000);
    http.setReadTimeout(5_000);
    try {
      HTTPResponse answer = http.send();
      if (answer.getStatusCode() == 400 || answer.getStatusCode() == 401) {
        return Optional.empty();
      }
      var tokens = AccessTokenResponse.parse(answer).getTokens();
      return Optional.of(
          new Renewed(
              tokens.getAccessToken().getValue(),
              tokens.getRefreshToken() == null
                  ? refreshToken
                  : tokens.getRefreshToken().getValue()));
    } catch (IOException | com.nimbusds.oauth2.sdk.ParseException e) {
      throw new IllegalStateException("The issuer gave no token", e);
    }
  }

  private ClientRegistration registration() {
    return requireNonNull(registrations.findByRegistrationId(SignInSettings.REGISTRATION));
  }
}
