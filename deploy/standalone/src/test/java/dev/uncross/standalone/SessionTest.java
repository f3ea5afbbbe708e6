package dev.uncross.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.uncross.standalone.client.Client;
import dev.uncross.testing.Concurrently;
import dev.uncross.testing.Eventually;
import dev.uncross.testing.TestIssuer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

/** How a session begins, goes on and ends, on two nodes. */
class SessionTest {
  private static final String SIGN_IN =
      "/oauth2/authorization/issuer?next=/markets/m1/accounts/ann";
  private static final String ADDRESS = "ann@holders.example";

  @AutoClose private static TestIssuer issuer;
  @AutoClose private static TestVenue venue;
  @AutoClose private static TestVenue other;
  private static TestMarket market;

  private final Visitor browser = new Visitor(venue);

  @BeforeAll
  static void start() throws Exception {
    issuer = new TestIssuer();
    // The sandbox's own tokens set the market up, whatever the issuer's look like.
    Object[] settings = {
      "uncross.auth.issuer-uri",
      issuer.url(),
      "uncross.auth.role-claim",
      "roles",
      "uncross.auth.audience",
      "pages",
      "uncross.sign-in.client-id",
      "pages",
      "uncross.retention",
      "P1D"
    };
    venue = TestVenue.at(TestVenue.MONDAY, settings);
    other = new TestVenue(venue.database, TestVenue.MONDAY, settings);
    market = venue.market().open("ann", 5, "100.00");
  }

  @BeforeEach
  void theOperatorIsAtTheIssuer() {
    issuer.claims = Map.of("sub", "desk", "aud", "pages", "roles", List.of("operator"));
    issuer.life = Duration.ofMinutes(5);
    issuer.hangs = false;
    issuer.refusesClient = false;
    issuer.refreshTokens.clear();
  }

  @Test
  void afterSigningOutNoNodeTakesTheOldCookies() {
    assertThat(browser.open(SIGN_IN).request()).isEqualTo("GET /markets/m1/accounts/ann");
    Client old = browser.client();
    assertThat(withdraw(old.at(other.url()))).isEqualTo(201);
    assertThat(issuer.refreshTokens).hasSize(1);

    assertThat(browser.submit("/sign-out", "").text())
        .contains(issuer.url() + "/leave?id_token_hint=ey");
    assertThat(List.of(withdraw(old), withdraw(old.at(other.url())))).containsOnly(401);
    assertThat(issuer.refreshTokens).isEmpty();
  }

  @Test
  void signingOutEndsASessionThatBeganWithAPastedTokenButNotTheToken() {
    String token = issuer.token();
    browser.submit("/sign-in", "token=" + token);
    Client old = browser.client();
    assertThat(withdraw(old)).isEqualTo(201);
    old.at(other.url()).post("/sign-out");
    assertThat(withdraw(old)).isEqualTo(401);
    assertThat(withdraw(venue.anonymous().as(token))).isEqualTo(201);
  }

  @Test
  void theIssuerEndsTheSessionThatItNamesAndNoOther() {
    browser.open(SIGN_IN);
    String first = issuer.sid();
    var phone = new Visitor(venue);
    phone.open(SIGN_IN);
    Map<String, Object> logout =
        Map.of("http://schemas.openid.net/event/backchannel-logout", Map.of());

    assertThat(logOut(issuer.token("sid", first))).as("an access token").isEqualTo(400);
    assertThat(logOut(issuer.token("events", logout, "iss", "http://127.0.0.1:1"))).isEqualTo(400);
    logOut(issuer.token("events", logout, "aud", "another-client"));
    logOut(issuer.token("events", logout, "iat", Instant.now().minusSeconds(60).getEpochSecond()));
    assertThat(statuses(browser, phone)).containsExactly(200, 200);

    assertThat(logOut(issuer.token("events", logout, "sid", first, "sub", null))).isEqualTo(200);
    assertThat(statuses(browser, phone)).containsExactly(401, 200);
    logOut(issuer.token("events", logout));
    assertThat(statuses(browser, phone)).containsExactly(401, 401);
  }

  @Test
  void requestsAtTwoNodesShareOneRenewal() {
    signInAndLetTheTokenExpire();
    Client client = browser.client();
    assertThat(
            Concurrently.run(
                8, i -> client.at((i % 2 == 0 ? venue : other).url()).get("/api/me").status()))
        .containsOnly(200);
  }

  @Test
  void aSessionEndsWhenTheIssuerRefusesToRenewIt() {
    signInAndLetTheTokenExpire();
    Set<String> good = Set.copyOf(issuer.refreshTokens);
    issuer.refreshTokens.clear();
    assertThat(statuses(browser)).containsExactly(401);
    issuer.refreshTokens.addAll(good);
    assertThat(statuses(browser)).containsExactly(401);
  }

  @Test
  void aHangingIssuerFailsASignInWhichKeepsItsPageAndEndsNoSession() {
    signInAndLetTheTokenExpire();
    issuer.hangs = true;
    var late = CompletableFuture.supplyAsync(() -> new Visitor(venue).open(SIGN_IN));
    assertThat(statuses(browser)).containsExactly(401);
    assertThat(late.join().text())
        .contains("role=\"alert\"", "issuer?next=%2Fmarkets%2Fm1%2Faccounts%2Fann");
    issuer.hangs = false;
    assertThat(statuses(browser)).containsExactly(200);
  }

