package dev.uncross.command.machinery.http;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.function.BiFunction;

/**
 * A write's result as the JSON that was first sent, so that a repeat gets the very same bytes.
 *
 * @param <R> the type that it was written from
 */
@SuppressWarnings("UnusedTypeParameter") // It documents a route's answer, in OpenAPI too.
public final class Answer<R> {
  private final String json;
  private final int status;
  private final long position;

  Answer(String json, int status, long position) {
    this.position = position;
    this.json = json;
    this.status = status;
  }

  /** For a route whose status depends on what it carried out. */
  public Answer<R> withStatus(int other) {
    return new Answer<>(json, other, position);
  }

  /**
   * The same with other JSON, made from this one's and from the position of the write's last event.
   */
  public <S> Answer<S> amended(BiFunction<String, Long, String> amendment) {
    return new Answer<>(amendment.apply(json, position), status, position);
  }

  @JsonValue
  @JsonRawValue
  public String json() {
    return json;
  }

  /** That of the write's last event. */
  public long position() {
    return position;
  }

  int status() {
    return status;
  }
}
