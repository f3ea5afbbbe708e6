package dev.uncross.query.venue.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Public;
import dev.uncross.plumbing.access.SessionCookie;
import dev.uncross.plumbing.access.SessionTokens;
import dev.uncross.plumbing.access.Sessions;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.venue.signin.IssuerSessions;
import dev.uncross.query.venue.signin.RefusedUser;
import dev.uncross.query.venue.signin.SignInSettings;
import dev.uncross.shared.market.MarketState;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.URLEncoder;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

/** Where a session begins and ends. */
@Controller
record SignInPages(
    MarketQueries markets, Sessions sessions, ObjectProvider<IssuerSessions> issuer) {

  @Public
  @GetMapping("/sign-in")
  @Nullable String signIn(
      @RequestParam(required = false) @Nullable String next,
      @RequestParam(required = false) @Nullable String failed,
      @RequestParam(required = false) @Nullable String over,
      Model model,
      HttpServletRequest request,
      HttpServletResponse response) {
    if (over != null && Caller.find().isPresent()) {
      SessionCookie.redirect(response, "/home");
      return null;
    }
    model.addAttribute(
        "issuer",
        issuer.getIfAvailable() == null
            ? null
            : "/oauth2/authorization/"
                + SignInSettings.REGISTRATION
                + (next == null ? "" : "?next=" + URLEncoder.encode(next, UTF_8)));
    model
        .addAttribute("next", next)
        .addAttribute("failed", failed != null || over != null)
        .addAttribute("refused", RefusedUser.take(request, response).orElse(null));
    return "sign-in";
  }

  /** Where a caller's work begins, after signing in. */
  @Public
  @GetMapping("/home")
  void home(HttpServletResponse response) {
    String marketId = markets.states().stream().map(MarketState::marketId).findFirst().orElse(null);
    SessionCookie.redirect(
        response, Caller.find().map(caller -> Chrome.home(caller, marketId)).orElse("/"));
  }

  /**
   * It goes on to the issuer by itself. A redirect would not do: the pages' forms may lead only to
   * this site.
   */
  @Public
  @GetMapping("/signed-out")
  String signedOut(Model model, HttpServletRequest request, HttpServletResponse response) {
    Optional<SessionTokens> ended = sessions.takeEnded(request, response);
    ended.ifPresent(tokens -> issuer.ifAvailable(there -> there.revoke(tokens)));
    String front = ServletUriComponentsBuilder.fromCurrentContextPath().path("/").toUriString();
    model.addAttribute(
        "onward",
        Caller.find().isPresent()
            ? null
            : issuer.stream()
                .flatMap(there -> there.signOutUrl(ended, front).stream())
                .findAny()
                .orElse(null));
    return "signed-out";
  }
}
