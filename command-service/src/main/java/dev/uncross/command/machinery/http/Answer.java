package dev.uncross.command.machinery.http;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonValue;

/**
 * A write's result as the JSON that was first sent, so that a repeat gets the very same bytes.
 *
 * @param <R> the type that it was written from
 */
@SuppressWarnings("UnusedTypeParameter") // It documents a route's answer, in OpenAPI too.
public final class Answer<R> {
  private final String json;
  private final int status;

  Answer(String json, int status) {
    this.json = json;
    this.status = status;
  }

  /** For a route whose status depends on what it carried out. */
  public Answer<R> withStatus(int other) {
    return new Answer<>(json, other);
  }

  @JsonValue
  @JsonRawValue
  public String json() {
    return json;
  }

  int status() {
    return status;
  }
}
