package dev.uncross.plumbing.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.uncross.plumbing.problem.Refusal;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseCookie;
import org.springframework.web.util.WebUtils;

/**
 * A token of a browser's session, in cookies that scripts cannot read. Both services accept them,
 * and neither keeps anything, so any node can answer.
 */
public enum SessionCookie {
  ACCESS("uncross_session"),

  /** The issuer's refresh token, with which the query service gets a new access token. */
  RENEWAL("uncross_renewal");

  /** A browser drops a cookie of more than 4 KB, so a long token takes several. */
  private static final int PIECE = 3_800;

  private static final int MAX_PIECES = 6;

  private final String cookie;

  SessionCookie(String cookie) {
    this.cookie = cookie;
  }

  public void set(HttpServletRequest request, HttpServletResponse response, String token) {
    String value = URLEncoder.encode(token, UTF_8);
    if (value.length() > PIECE * MAX_PIECES) {
      throw Refusal.invalid("The token has more than " + PIECE * MAX_PIECES + " characters.");
    }
    for (int i = 0; i < MAX_PIECES; i++) {
      if (i * PIECE < value.length()) {
        write(
            request,
            response,
            nameOf(i),
            value.substring(i * PIECE, Math.min(value.length(), (i + 1) * PIECE)),
            Duration.ofSeconds(-1));
      } else if (WebUtils.getCookie(request, nameOf(i)) != null) {
        write(request, response, nameOf(i), "", Duration.ZERO);
      }
    }
  }

  public void clear(HttpServletRequest request, HttpServletResponse response) {
    set(request, response, "");
  }

  public Optional<String> in(HttpServletRequest request) {
    String value =
        IntStream.range(0, MAX_PIECES)
            .mapToObj(i -> WebUtils.getCookie(request, nameOf(i)))
            .takeWhile(Objects::nonNull)
            .map(Cookie::getValue)
            .collect(joining());
    try {
      return Optional.of(URLDecoder.decode(value, UTF_8)).filter(token -> !token.isEmpty());
    } catch (IllegalArgumentException notOurs) {
      return Optional.empty();
    }
  }

  /** Begins a session that nothing renews. */
  public static void begin(HttpServletRequest request, HttpServletResponse response, String token) {
    ACCESS.set(request, response, token);
    RENEWAL.clear(request, response);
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

  private String nameOf(int piece) {
    return piece == 0 ? cookie : cookie + "_" + piece;
  }
}