  @Test
  void aTokenThatIsNotForTheVenueFailsTheSignIn() {
    issuer.claims = Map.of("sub", "desk", "aud", "elsewhere");
    assertThat(browser.open(SIGN_IN).text())
        .contains("role=\"alert\"", "issuer?next=%2Fmarkets", "Its audience is not pages.");
  }

  @Test
  void aUserWhoIsSetUpWronglyReadsWhyAndCanLeaveTheIssuer() {
    issuer.claims = Map.of("sub", "desk", "aud", "pages", "roles", List.of("operator", "member"));

    assertThat(browser.open(SIGN_IN).text()).contains("may have only one", "href=\"/signed-out\"");
    assertThat(browser.open("/signed-out").text()).contains(issuer.url() + "/leave");
    assertThat(browser.open("/sign-in").text()).doesNotContain("role=\"alert\"");
  }

  @Test
  void eachOfTwoTabsFinishesItsOwnSignInAndGoingBackIsNoFailure() {
    String first = browser.step(browser.step(SIGN_IN));
    String second =
        browser.step(browser.step("/oauth2/authorization/issuer?next=/markets/m1/bank"));

    assertThat(browser.open(first).request()).isEqualTo("GET /markets/m1/accounts/ann");
    assertThat(browser.open(second).request()).isEqualTo("GET /markets/m1/bank");
    assertThat(browser.open(first).request()).isEqualTo("GET /markets/m1/operator");
    assertThat(new Visitor(venue).open(first).text())
        .as("in another browser")
        .contains("did not sign you in");
  }

  @Test
  void theLogHasWhatTheIssuerSaysOfAWrongSecret() {
    var logged = new ListAppender<ILoggingEvent>();
    var log = (Logger) LoggerFactory.getLogger("dev.uncross.query.venue.signin");
    logged.start();
    log.setLevel(Level.WARN);
    log.addAppender(logged);
    issuer.refusesClient = true;

    assertThat(browser.open(SIGN_IN).text()).contains("did not sign you in");

    log.detachAppender(logged);
    assertThat(logged.list).singleElement().asString().contains("The secret has expired");
  }

  @Test
  void abandonedSignInsDoNotPileUp() {
    IntStream.range(0, 30).forEach(abandoned -> browser.step(SIGN_IN));

    assertThat(browser.open(SIGN_IN).request()).isEqualTo("GET /markets/m1/accounts/ann");
  }

  @Test
  void anIdTokenWithTheVenuesAudienceIsNoAccessToken() {
    assertThat(venue.anonymous().as(issuer.token("nonce", "n")).get("/api/me").text())
        .contains("UNAUTHENTICATED", "ID");
  }

  @Test
  void theDatabaseHasNothingThatLetsAnybodyIn() {
    browser.open(SIGN_IN);
    assertThat(
            venue.sql.queryForList(
                "select encode(tokens || id || subject, 'escape') from personal.session where subject is not null",
                String.class))
        .isNotEmpty()
        .noneMatch(
            row ->
                row.contains("eyJhbGci")
                    || row.contains("eyJraWQi")
                    || row.contains(issuer.refreshTokens.iterator().next()));
  }

  @Test
  void whatAnErasedHolderStillHasOpenDoesNotBringTheirAddressBack() {
    String account = market.open("gone", 0, "0").path("gone");
    issuer.claims = Map.of("sub", ADDRESS, "aud", "pages");
    browser.open(SIGN_IN);
    Client program = venue.anonymous().as(issuer.token());
    assertThat(addresses()).as("signing in alone").isZero();
    browser
        .client()
        .post(
            "/api/me/accounts",
            "code",
            venue.operator.post(account + "/invitations").ok().json().get("code").asString())
        .ok();
    program.get(account).ok();
    assertThat(addresses()).isOne();

    venue.operator.post(account + "/closure").ok();
    venue.moveTo("2027-01-05T12:00:00+01:00");
    venue.operator.post(account + "/erasure").ok();
    assertThat(statuses(browser)).containsExactly(401);
    assertThat(program.at(other.url()).read("/api/me").get("accounts")).isEmpty();
    assertThat(program.post(account + "/withdrawals", "amount", "1.00").status()).isEqualTo(403);
    assertThat(addresses()).isZero();
  }

  private void signInAndLetTheTokenExpire() {
    issuer.life = Duration.ofSeconds(2);
    browser.open(SIGN_IN);
    Client sameAge = venue.anonymous().as(issuer.token());
    issuer.life = Duration.ofMinutes(5);
    Eventually.until("the token has expired", () -> !sameAge.get("/api/me").isOk());
  }

  private static int addresses() {
    return venue.sql.queryForObject("select count(*) from personal.alias", Integer.class);
  }

  private static List<Integer> statuses(Visitor... visitors) {
    return Stream.of(visitors).map(each -> each.client().get("/api/me").status()).toList();
  }

  private static int logOut(String token) {
    return Visitor.formClient(other.anonymous())
        .send(
            "POST",
            "/logout/connect/back-channel/issuer",
            ("logout_token=" + token).getBytes(UTF_8))
        .status();
  }

  private static int withdraw(Client client) {
    return client.post(market.path("ann") + "/withdrawals", "amount", "1.00").status();
  }
}
