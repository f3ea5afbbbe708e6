package dev.uncross.standalone.release;

import dev.uncross.plumbing.access.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** An OpenAPI document as lines that can be compared: what it offers, and what it demands. */
final class ApiSurface {
  private final JsonNode document;
  private final Set<String> offers = new TreeSet<>();
  private final List<Demand> demands = new ArrayList<>();

  /** Something that a request needs, or a limit on it, whenever it has the part that is offered. */
  private record Demand(String within, String what) {}

  ApiSurface(JsonNode document) {
    this.document = document;
    document
        .required("paths")
        .forEachEntry(
            (path, methods) ->
                methods.forEachEntry(
                    (method, operation) ->
                        route(method.toUpperCase(Locale.ROOT) + " " + path, operation)));
    document
        .at("/components/responses")
        .forEachEntry(
            (status, response) ->
                response
                    .at("/content/application~1problem+json/examples")
                    .propertyNames()
                    .forEach(code -> offers.add("code " + code + " " + status)));
  }

  /** Why a program that was written against the released document could fail against this one. */
  List<String> breaksOf(ApiSurface released) {
    return Stream.concat(
            released.offers.stream()
                .filter(offer -> !offers.contains(offer))
                .map(offer -> "gone: " + offer),
            demands.stream()
                .filter(demand -> released.offers.contains(demand.within()))
                .filter(demand -> !released.demands.contains(demand))
                .map(demand -> "new: " + demand.within() + " " + demand.what()))
        .toList();
  }

  private void route(String route, JsonNode operation) {
    offers.add(route);
    String roles = operation.path("description").asString("");
    Stream.of(Role.values())
        .filter(role -> roles.startsWith("Public") || roles.contains(role.toString()))
        .forEach(role -> offers.add(route + " for " + role));
    if (!operation.path("security").isEmpty()) {
      demands.add(new Demand(route, "needs a token"));
    }
    for (JsonNode listed : operation.path("parameters")) {
      JsonNode parameter = resolved(listed);
      String name = parameter.required("name").asString();
      value(route + " takes " + name, parameter.required("schema"), /* sent= */ true);
      if (parameter.path("required").asBoolean(false)) {
        demands.add(new Demand(route, "needs " + name));
      }
    }
    content(route + " takes", operation.path("requestBody"), /* sent= */ true);
    if (operation.at("/requestBody/required").asBoolean(false)) {
      demands.add(new Demand(route, "needs a body"));
    }
    operation
        .required("responses")
        .forEachEntry(
            (status, response) -> {
              if (status.startsWith("2")) {
                content(route + " gives " + status, resolved(response), /* sent= */ false);
              }
            });
  }

  private void content(String where, JsonNode body, boolean sent) {
    body.path("content")
        .forEachEntry((type, media) -> value(where + " " + type, media.path("schema"), sent));
  }

  private void value(String where, JsonNode listed, boolean sent) {
    JsonNode schema = resolved(listed);
    offers.add(where);
    schema.optional("type").ifPresent(type -> offers.add(where + " as " + type.asString()));
    schema.path("enum").forEach(constant -> offers.add(where + " = " + constant));
    Stream.of("allOf", "oneOf")
        .forEach(parts -> schema.path(parts).forEach(part -> value(where, part, sent)));
    schema.optional("items").ifPresent(items -> value(where + "[]", items, sent));
    schema
        .path("properties")
        .forEachEntry((name, property) -> value(where + " ." + name, property, sent));
    for (JsonNode name : schema.path("required")) {
      if (sent) {
        demands.add(new Demand(where, "needs " + name.asString()));
      } else {
        offers.add(where + " always has " + name.asString());
      }
    }
  }

  private JsonNode resolved(JsonNode node) {
    return node.has("$ref") ? document.at(node.get("$ref").asString().substring(1)) : node;
  }
}
