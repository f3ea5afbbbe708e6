package dev.uncross.standalone.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.plumbing.access.IssuerKeys;
import dev.uncross.standalone.NodeTools;
import dev.uncross.standalone.TestMarket;
import dev.uncross.standalone.TestVenue;
import dev.uncross.standalone.client.Client;
import dev.uncross.testing.Eventually;
import dev.uncross.testing.TestIssuer;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Signing in at a real OpenID issuer, npm's oidc-provider. */
@Tag("slow")
class IssuerTest {
  private static final String HOLDER = "ann@holders.example";
  private static final String RESOURCE = "https://uncross.example/api";

  @AutoClose private final TestVenue venue = TestVenue.at(TestVenue.MONDAY);

  private Process issuer;

  @AfterEach
  void stopTheIssuer() {
    Optional.ofNullable(issuer).ifPresent(Process::destroy);
  }

  @Test
  void aMemberInvitesAHolderWhoseSessionOutlivesItsToken() throws Exception {
    issuer = NodeTools.start("node", "issuer.mjs");
    TestMarket market = venue.market().open("ann", 5, "100.00");
    venue.restart(
        TestVenue.MONDAY,
        "uncross.auth.issuer-uri",
        issuer
            .inputReader(UTF_8)
            .lines()
            .filter(line -> line.startsWith("Issuer at "))
            .findFirst()
            .orElseThrow()
            .substring(10),
        "uncross.auth.audience",
        RESOURCE,
        "uncross.auth.role-claim",
        "realm_access.roles",
        "uncross.auth.role-names.member",
        "venue-broker",
        "uncross.auth.member-id-claim",
        "https://uncross.example/member",
        "uncross.sign-in.client-id",
        "pages",
        "uncross.sign-in.client-secret",
        "sample secret",
        "uncross.sign-in.parameters.resource",
        RESOURCE);
    var browser = new Browser(venue);

    browser
        .open("/markets/m1/accounts/ann/tasks/invite")
        .click("Continue to sign in")
        .fill("who", "desk")
        .click("Enter the issuer")
        .confirm();
    String code = browser.text().replaceFirst(".*Code (\\S+).*", "$1");
    Client signedOut =
        venue.anonymous().with("Cookie", "uncross_session=" + browser.cookie("uncross_session"));
    browser.click("Sign out", "Leave the issuer");
    assertThat(signedOut.get("/api/me").status()).isEqualTo(401);

    // Had the issuer's session lived on, it would not ask who this is.
    browser
        .click("Sign in", "Continue to sign in")
        .fill("who", HOLDER)
        .click("Enter the issuer", "Add an account")
        .fill("code", code)
        .review()
        .confirm()
        .onward()
        .click("Withdraw money")
        .fill("amount", "10")
        .review("€90.00");
    Supplier<Instant> renewed =
        () ->
            venue.sql.queryForObject("select max(renewed_at) from personal.session", Instant.class);
    Instant before = renewed.get();
    Client holder =
        venue.anonymous().with("Cookie", "uncross_session=" + browser.cookie("uncross_session"));
    Eventually.until(
        "the token has been renewed",
        () -> holder.get("/api/me").isOk() && renewed.get().isAfter(before));
    browser.confirm().onward().see("€90.00");
    assertThat(venue.sql.queryForList("select actor || payload from journal.event", String.class))
        .noneMatch(event -> event.contains("holders.example"));

    browser
        .click("Sign out", "Leave the issuer")
        .click("Sign in", "Continue to sign in")
        .fill("who", "desk")
        .click("Enter the issuer")
        .see("Sign out");
    Client desk =
        venue.anonymous().with("Cookie", "uncross_session=" + browser.cookie("uncross_session"));
    issuer.destroy();
    issuer.waitFor();
    // A token with an unknown key makes the venue ask the issuer.
    try (var stranger = new TestIssuer()) {
      Eventually.until(
          "the issuer is missed",
          () -> venue.anonymous().as(stranger.token()).get("/api/me").status() == 503);
    }
    assertThat(venue.bean(IssuerKeys.class).health().getStatus().getCode()).isEqualTo("WARNING");
    assertThat(desk.read(market.path("ann")).get("cash").asString()).isEqualTo("90.00");
  }
}
