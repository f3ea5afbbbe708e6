package dev.uncross.plumbing.access;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.problem.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** In both services, so that signing in works whichever of them a proxy gives the POST to. */
@Controller
record SessionRoutes(Tokens tokens) {

  @Public
  @PostMapping("/sign-in")
  void signIn(
      @RequestParam String token,
      @RequestParam(required = false) @Nullable String next,
      HttpServletRequest request,
      HttpServletResponse response) {
    try {
      tokens.callerOf(token.strip());
      SessionCookie.begin(request, response, token.strip());
      SessionCookie.redirect(response, requireNonNullElse(next, "/home"));
    } catch (Refusal | IllegalArgumentException notGood) {
      SessionCookie.redirect(response, "/sign-in?failed");
    }
  }

  @Public
  @PostMapping("/sign-out")
  void signOut(HttpServletRequest request, HttpServletResponse response) {
    Stream.of(SessionCookie.values()).forEach(cookie -> cookie.clear(request, response));
    SessionCookie.redirect(response, "/signed-out");
  }
}
