package dev.uncross.standalone.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.format.Json;
import dev.uncross.plumbing.http.Routes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;

/** Calls the API with one token, and reads its own writes. */
public final class Client {
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(5))
          .build();

  private final URI base;
  private final Map<String, String> headers;
  private final AtomicLong written;
  private final UnaryOperator<Reply> check;

  /** A client without a token. */
  public Client(URI base) {
    this(base, Map.of(), new AtomicLong(), reply -> reply);
  }

  private Client(
      URI base, Map<String, String> headers, AtomicLong written, UnaryOperator<Reply> check) {
    this.check = check;
    this.base = base;
    this.headers = headers;
    this.written = written;
  }

  /** A client with another token that also sees this one's writes. */
  public Client as(String token) {
    return with("Authorization", "Bearer " + token);
  }

  public Client with(String header, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(header, value);
    return new Client(base, more, written, check);
  }

  /** One that shows every answer to a check, as do all that are made from it. */
  public Client checkedBy(Consumer<Reply> other) {
    return new Client(
        base,
        headers,
        written,
        reply -> {
          other.accept(reply);
          return reply;
        });
  }

  /**
   * One whose proposals a second operator approves at once, so that it gets the answers of the
   * writes themselves.
   */
  public Client approvedBy(String token) {
    Client second = as(token);
    return new Client(
        base,
        headers,
        written,
        reply ->
            reply.status() == 202 && reply.json().has("approvalId")
                ? second.post(
                    "/api/approvals/" + reply.json().get("approvalId").asString() + "/approval")
                : check.apply(reply));
  }

  /** The same caller at another node. */
  public Client at(URI other) {
    return new Client(other, headers, written, check);
  }

  public Reply get(String path) {
    return send("GET", withParameter(path, "minPosition=" + written.get()), new byte[0]);
  }

  /** The body of a GET that must succeed. */
  public JsonNode read(String path) {
    return get(path).ok().json();
  }

  /** All the items of a list, over all its pages. */
  public List<JsonNode> list(String path) {
    List<JsonNode> items = new ArrayList<>();
    String cursor = "";
    while (true) {
      JsonNode page = read(withParameter(path, "limit=1000" + cursor));
      page.required("items").forEach(items::add);
      if (page.required("next").isNull()) {
        return items;
      }
      cursor = "&cursor=" + page.required("next").asString();
    }
  }

  /** Posts a JSON object made of names and values in turn. */
  public Reply post(String path, Object... fields) {
    return send("POST", path, Json.API.writeValueAsBytes(object(fields)));
  }

  public Reply put(String path, Object... fields) {
    return send("PUT", path, Json.API.writeValueAsBytes(object(fields)));
  }

  public Reply delete(String path) {
    return send("DELETE", path, new byte[0]);
  }

  public Reply upload(String path, String file) {
    return with("Content-Type", "application/octet-stream")
        .send("POST", path, file.getBytes(UTF_8));
  }

  public Reply send(String method, String path, byte[] body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(base.resolve(path))
            .timeout(Duration.ofMinutes(10))
            .method(
                method,
                body.length == 0
                    ? HttpRequest.BodyPublishers.noBody()
                    : HttpRequest.BodyPublishers.ofByteArray(body))
            .header("Content-Type", "application/json");
    headers.forEach(request::setHeader);
    try {
      var reply = new Reply(HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
      reply
          .headers()
          .firstValueAsLong(Routes.POSITION_HEADER)
          .ifPresent(position -> written.accumulateAndGet(position, Math::max));
      return check.apply(reply);
    } catch (IOException e) {
      throw new UncheckedIOException(method + " " + path + " got no answer", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(method + " " + path + " was interrupted", e);
    }
  }

  /** A JSON object made of names and values in turn. */
  public static Map<String, Object> object(Object... fields) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < fields.length; i += 2) {
      object.put((String) fields[i], fields[i + 1]);
    }
    return object;
  }

  private static String withParameter(String path, String parameter) {
    return path + (path.contains("?") ? "&" : "?") + parameter;
  }
}
