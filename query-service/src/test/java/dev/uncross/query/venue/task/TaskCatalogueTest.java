package dev.uncross.query.venue.task;

import static java.util.function.Predicate.not;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.format.Json;
import dev.uncross.query.QueryFixture;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Holds every task to the API's document, so that a field that is renamed there fails here. */
class TaskCatalogueTest {
  private static final JsonNode API =
      Json.API.readTree(TaskCatalogueTest.class.getResourceAsStream("/openapi.json"));
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)(?::(\\w+))?}");

  @AutoClose private static final QueryFixture service = new QueryFixture();

  static Stream<Named<Task>> tasks() {
    return service.bean(Tasks.class).all().stream()
        .map(task -> Named.of(task.scope + " " + task.id, task));
  }

  @ParameterizedTest
  @MethodSource("tasks")
  void eachFieldIsOneThatItsRouteTakesInThatForm(Task task) {
    JsonNode operation = operationOf(task);
    for (Field field : task.fields) {
      if (field.kind() == Kind.FILE) {
        assertThat(operation.at("/requestBody/content").findValuesAsString("format"))
            .contains("binary");
      } else {
        JsonNode schema = schemaOf(field, operation);
        assertThat(schema.path("type").asString("none"))
            .as(field.name())
            .isEqualTo(typeOf(field.kind()));
        if (schema.has("enum")) {
          assertThat(schema.get("enum").valueStream().map(JsonNode::asString))
              .containsAll(
                  field.options(null).keySet().stream()
                      .filter(option -> !option.isEmpty())
                      .toList());
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("tasks")
  void eachFigureIsOneThatItsRouteAnswers(Task task) {
    List<JsonNode> answers = answersOf(task);
    for (Task.Figure figure :
        Stream.of(
                task.figures.stream(),
                task.results.stream(),
                Stream.concat(
                        Stream.of(task.done),
                        task.ifNone.keySet().stream().map(field -> "{" + field + ":count}"))
                    .map(said -> new Task.Figure(said, said, null, null)))
            .flatMap(some -> some)
            .toList()) {
      List<JsonNode> holders =
          figure.each() == null
              ? answers
              : properties(answers, figure.each().replaceFirst("[?!].*", ""))
                  .map(list -> resolve(list.path("items")))
                  .toList();
      assertThat(holders).as(figure.label()).isNotEmpty();
      PLACEHOLDER
          .matcher(figure.template())
          .results()
          .forEach(
              found ->
                  assertThat(properties(holders, found.group(1)))
                      .as(found.group())
                      .isNotEmpty()
                      .allMatch(
                          schema ->
                              schema.path("type").asString("").equals("integer")
                                  || !"count".equals(found.group(2)))
                      .allMatch(
                          schema -> schema.has("pattern") || !"money".equals(found.group(2))));
    }
  }

  @Test
  void aCheckCannotAskForAFieldThatItsTaskLacks() {
    var task =
        new Task(Task.Scope.ACCOUNT, "t", "T", "POST A/orders").asks(Field.text("side", "Side"));

    assertThatThrownBy(() -> task.checks(Ticket.Typed.class, (review, place, typed) -> {}))
        .hasMessageContaining("does not ask for long quantity");
  }

  private static JsonNode operationOf(Task task) {
    return API.required("paths")
        .propertyStream()
        .flatMap(
            path ->
                path.getValue()
                    .propertyStream()
                    .filter(
                        method ->
                            task.isFor(
                                method.getKey().toUpperCase(Locale.ROOT)
                                    + " "
                                    + path.getKey().replaceAll("[{}]", ""))))
        .findAny()
        .orElseThrow()
        .getValue();
  }

  private static JsonNode schemaOf(Field field, JsonNode operation) {
    JsonNode schema = resolve(operation.at("/requestBody/content/application~1json/schema"));
    for (String name : field.name().split("\\.", -1)) {
      schema = resolve(schema.path("properties").path(name));
    }
    return operation
        .path("parameters")
        .valueStream()
        .map(TaskCatalogueTest::resolve)
        .filter(
            parameter ->
                parameter.path("in").asString().equals("query")
                    && parameter.path("name").asString().equals(field.name()))
        .map(parameter -> parameter.get("schema"))
        .findAny()
        .orElse(schema);
  }

  /** What its route answers when it succeeds, or is tried. */
  private static List<JsonNode> answersOf(Task task) {
    return operationOf(task)
        .required("responses")
        .propertyStream()
        .filter(response -> response.getKey().startsWith("2"))
        .map(
            response ->
                resolve(resolve(response.getValue()).at("/content/application~1json/schema")))
        .flatMap(
            schema ->
                schema.has("oneOf")
                    ? schema.get("oneOf").valueStream().map(TaskCatalogueTest::resolve)
                    : Stream.of(schema))
        .toList();
  }

  private static Stream<JsonNode> properties(List<JsonNode> schemas, String name) {
    return schemas.stream()
        .map(schema -> resolve(schema.path("properties").path(name)))
        .filter(not(JsonNode::isMissingNode));
  }

  private static JsonNode resolve(JsonNode schema) {
    return schema.has("$ref") ? API.requiredAt(schema.get("$ref").asString().substring(1)) : schema;
  }

  private static String typeOf(Kind kind) {
    return switch (kind) {
      case WHOLE -> "integer";
      case YES_NO -> "boolean";
      case ACCOUNTS, AMOUNTS, DATES -> "array";
      default -> "string";
    };
  }
}
