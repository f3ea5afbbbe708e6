package dev.uncross.command.machinery.http;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.uncross.command.machinery.usecase.Narrator;
import dev.uncross.format.Json;
import java.util.List;
import java.util.function.BiFunction;
import tools.jackson.databind.node.ObjectNode;

/**
 * A write's result as the JSON that was first sent, so that a repeat gets the very same bytes.
 *
 * @param <R> the type that it was written from
 */
public final class Answer<R> {
  private static final List<String> ADDED = List.of("warnings", Narrator.FIELD);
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

  /** The use case's own result, without what any write may add to it. */
  public R read(Class<R> type) {
    return Json.API.treeToValue(((ObjectNode) Json.API.readTree(json)).without(ADDED), type);
  }

  /** The same with another result, and with what any write may add to it. */
  public <S> Answer<S> showing(S result) {
    ObjectNode fields = Json.API.valueToTree(result);
    return new Answer<>(
        Json.API.writeValueAsString(
            fields.setAll(((ObjectNode) Json.API.readTree(json)).retain(ADDED))),
        status,
        position);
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
