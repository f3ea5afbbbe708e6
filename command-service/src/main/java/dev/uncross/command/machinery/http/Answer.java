package dev.uncross.command.machinery.http;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.uncross.format.Json;

/**
 * A write's result as the JSON that was first sent, so that a repeat gets the very same bytes.
 *
 * @param <R> the type that it was written from
 */
@SuppressWarnings("UnusedTypeParameter") // It documents a route's answer, in OpenAPI too.
public final class Answer<R> {
  private final String json;

  Answer(String json) {
    this.json = json;
  }

  /** The answer to a request that stored nothing, such as a dry run. */
  public static <R> Answer<R> of(R result) {
    return new Answer<>(Json.API.writeValueAsString(result));
  }

  @JsonValue
  @JsonRawValue
  public String json() {
    return json;
  }
}
