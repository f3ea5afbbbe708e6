package dev.uncross.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import dev.uncross.format.Pem;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.security.PrivateKey;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Every route against every role, from the table in access.txt. */
class AccessTest {
  @AutoClose private static final TestVenue venue = TestVenue.at(TestVenue.MONDAY);
  private static final TestMarket market = venue.market().open("a", 10, "10.00").open("b", 10, "0");
  private static final Map<String, String> TABLE = table();

  @Test
  void everyRouteHasARow() {
    assertThat(TABLE.keySet()).containsExactlyInAnyOrderElementsOf(venue.routes());
  }

  @Test
  void eachCallerGetsThroughWhereTheTableSaysAndNowhereElse() {
    Client linked = venue.asPerson("linked");
    Runnable link =
        () ->
            linked
                .post(
                    "/api/me/accounts",
                    "code",
                    market.post("/accounts/a/invitations").ok().json().get("code"))
                .ok();
    link.run();
    Map<Character, Client> callers =
        new HashMap<>(
            Map.of(
                'l',
                linked,
                'u',
                venue.asPerson("unlinked"),
                'o',
                venue.operator,
                'c',
                venue.as(new Caller(Role.COMPLIANCE, "test", null, null, null)),
                'm',
                venue.asMember(TestVenue.MEMBER),
                'x',
                venue.asMember("rival"),
                'p',
                market.participant("a"),
                'b',
                market.participant("b"),
                'e',
                venue.as(new Caller(Role.PARTICIPANT, "test", null, "elsewhere", "a")),
                '-',
                venue.anonymous()));
    callers.put('i', venue.as(new Caller(Role.ISSUER, "test", null, market.id(), null)));
    callers.put('j', venue.as(new Caller(Role.ISSUER, "test", null, "elsewhere", null)));
    List<String> wrong = new ArrayList<>();
    TABLE.forEach(
        (route, who) ->
            callers.forEach(
                (letter, client) -> {
                  for (String format :
                      route.startsWith("GET /api/")
                          ? List.of("", "?format=csv", "?format=pdf", "?format=xml")
                          : List.of("")) {
                    int status = call(client, route, format);
                    if (route.endsWith("/link") && status == 200) {
                      link.run();
                    }
                    boolean allowed =
                        who.equals("*")
                            || who.indexOf(letter) >= 0
                            || (letter == 'l' && who.contains("p"));
                    boolean asExpected =
                        allowed
                            ? status != 401 && status != 403 && status < 500
                            : status == (letter == '-' ? 401 : 403);
                    if (!asExpected && !(status == 406 && !format.isEmpty())) {
                      wrong.add(route + format + " gave " + letter + " " + status);
                    }
                  }
                }));
    assertThat(wrong).isEmpty();
  }

  @Test
  void aMemberReachesNoOtherMembersAccountsThroughABodyOrAQuery() {
    venue.operator.post("/api/members", "memberId", "other", "name", "Other").ok();
    Client other = venue.asMember("other");
    assertThat(other.list(market.path() + "/accounts")).isEmpty();
    assertThat(other.get(market.path() + "/accounts?memberId=broker").status()).isEqualTo(403);
    assertThat(
            other
                .post(
                    market.path() + "/accounts",
                    "accountId",
                    "n",
                    "memberId",
                    "broker",
                    "name",
                    "N")
                .status())
        .isEqualTo(403);
    assertThat(
            other
                .post(
                    market.path() + "/accounts",
                    "accountId",
                    "n",
                    "memberId",
                    "other",
                    "name",
                    "N",
                    "certificates",
                    1)
                .status())
        .isEqualTo(403);
  }

  @Test
  void metricsAreTheOperatorsAndHealthIsAnybodys() {
    assertThat(
            Stream.of(venue.anonymous(), market.participant("a"), venue.operator)
                .map(client -> client.get("/actuator/prometheus").status()))
        .containsExactly(401, 403, 200);
    assertThat(venue.anonymous().get("/actuator/health/liveness").status()).isEqualTo(200);
    assertThat(venue.anonymous().get("/actuator/health").text()).doesNotContain("components");
  }

