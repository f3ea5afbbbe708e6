package dev.uncross.plumbing.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseCookie;
import org.springframework.web.util.WebUtils;

/**
 * The key of a browser's session, in a cookie that scripts cannot read. The tokens stay in the
 * database.
 */
public enum SessionCookie {
  OPEN("uncross_session", Duration.ofSeconds(-1)),

  /** On the way from signing out here to signing out at the issuer. */
  ENDED("uncross_ended", Duration.ofMinutes(10));

  private final String cookie;
  private final Duration life;

  SessionCookie(String cookie, Duration life) {
    this.cookie = cookie;
    this.life = life;
  }

  void set(HttpServletRequest request, HttpServletResponse response, SessionKey key) {
    write(request, response, cookie, key.secret(), life);
  }

  void clear(HttpServletRequest request, HttpServletResponse response) {
    clear(request, response, cookie);
  }

  public static void clear(HttpServletRequest request, HttpServletResponse response, String name) {
    write(request, response, name, "", Duration.ZERO);
  }

  Optional<SessionKey> in(HttpServletRequest request) {
    return read(request, cookie).map(SessionKey::new);
  }

  /** Any cookie's value. One that has been cleared has none. */
  public static Optional<String> read(HttpServletRequest request, String name) {
    return Optional.ofNullable(WebUtils.getCookie(request, name))
        .map(Cookie::getValue)
        .filter(value -> !value.isEmpty());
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
        path != null && path.matches("/(?!/)[A-Za-z0-9._/?=&%+:-]{0,1000}") ? path : "/");
  }

  /** Says that signing in failed, and keeps the page that the browser was on its way to. */
  public static void failed(HttpServletResponse response, @Nullable String next) {
    redirect(
        response,
        "/sign-in?failed" + (next == null ? "" : "&next=" + URLEncoder.encode(next, UTF_8)));
  }
}
