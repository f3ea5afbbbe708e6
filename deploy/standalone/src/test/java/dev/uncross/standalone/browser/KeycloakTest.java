package dev.uncross.standalone.browser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.plumbing.text.Formats;
import dev.uncross.standalone.TestMarket;
import dev.uncross.standalone.TestVenue;
import dev.uncross.standalone.client.Client;
import dev.uncross.testing.Eventually;
import dev.uncross.testing.Ports;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The shipped realm in the real Keycloak, with nothing set at the venue but the issuer and the
 * client.
 */
@Tag("slow")
class KeycloakTest {
  @TempDir private static Path home;
  @AutoClose private static Keycloak keycloak;
  @AutoClose private static TestVenue venue;
  private static TestMarket market;

  private final Browser browser = new Browser(venue);

  @BeforeAll
  static void start() throws Exception {
    int port = Ports.free();
    keycloak = new Keycloak(home, "http://127.0.0.1:" + port);
    venue =
        TestVenue.at(
            TestVenue.MONDAY,
            "server.port",
            port,
            "uncross.auth.issuer-uri",
            keycloak.issuer(),
            "uncross.sign-in.client-id",
            "uncross",
            "uncross.sign-in.client-secret",
            Keycloak.PASSWORD);
    market = venue.market().open("ann", 5, "100.00");
  }

  @Test
  void anInvitedHolderRegistersOutlivesTheirTokenAndSignsOut() {
    keycloak.letTokensLast(3);
    String code = market.post("/accounts/ann/invitations").ok().json().get("code").asString();
    register(browser.open("/tasks/link?code=" + code), "ann@holders.example")
        .review()
        .confirm()
        .onward()
        .click("Withdraw money")
        .fill("amount", "10")
        .review("€90.00");
    Client session = session();
    Instant before = renewedAt();
    Eventually.until(
        "the token has been renewed",
        () -> session.get("/api/me").isOk() && renewedAt().isAfter(before));
    browser.confirm().onward().see("€90.00");
    keycloak.letTokensLast(300);

    // With the ID token as a hint, Keycloak asks nothing and sends the browser back.
    browser.click("Sign out").see("Sample Market", "Sign in");
    assertThat(session.get("/api/me").status()).isEqualTo(401);
    signIn(browser.click("Sign in"), "ann@holders.example").see("€90.00");
  }

  @Test
  void aNewcomerAsksForAnAccountAndAnOperatorAcceptsIt() {
    venue.operator.put(market.path() + "/newcomers", "memberId", TestVenue.MEMBER).ok();
    keycloak.addStaff("clerk@market.example", "operator", Map.of());
    register(browser.open("/markets/m1").click("Ask for an account"), "noor@holders.example")
        .click(Formats.STAFF.say("request.accept"))
        .fill(
            "name",
            "Noor Sample",
            "address.street",
            "Mill Lane 1",
            "address.postalCode",
            "0000 AA",
            "address.city",
            "Sample Town",
            "address.country",
            "nl",
            "iban",
            TestMarket.ibanOf("noor"),
            "email",
            "noor@holders.example")
        .review()
        .confirm()
        .click("Sign out")
        .see("Sample Market", "Sign in");
    signIn(browser.click("Sign in"), "clerk@market.example")
        .click("Requests for an account: 1", "Accept")
        .fill("accountId", "noor")
        .review("Noor Sample")
        .confirm()
        .click("Sign out")
        .see("Sample Market", "Sign in");
    signIn(browser.click("Sign in"), "noor@holders.example").see("Noor Sample");
  }

  @Test
  void aMembersSessionEndsWhenTheAdministratorSignsThemOut() {
    String user =
        keycloak.addStaff(
            "desk@broker.example", "member", Map.of("memberId", List.of(TestVenue.MEMBER)));
    signIn(browser.open("/sign-in"), "desk@broker.example").see("Sign out");
    Client session = session();
    assertThat(session.read("/api/me").get("actor").asString()).startsWith("member:broker:");
    keycloak.admin().post(user + "/logout").ok();
    assertThat(session.get("/api/me").status()).as("its token has minutes left").isEqualTo(401);
  }

  @Test
  void aBrokersProgramPlacesAnOrder() {
    Client program = venue.anonymous().as(keycloak.addProgram("west", TestVenue.MEMBER));

    program
        .post(
            market.open("cas", 5, "0").path("cas") + "/orders",
            "side",
            "SELL",
            "quantity",
            5,
            "limitPrice",
            "60.00")
        .ok();

    assertThat(program.read("/api/me").get("actor").asString()).startsWith("member:broker:");
  }

  private static Browser register(Browser browser, String email) {
    browser
        .click("Continue to sign in", "Register")
        .fill("password-confirm", Keycloak.PASSWORD, "email", email, "password", Keycloak.PASSWORD);
    assertThat(browser.text())
        .as("nobody chooses their own ids")
        .doesNotContain("Member's id", "Market's id");
    browser.script("document.querySelector('main form').submit()");
    return browser.see("Sign out");
  }

  private static Browser signIn(Browser browser, String email) {
    return browser
        .click("Continue to sign in")
        .fill("username", email, "password", Keycloak.PASSWORD)
        .click("Sign In");
  }

  private Client session() {
    return venue.anonymous().with("Cookie", "uncross_session=" + browser.cookie("uncross_session"));
  }

  private static Instant renewedAt() {
    return venue.sql.queryForObject("select max(renewed_at) from personal.session", Instant.class);
  }
}
