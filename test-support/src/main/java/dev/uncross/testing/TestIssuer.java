package dev.uncross.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jose.util.JSONObjectUtils;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Date;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * An OpenID Connect issuer on loopback that signs in whoever comes. A refresh token works once and,
 * as at Entra ID, only together with scopes.
 */
public final class TestIssuer implements AutoCloseable {
  /** What its access tokens say, and for how long. */
  public volatile Map<String, Object> claims =
      Map.of("sub", "user|7", "aud", "uncross", "role", "compliance");

  public volatile Duration life = Duration.ofMinutes(15);

  /** Whether the token endpoint takes requests and never answers. */
  public volatile boolean hangs;

  /** Whether the token endpoint takes the client's secret for a wrong one. */
  public volatile boolean refusesClient;

  public final Set<String> refreshTokens = ConcurrentHashMap.newKeySet();

  private final RSAKey key = new RSAKeyGenerator(2048).keyID("test").generate();
  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
  private final Map<String, Map<String, String>> byCode = new ConcurrentHashMap<>();
  private volatile Map<String, String> authorization = Map.of();
  private volatile String sid = "";

  public TestIssuer() throws IOException, JOSEException {
    server.createContext(
        "/.well-known/openid-configuration",
        exchange ->
            json(
                exchange,
                200,
                Map.of(
                    "issuer",
                    url(),
                    "authorization_endpoint",
                    url() + "/authorize",
                    "token_endpoint",
                    url() + "/token",
                    "revocation_endpoint",
                    url() + "/revoke",
                    "end_session_endpoint",
                    url() + "/leave",
                    "jwks_uri",
                    url() + "/keys")));
    server.createContext("/keys", exchange -> json(exchange, 200, new JWKSet(key).toJSONObject()));
    server.createContext("/authorize", this::authorize);
    server.createContext("/token", this::grant);
    server.createContext(
        "/revoke",
        exchange -> {
          refreshTokens.remove(formOf(exchange).get("token"));
          json(exchange, 200, Map.of());
        });
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** The parameters of the latest sign-in, with the client's {@code secret} if it gave one. */
  public Map<String, String> asked() {
    return authorization;
  }

  /** Names the latest sign-in. */
  public String sid() {
    return sid;
  }

  /** An access token, unless these claims, as names and values in turn, make it something else. */
  public String token(Object... changes) {
    var token =
        new JWTClaimsSet.Builder()
            .issuer(url())
            .issueTime(Date.from(Instant.now()))
            .expirationTime(Date.from(Instant.now().plus(life)));
    claims.forEach(token::claim);
    for (int i = 0; i < changes.length; i += 2) {
      token.claim((String) changes[i], changes[i + 1]);
    }
    var signed =
        new SignedJWT(
            new JWSHeader.Builder(JWSAlgorithm.RS256).keyID(key.getKeyID()).build(), token.build());
    try {
      signed.sign(new RSASSASigner(key));
    } catch (JOSEException e) {
      throw new IllegalStateException(e);
    }
    return signed.serialize();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void authorize(HttpExchange exchange) throws IOException {
    authorization = fields(exchange.getRequestURI().getRawQuery());
    sid = UUID.randomUUID().toString();
    byCode.put(sid, authorization);
    exchange
        .getResponseHeaders()
        .set(
            "Location",
            authorization.get("redirect_uri")
                + "?code="
                + sid
                + "&state="
                + URLEncoder.encode(authorization.get("state"), UTF_8));
    exchange.sendResponseHeaders(302, -1);
    exchange.close();
  }

  private void grant(HttpExchange exchange) throws IOException {
    Map<String, String> form = formOf(exchange);
    String refresh = form.get("refresh_token");
    Map<String, String> begun = byCode.getOrDefault(form.getOrDefault("code", ""), authorization);
    String basic = exchange.getRequestHeaders().getFirst("Authorization");
    if (basic != null) {
      authorization.put(
          "secret",
          URLDecoder.decode(
              new String(Base64.getDecoder().decode(basic.substring("Basic ".length())), UTF_8)
                  .split(":", 2)[1],
              UTF_8));
    }
    if (hangs) {
      return;
    } else if (refusesClient) {
      json(
          exchange,
          401,
          Map.of("error", "invalid_client", "error_description", "The secret has expired"));
    } else if (refresh != null && !form.containsKey("scope")) {
      json(exchange, 400, Map.of("error", "invalid_request", "error_description", "AADSTS90009"));
    } else if (refresh != null
        ? !refreshTokens.remove(refresh)
        : !challengeOf(requireNonNull(form.get("code_verifier")))
            .equals(begun.get("code_challenge"))) {
      json(exchange, 400, Map.of("error", "invalid_grant"));
    } else {
      String next = UUID.randomUUID().toString();
      refreshTokens.add(next);
      json(
          exchange,
          200,
          Map.of(
              "token_type",
              "Bearer",
              "access_token",
              token(),
              "refresh_token",
              next,
              "id_token",
              token(
                  "aud",
                  requireNonNull(authorization.get("client_id")),
                  "nonce",
                  requireNonNull(begun.get("nonce")),
                  "sid",
                  sid)));
    }
  }

  private static String challengeOf(String verifier) {
    try {
      return Base64.getUrlEncoder()
          .withoutPadding()
          .encodeToString(MessageDigest.getInstance("SHA-256").digest(verifier.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Map<String, String> formOf(HttpExchange exchange) throws IOException {
    return fields(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
  }

  private static Map<String, String> fields(String form) {
    return Arrays.stream(form.split("&"))
        .map(pair -> pair.split("=", 2))
        .collect(toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8)));
  }

  private static void json(HttpExchange exchange, int status, Map<String, ?> body)
      throws IOException {
    exchange.getResponseHeaders().set("Content-Type", "application/json");
    exchange.sendResponseHeaders(status, 0);
    exchange.getResponseBody().write(JSONObjectUtils.toJSONString(body).getBytes(UTF_8));
    exchange.close();
  }
}
