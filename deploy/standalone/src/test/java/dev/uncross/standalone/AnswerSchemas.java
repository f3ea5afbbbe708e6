package dev.uncross.standalone;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.dialect.Dialects;
import dev.uncross.format.Json;
import dev.uncross.standalone.client.Reply;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Holds every JSON answer that a test gets against the OpenAPI document, in which it may have no
 * field that is not described.
 */
final class AnswerSchemas {
  private static final String LOCATION = "urn:uncross:openapi";
  private static final JsonNode DOCUMENT = document();
  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDialect(
          Dialects.getOpenApi30(),
          registry -> registry.schemas(Map.of(LOCATION, DOCUMENT.toString())));
  private static final Map<String, Pattern> PATHS =
      DOCUMENT.get("paths").propertyNames().stream()
          .collect(
              toMap(path -> path, path -> Pattern.compile(path.replaceAll("\\{\\w+}", "[^/]+"))));
  private static final Map<String, com.networknt.schema.Schema> SCHEMAS = new ConcurrentHashMap<>();

  private AnswerSchemas() {}

  static void check(Reply reply) {
    String type = reply.headers().firstValue("Content-Type").orElse("").replaceFirst(";.*", "");
    String[] request = reply.request().split(" ", 2);
    String method = request[0].toLowerCase(Locale.ROOT);
    Optional<String> path =
        PATHS.keySet().stream()
            .filter(
                each ->
                    PATHS.get(each).matcher(request[1]).matches()
                        && DOCUMENT.get("paths").get(each).has(method))
            .findAny();
    if (path.isEmpty() || !type.matches("application/(problem\\+)?json")) {
      return;
    }
    JsonNode response =
        DOCUMENT
            .get("paths")
            .get(path.get())
            .get(method)
            .get("responses")
            .path("" + reply.status());
    assertThat(response.isMissingNode()).as("the document lacks the status of %s", reply).isFalse();
    JsonNode described =
        response.has("$ref") ? DOCUMENT.at(response.get("$ref").asString().substring(1)) : response;
    String schema =
        described.required("content").required(type).required("schema").required("$ref").asString();
    assertThat(faultsOf(schema, reply.json())).as("%s", reply).isEmpty();
  }

  static List<?> faultsOf(String schema, JsonNode answer) {
    return SCHEMAS
        .computeIfAbsent(schema, ref -> REGISTRY.getSchema(SchemaLocation.of(LOCATION + ref)))
        .validate(answer);
  }

  private static JsonNode document() {
    JsonNode document = Json.API.readTree(AnswerSchemas.class.getResourceAsStream("/openapi.json"));
    document
        .at("/components/schemas")
        .valueStream()
        .filter(schema -> schema.has("properties"))
        .forEach(schema -> ((ObjectNode) schema).put("additionalProperties", false));
    return document;
  }
}
