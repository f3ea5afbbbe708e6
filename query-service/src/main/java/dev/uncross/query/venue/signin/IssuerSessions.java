package dev.uncross.query.venue.signin;

import com.nimbusds.oauth2.sdk.AccessTokenResponse;
import com.nimbusds.oauth2.sdk.ErrorObject;
import com.nimbusds.oauth2.sdk.OAuth2Error;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.RefreshTokenGrant;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenRevocationRequest;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.token.RefreshToken;
import dev.uncross.plumbing.access.IssuerKeys;
import dev.uncross.plumbing.access.Renewal;
import dev.uncross.plumbing.access.SessionTokens;
import dev.uncross.plumbing.problem.Refusal;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import org.springframework.web.util.UriComponentsBuilder;

/** Renews a session's tokens at the issuer, and hands them back when it ends. */
public final class IssuerSessions implements Renewal {
  static final Duration TO_CONNECT = Duration.ofSeconds(2);
  static final Duration TO_ANSWER = Duration.ofSeconds(5);

  private static final Logger log = LoggerFactory.getLogger(IssuerSessions.class);

  private final IssuerKeys issuer;
  private final SignInSettings settings;
  private final ClientID client;

  IssuerSessions(IssuerKeys issuer, SignInSettings settings) {
    this.issuer = issuer;
    this.settings = settings;
    this.client = new ClientID(settings.clientId());
  }

  @Override
  public Optional<SessionTokens> renew(SessionTokens stale) {
    try {
      // Entra ID needs the scopes (AADSTS90009). Another issuer refuses those that it did not
      // grant.
      HTTPResponse answer = refresh(stale, new Scope(settings.scopes().toArray(String[]::new)));
      if (answer.getStatusCode() == 400
          && ErrorObject.parse(answer).equals(OAuth2Error.INVALID_SCOPE)) {
        answer = refresh(stale, null);
      }
      if (answer.getStatusCode() == 400 || answer.getStatusCode() == 401) {
        ErrorObject error = ErrorObject.parse(answer);
        log.atLevel(error.equals(OAuth2Error.INVALID_GRANT) ? Level.INFO : Level.WARN)
            .log("A session ends, as the issuer does not renew it: {}", answer.getBody());
        return Optional.empty();
      }
      AccessTokenResponse fresh = AccessTokenResponse.parse(answer);
      RefreshToken next = fresh.getTokens().getRefreshToken();
      return Optional.of(
          new SessionTokens(
              fresh.getTokens().getAccessToken().getValue(),
              next == null ? stale.refresh() : next.getValue(),
              // The browser gets to see this one. The first has a nonce, by which it can never pass
              // as an access token.
              stale.id()));
    } catch (IOException | ParseException | Refusal issuerAway) {
      log.warn("A session cannot be renewed: {}", issuerAway.toString());
      return Optional.of(stale);
    }
  }

  /** By RFC 7009, if the issuer offers that. The venue has forgotten the token either way. */
  public void revoke(SessionTokens ended) {
    try {
      Optional<URI> endpoint = issuer.endpoint("revocation_endpoint").map(URI::create);
      if (ended.refresh() != null && endpoint.isPresent()) {
        var token = new RefreshToken(ended.refresh());
        TokenRevocationRequest request =
            settings.clientSecret() == null
                ? new TokenRevocationRequest(endpoint.get(), client, token)
                : new TokenRevocationRequest(endpoint.get(), withSecret(), token);
        send(request.toHTTPRequest()).ensureStatusCode(200);
      }
    } catch (IOException | ParseException | Refusal notRevoked) {
      log.warn("A refresh token cannot be revoked: {}", notRevoked.toString());
    }
  }

  /**
   * Where the issuer ends its own session. Empty if it has no such page, or has never been reached.
   */
  public Optional<String> signOutUrl(Optional<SessionTokens> ended, String backTo) {
    try {
      return issuer
          .endpoint("end_session_endpoint")
          .map(
              endpoint ->
                  UriComponentsBuilder.fromUriString(endpoint)
                      .queryParamIfPresent("id_token_hint", ended.map(SessionTokens::id))
                      .queryParam("client_id", "{client}")
                      .queryParam("post_logout_redirect_uri", "{back}")
                      .build(client.getValue(), backTo)
                      .toString());
    } catch (Refusal issuerAway) {
      return Optional.empty();
    }
  }

  private HTTPResponse refresh(SessionTokens stale, @Nullable Scope scope) throws IOException {
    URI endpoint = URI.create(issuer.endpoint("token_endpoint").orElseThrow());
    var grant = new RefreshTokenGrant(new RefreshToken(stale.refresh()));
    TokenRequest.Builder wanted =
        settings.clientSecret() == null
            ? new TokenRequest.Builder(endpoint, client, grant)
            : new TokenRequest.Builder(endpoint, withSecret(), grant);
    settings.parameters().forEach(wanted::customParameter);
    return send(wanted.scope(scope).build().toHTTPRequest());
  }

  private ClientSecretBasic withSecret() {
    return new ClientSecretBasic(client, new Secret(settings.clientSecret()));
  }

  private static HTTPResponse send(HTTPRequest request) throws IOException {
    request.setConnectTimeout((int) TO_CONNECT.toMillis());
    request.setReadTimeout((int) TO_ANSWER.toMillis());
    return request.send();
  }
}
