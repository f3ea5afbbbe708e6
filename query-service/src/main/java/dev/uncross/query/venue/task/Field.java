package dev.uncross.query.venue.task;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One thing that a task asks for.
 *
 * @param name the field of the request; one with a dot is in a nested object
 * @param current finds its present value, to start from and to show as the one before
 * @param choices their labels by their values
 */
public record Field(
    String name,
    String label,
    Kind kind,
    boolean required,
    boolean signed,
    @Nullable String hint,
    Place.@Nullable Fact current,
    Function<Place, Map<String, String>> choices) {
  static Field of(String name, String label, Kind kind) {
    return new Field(name, label, kind, true, false, null, null, place -> Map.of());
  }

  static Field text(String name, String label) {
    return of(name, label, Kind.TEXT);
  }

  static Field reason() {
    return text("reason", "Reason");
  }

  /** Values and labels in turn. */
  static Field choice(String name, String label, String... options) {
    return of(name, label, Kind.CHOICE).among(options);
  }

  Field among(String... options) {
    Map<String, String> labels = new LinkedHashMap<>();
    for (int i = 0; i < options.length; i += 2) {
      labels.put(options[i], options[i + 1]);
    }
    return among(place -> labels);
  }

  Field among(Function<Place, Map<String, String>> labels) {
    return new Field(name, label, kind, required, signed, hint, current, labels);
  }

  Field optional() {
    return new Field(name, label, kind, false, signed, hint, current, choices);
  }

  /** A number that may be zero or negative, as far as the page is concerned. */
  Field ofAnySign() {
    return new Field(name, label, kind, required, true, hint, current, choices);
  }

  Field hint(String text) {
    return new Field(name, label, kind, required, signed, text, current, choices);
  }

  Field now(Place.Fact fact) {
    return new Field(name, label, kind, required, signed, hint, fact, choices);
  }

  /** For a thing that does not exist yet, and so has no present value. */
  Field blank() {
    return new Field(name, label, kind, required, signed, hint, null, choices);
  }

  public Map<String, String> options(Place place) {
    return choices.apply(place);
  }

  public String initial(Place place) {
    return current == null ? "" : kind.type(place.fact(current), place.f());
  }

  /** A phone's keypad for numbers has no minus sign. */
  public @Nullable String inputMode() {
    return signed
        ? null
        : kind == Kind.WHOLE
            ? "numeric"
            : kind == Kind.MONEY || kind == Kind.RATE ? "decimal" : null;
  }

  /** Its present value in words; null for a field that has none. */
  @Nullable String showCurrent(Place place) {
    return current == null ? null : show(place.fact(current), place);
  }

  String show(JsonNode value, Place place) {
    return value.isValueNode() && options(place).containsKey(value.asString())
        ? place.text(requireNonNull(options(place).get(value.asString())))
        : kind.show(value, place.f());
  }
}
