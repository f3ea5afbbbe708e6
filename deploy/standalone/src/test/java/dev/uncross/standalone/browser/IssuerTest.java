package dev.uncross.standalone.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.plumbing.access.IssuerKeys;
import dev.uncross.standalone.NodeTools;
import dev.uncross.standalone.TestMarket;
import dev.uncross.standalone.TestVenue;
import dev.uncross.standalone.client.Client;
import dev.uncross.testing.Eventually;
import java.util.Optional;
import java.util.stream.Stream;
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
    Client desk = venue.anonymous().as(browser.cookie("uncross_session"));
    browser.click("Sign out", "Leave the issuer");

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
    Client first =
        venue
            .anonymous()
            .with(
                "Cookie",
                Stream.of("", "_1", "_2")
                    .map(piece -> "uncross_session" + piece)
                    .map(name -> name + "=" + requireNonNull(browser.cookie(name), name))
                    .collect(joining("; ")));
    Eventually.until("the token has expired", () -> first.get("/api/me").status() == 401);
    browser.confirm().onward().see("€90.00");
    assertThat(venue.sql.queryForList("select actor || payload from journal.event", String.class))
        .noneMatch(event -> event.contains("holders.example"));

    issuer.destroy();
    issuer.waitFor();
    // A token with an unknown key makes the venue ask the issuer.
    Eventually.until("the issuer is missed", () -> venue.operator.get("/api/me").status() == 503);
    assertThat(venue.bean(IssuerKeys.class).health().getStatus().getCode()).isEqualTo("WARNING");
    assertThat(desk.read(market.path("ann")).get("cash").asString()).isEqualTo("90.00");
  }
}