  @Test
  void onlyATokenOfTheRightKeyAudienceAndTimeIsAccepted() throws Exception {
    PrivateKey key =
        Pem.privateKey("RSA", Files.readString(TestVenue.KEYS.path().resolve("token.key")));
    Supplier<JWTClaimsSet.Builder> good =
        () ->
            new JWTClaimsSet.Builder()
                .subject("s")
                .audience("uncross")
                .claim("role", "operator")
                .expirationTime(Date.from(Instant.now().plusSeconds(600)));
    var publicKeyAsSecret = new SignedJWT(new JWSHeader(JWSAlgorithm.HS256), good.get().build());
    publicKeyAsSecret.sign(new MACSigner(Files.readAllBytes(TestVenue.KEY.publicKeyFile())));
    Map<String, String> bad =
        Map.of(
            "expired",
                signed(good.get().expirationTime(Date.from(Instant.now().minusSeconds(1))), key),
            "never expiring", signed(good.get().expirationTime(null), key),
            "unsigned", new PlainJWT(good.get().build()).serialize(),
            "wrong key", signed(good.get(), Pem.generate("RSA").getPrivate()),
            "wrong algorithm", publicKeyAsSecret.serialize(),
            "wrong audience", signed(good.get().audience("another"), key),
            "no audience", signed(good.get().audience(List.of()), key),
            "unknown role", signed(good.get().claim("role", "admin"), key),
            "member without an id", signed(good.get().claim("role", "member"), key),
            "no token at all", "x.y.z");
    assertThat(venue.anonymous().as(signed(good.get(), key)).get("/api/members").status())
        .isEqualTo(200);
    bad.forEach(
        (how, token) -> {
          assertThat(venue.anonymous().as(token).get("/api/members").code())
              .as(how)
              .isEqualTo("UNAUTHENTICATED");
          var browser = new Visitor(venue);
          browser.submit("/sign-in", "token=" + token);
          assertThat(browser.client().get("/api/members").code())
              .as(how)
              .isEqualTo("UNAUTHENTICATED");
        });
  }

  @Test
  void aSessionCookieWritesNothingWithoutThePagesCsrfToken() {
    var visitor = new Visitor(venue);
    Reply page =
        visitor
            .submit(
                "/sign-in",
                "token="
                    + TestVenue.KEY.token(
                        new Caller(Role.OPERATOR, "test", null, null, null), Duration.ofHours(1)))
            .ok();
    Client browser = visitor.withoutCsrfToken();
    Function<Client, Integer> withdraw =
        client -> client.post(market.path("a") + "/withdrawals", "amount", "1.00").status();
    assertThat(
            Stream.of(browser, browser.with("X-XSRF-TOKEN", "guess"), visitor.client())
                .map(withdraw))
        .containsExactly(403, 403, 201);
    assertThat(venue.anonymous().post("/sandbox/role?role=operator&marketId=m1").status())
        .isEqualTo(403);
    assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
        .startsWith("default-src 'self'");
  }

  private static int call(Client client, String route, String format) {
    String[] parts = route.split(" ", -1);
    // A stream would never end, and one of a market that does not exist passes the same guard.
    String path =
        parts[1]
            .replace("{marketId}", route.endsWith("/stream") ? "none" : market.id())
            .replace("{accountId}", "a")
            .replace("{memberId}", TestVenue.MEMBER)
            .replace("{projection}", "depth")
            .replaceAll("\\{\\w+}", "1");
    // A public form still needs its CSRF token, which any page gives.
    Client caller =
        parts[0].equals("POST") && !path.startsWith("/api/") ? withCsrfToken(client) : client;
    return caller.send(parts[0], path + format, new byte[0]).status();
  }

  private static Client withCsrfToken(Client client) {
    Reply page = venue.anonymous().get("/sign-in").ok();
    return client
        .with(
            "Cookie", page.headers().firstValue("Set-Cookie").orElseThrow().replaceFirst(";.*", ""))
        .with(
            "X-XSRF-TOKEN",
            page.text().replaceFirst("(?s).*name=\"csrf\" content=\"([^\"]+)\".*", "$1"));
  }

  private static String signed(JWTClaimsSet.Builder claims, PrivateKey key) throws JOSEException {
    var token = new SignedJWT(new JWSHeader(JWSAlgorithm.RS256), claims.build());
    token.sign(new RSASSASigner(key));
    return token.serialize();
  }

  private static Map<String, String> table() {
    try (var lines =
        new BufferedReader(
            new InputStreamReader(AccessTest.class.getResourceAsStream("/access.txt"), UTF_8))) {
      return lines
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .map(line -> line.split(" +", -1))
          .collect(
              toMap(
                  row ->
                      row[0]
                          + " "
                          + row[1]
                              .replaceFirst("^A", Routes.ACCOUNT)
                              .replaceFirst("^M", Routes.MARKET)
                              .replaceFirst("^/a\\b", "/m/accounts/{accountId}")
                              .replaceFirst("^/m\\b", "/markets/{marketId}"),
                  row -> row[2]));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
