package dev.uncross.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.uncross.bench.process.Child;
import dev.uncross.format.Chain;
import dev.uncross.format.Json;
import dev.uncross.standalone.client.Client;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.Map;

/** An OpenID Connect issuer on loopback, at which everybody is signed in as compliance. */
final class TestIssuer implements AutoCloseable {
  private final RSAKey key = new RSAKeyGenerator(2048).keyID("test").generate();
  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
  private volatile Map<String, String> authorization = Map.of();

  TestIssuer() throws IOException, JOSEException {
    server.createContext(
        "/.well-known/openid-configuration",
        exchange ->
            json(
                exchange,
                Client.object(
                    "issuer", url(),
                    "authorization_endpoint", url() + "/authorize",
                    "token_endpoint", url() + "/token",
                    "jwks_uri", url() + "/keys",
                    "subject_types_supported", List.of("public"))));
    server.createContext("/keys", exchange -> json(exchange, new JWKSet(key).toJSONObject()));
    server.createContext("/authorize", this::authorize);
    server.createContext("/token", this::redeem);
    server.start();
  }

  String url() {
    return Child.loopback(server.getAddress().getPort()).toString();
  }

  String token(String issuer, String audience, String claim, String value) {
    JWTClaimsSet claims =
        new JWTClaimsSet.Builder()
            .issuer(issuer)
            .subject("user|7")
            .audience(audience)
            .issueTime(Date.from(Instant.now()))
            .expirationTime(Date.from(Instant.now().plusSeconds(900)))
            .claim(claim, value)
            .build();
    var token =
        new SignedJWT(
            new JWSHeader.Builder(JWSAlgorithm.RS256).keyID(key.getKeyID()).build(), claims);
    try {
      token.sign(new RSASSASigner(key));
    } catch (JOSEException e) {
      throw new IllegalStateException(e);
    }
    return token.serialize();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void authorize(HttpExchange exchange) throws IOException {
    authorization = fields(exchange.getRequestURI().getRawQuery());
    exchange
        .getResponseHeaders()
        .set(
            "Location",
            authorization.get("redirect_uri")
                + "?code=granted&state="
                + URLEncoder.encode(authorization.get("state"), UTF_8));
    exchange.sendResponseHeaders(302, -1);
    exchange.close();
  }

  private void redeem(HttpExchange exchange) throws IOException {
    String verifier =
        fields(new String(exchange.getRequestBody().readAllBytes(), UTF_8)).get("code_verifier");
    String challenge =
        Base64.getUrlEncoder()
            .withoutPadding()
            .encodeToString(Chain.sha256().digest(verifier.getBytes(UTF_8)));
    json(
        exchange,
        !challenge.equals(authorization.get("code_challenge"))
            ? Map.of("error", "invalid_grant")
            : Map.of(
                "token_type", "Bearer",
                "access_token", token(url(), "uncross", "role", "compliance"),
                "id_token",
                    token(
                        url(),
                        authorization.get("client_id"),
                        "nonce",
                        authorization.get("nonce"))));
  }

  private static Map<String, String> fields(String form) {
    return Arrays.stream(form.split("&"))
        .map(pair -> pair.split("=", 2))
        .collect(toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8)));
  }

  private static void json(HttpExchange exchange, Object body) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", "application/json");
    exchange.sendResponseHeaders(200, 0);
    exchange.getResponseBody().write(Json.API.writeValueAsBytes(body));
    exchange.close();
  }
}
