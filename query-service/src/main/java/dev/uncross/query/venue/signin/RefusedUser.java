package dev.uncross.query.venue.signin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.plumbing.access.SessionCookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Optional;

/**
 * Carries to the sign-in page why the venue refuses somebody whom the issuer has let in. That is in
 * a cookie, since in a link anybody could put words on the page.
 */
public final class RefusedUser {
  private static final String COOKIE = "uncross_refused";

  private RefusedUser() {}

  static void note(HttpServletRequest request, HttpServletResponse response, String why) {
    SessionCookie.write(
        request, response, COOKIE, URLEncoder.encode(why, UTF_8), Duration.ofMinutes(1));
  }

  /** Gives the reason once. */
  public static Optional<String> take(HttpServletRequest request, HttpServletResponse response) {
    Optional<String> noted = SessionCookie.read(request, COOKIE);
    noted.ifPresent(why -> SessionCookie.clear(request, response, COOKIE));
    return noted.map(why -> URLDecoder.decode(why, UTF_8));
  }
}
