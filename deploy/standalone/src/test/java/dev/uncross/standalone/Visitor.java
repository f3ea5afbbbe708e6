package dev.uncross.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** A browser as far as cookies and redirects go. */
final class Visitor {
  private final Map<String, String> cookies = new LinkedHashMap<>();
  private final TestVenue venue;
  private String csrfToken;

  Visitor(TestVenue venue) {
    this.venue = venue;
    csrfToken =
        open("/sign-in").text().replaceFirst("(?s).*name=\"csrf\" content=\"([^\"]+)\".*", "$1");
  }

  /** Follows redirects. */
  Reply open(String path) {
    return follow(client().send("GET", path, new byte[0]));
  }

  /** Gives the address to which it is sent on, without going there. */
  String step(String path) {
    return keepCookies(client().send("GET", path, new byte[0])).orElseThrow();
  }

  Reply submit(String path, String form) {
    return follow(formClient(client()).send("POST", path, form.getBytes(UTF_8)));
  }

  /** One that has the cookies as they are now, and keeps them. */
  Client client() {
    return csrfToken == null
        ? withoutCsrfToken()
        : withoutCsrfToken().with("X-XSRF-TOKEN", csrfToken);
  }

  Client withoutCsrfToken() {
    return venue
        .anonymous()
        .with("Cookie", cookies.entrySet().stream().map(Object::toString).collect(joining("; ")));
  }

  static Client formClient(Client client) {
    return client.with("Content-Type", "application/x-www-form-urlencoded");
  }

  private Reply follow(Reply reply) {
    return keepCookies(reply).map(this::open).orElse(reply);
  }

  private Optional<String> keepCookies(Reply reply) {
    reply.headers().allValues("Set-Cookie").stream()
        .map(cookie -> cookie.split("[=;]", 3))
        .forEach(cookie -> cookies.put(cookie[0], cookie[1]));
    cookies.values().removeIf(String::isEmpty);
    return reply.headers().firstValue("Location");
  }
}
