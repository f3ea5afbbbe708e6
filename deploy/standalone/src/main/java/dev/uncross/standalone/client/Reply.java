package dev.uncross.standalone.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.format.Json;
import java.net.http.HttpHeaders;
import java.net.http.HttpResponse;
import tools.jackson.databind.JsonNode;

/** An HTTP answer. */
public final class Reply {
  private final HttpResponse<byte[]> response;

  Reply(HttpResponse<byte[]> response) {
    this.response = response;
  }

  public int status() {
    return response.statusCode();
  }

  /** As in {@code GET /api/markets}. */
  public String request() {
    return response.request().method() + " " + response.uri().getRawPath();
  }

  public HttpHeaders headers() {
    return response.headers();
  }

  public byte[] bytes() {
    return response.body();
  }

  public String text() {
    return new String(bytes(), UTF_8);
  }

  public JsonNode json() {
    return Json.API.readTree(bytes());
  }

  /** The problem's code; empty for an answer that is no problem. */
  public String code() {
    return isOk() ? "" : json().path("code").asString("");
  }

  public boolean isOk() {
    return status() / 100 == 2;
  }

  /** This answer, which must be a success. */
  public Reply ok() {
    if (!isOk()) {
      throw new IllegalStateException(toString());
    }
    return this;
  }

  @Override
  public String toString() {
    return request() + " -> " + status() + " " + text();
  }
}
