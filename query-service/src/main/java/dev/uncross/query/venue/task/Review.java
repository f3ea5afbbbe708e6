package dev.uncross.query.venue.task;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.uncross.format.Json;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.text.Formats;
import java.math.BigDecimal;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.UriComponentsBuilder;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** What somebody typed into a task's form, as it was understood. */
public final class Review {
  /** {@code before} is the value that it replaces, if any. */
  public record Row(String label, String value, @Nullable String before) {}

  /** A row whose value the page fills in from the dry run, as a {@link Task.Figure} says. */
  public record Blank(
      String label, String template, @Nullable String each, @Nullable String before) {}

  public record Note(String text, boolean warns) {}

  public final List<Row> rows = new ArrayList<>();
  public final List<Blank> figures = new ArrayList<>();
  public final List<Note> notes = new ArrayList<>();

  /** By the name of the field. */
  public final Map<String, String> mistakes = new LinkedHashMap<>();

  /**
   * The task whose words and results end it. For an approval, that is the one that was proposed.
   */
  public Task outcome;

  /** Where to go afterwards. It may have fields of the answer in it. */
  public String back;

  final ObjectNode body = Json.API.createObjectNode();
  private final Task task;
  private final Place place;

  /** With only what is worth knowing beforehand. */
  Review(Task task, Place place) {
    this.task = task;
    this.place = place;
    this.outcome = task;
    this.back = task.backHref(place);
    figuresOf(task, place);
    task.context.accept(this, place);
  }

  void figuresOf(Task done, Place on) {
    done.figures.forEach(figure -> figures.add(figure.at(on)));
  }

  /** {@code nameOf} describes an account by its id, or refuses. */
  Review read(Map<String, String> typed, UnaryOperator<String> nameOf) {
    for (Field field : task.fields) {
      try {
        read(field, typed.getOrDefault(field.name(), "").strip(), nameOf);
      } catch (Refusal mistake) {
        mistakes.put(field.name(), mistake.detail());
      }
    }
    if (mistakes.isEmpty()) {
      task.check.accept(this, place);
    }
    return this;
  }

  <T extends Record> T typed(Class<T> type) {
    try {
      return Json.API
          .readerFor(type)
          .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .readValue(body);
    } catch (JacksonException e) {
      throw Refusal.invalid("The form has a value that it does not offer. Load the page again.");
    }
  }

  void row(String label, String value) {
    row(label, value, null);
  }

  void row(String label, String value, @Nullable String before) {
    rows.add(new Row(place.text(label), value, before));
  }

  void note(String text) {
    notes.add(new Note(text, false));
  }

  void warn(String text) {
    notes.add(new Note(text, true));
  }

  /** Takes a field's row out again. */
  void hide(String label) {
    rows.removeIf(row -> row.label().equals(place.text(label)));
  }

  public String method() {
    return task.route.substring(0, task.route.indexOf(' '));
  }

  /** With a file as the body, the other fields go here. */
  public String url() {
    var url =
        UriComponentsBuilder.fromUriString(
            place.resolve(task.route.substring(task.route.indexOf(' ') + 1)));
    if (task.fields.stream().anyMatch(field -> field.kind() == Kind.FILE)
        || task.route.endsWith("?")) {
      body.forEachEntry(
          (name, value) -> url.queryParam(name, URLEncoder.encode(value.asString(), UTF_8)));
    }
    return url.build(true).toUriString();
  }

  public String json() {
    return body.toString();
  }

  private void read(Field field, String typed, UnaryOperator<String> nameOf) {
    Formats f = place.f();
    if (typed.isEmpty() && field.required()) {
      throw Refusal.invalid(f.say("typed.missing"));
    }
    JsonNode value =
        typed.isEmpty() ? JsonNodeFactory.instance.nullNode() : field.kind().read(typed, f);
    if (!field.signed()
        && !typed.isEmpty()
        && EnumSet.of(Kind.WHOLE, Kind.MONEY, Kind.RATE, Kind.PERCENT).contains(field.kind())
        && new BigDecimal(value.asString()).signum() <= 0) {
      throw Refusal.invalid(f.say("typed.positive"));
    }
    String shown =
        field.kind() == Kind.ACCOUNT
            ? nameOf.apply(typed)
            : field.kind() == Kind.ACCOUNTS && value.isArray()
                ? value.valueStream().map(id -> nameOf.apply(id.asString())).collect(joining(", "))
                : field.show(value, place);
    String before = field.showCurrent(place);
    if (field.kind() != Kind.COLUMNS
        && (!typed.isEmpty() || (before != null && !before.equals(shown)))) {
      row(field.label(), shown, shown.equals(before) ? null : before);
    }
    if (!typed.isEmpty() && field.kind() != Kind.FILE) {
      JsonPointer path = JsonPointer.compile("/" + field.name().replace('.', '/'));
      body.withObject(path.head()).set(path.last().getMatchingProperty(), value);
    }
  }
}
