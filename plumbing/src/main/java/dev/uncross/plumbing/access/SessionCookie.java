package dev.uncross.plumbing.access;

import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseCookie;
import org.springframework.web.util.WebUtils;

/**
 * A browser's session: its token, in a cookie that scripts cannot read. Both services accept it,
 * and neither keeps anything, so any node can answer.
 */
public final class SessionCookie {
  private static final String NAME = "uncross_session";

  private SessionCookie() {}

  public static void set(HttpServletRequest request, HttpServletResponse response, String token) {
    write(request, response, NAME, token, Duration.ofSeconds(-1));
  }

  static void clear(HttpServletRequest request, HttpServletResponse response) {
    write(request, response, NAME, "", Duration.ZERO);
  }

  static Optional<String> tokenOf(HttpServletRequest request) {
    return Optional.ofNullable(WebUtils.getCookie(request, NAME)).map(Cookie::getValue);
  }

  /** Any cookie with the session's protections. A negative life ends with the browser. */
  public static void write(
      HttpServletRequest request,
      HttpServletResponse response,
      String name,
      String value,
      Duration life) {
    response.addHeader(
        HttpHeaders.SET_COOKIE,
        ResponseCookie.from(name, value)
            .path("/")
            .httpOnly(true)
            .secure(request.isSecure())
            .sameSite("Lax")
            .maxAge(life)
            .build()
            .toString());
  }

  /**
   * Sends the browser to a page of this site, or to the front page if the path leads anywhere else.
   */
  public static void redirect(HttpServletResponse response, @Nullable String path) {
    response.setStatus(HttpStatus.SEE_OTHER.value());
    response.setHeader(
        HttpHeaders.LOCATION,
        path != null && path.matches("/(?!/)[A-Za-z0-9._/?=&-]{0,400}") ? path : "/");
  }
}
