package dev.uncross.bench;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.uncross.bench.process.Child;
import dev.uncross.format.Json;
import dev.uncross.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;

/**
 * The deployment files as their own tools render them, which is as far as they go without an
 * engine.
 */
final class Rendered {
  static final Path DEPLOY = Child.HOME.resolve("deploy");

  private Rendered() {}

  /** With these variables in place of {@code deploy/.env}. */
  static JsonNode compose(Path folder, Map<String, String> variables, String... files)
      throws IOException {
    Path output = Files.createTempFile(folder, "compose", ".json");
    Child.start(
            folder.resolve("compose.log"),
            variables,
            Tools.require("docker-compose"),
            "--env-file",
            Files.createTempFile(folder, "empty", ".env"),
            Stream.of(files).map(file -> "--file=" + DEPLOY.resolve(file)).toList(),
            "config",
            "--format=json",
            "--output=" + output)
        .succeed();
    // Its output is a Compose file again, in which a dollar sign is doubled.
    return Json.API.readTree(Files.readString(output).replace("$$", "$"));
  }

  static Map<String, String> environmentOf(JsonNode compose, String service) {
    return compose
        .required("services")
        .required(service)
        .required("environment")
        .propertyStream()
        .collect(toMap(Map.Entry::getKey, entry -> entry.getValue().asString()));
  }

  /** By the name of each container, given the secrets that the operator has made. */
  static Map<String, Map<String, String>> kubernetes(
      Path folder, Map<String, Map<String, String>> secrets) {
    String yaml =
        Child.start(
                folder.resolve("kustomize.yaml"),
                Map.of(),
                Tools.require("kustomize"),
                "build",
                DEPLOY)
            .succeed();
    List<JsonNode> objects = new ArrayList<>();
    new Yaml().loadAll(yaml).forEach(object -> objects.add(Json.API.valueToTree(object)));
    Map<String, Map<String, String>> sources = new HashMap<>(secrets);
    objects.stream()
        .filter(object -> object.get("kind").asString().equals("ConfigMap"))
        .forEach(
            map ->
                sources.put(
                    map.at("/metadata/name").asString(),
                    map.get("data")
                        .propertyStream()
                        .collect(toMap(Map.Entry::getKey, entry -> entry.getValue().asString()))));
    return objects.stream()
        .map(object -> object.at("/spec/template/spec"))
        .flatMap(
            pod ->
                Stream.concat(
                    pod.path("initContainers").valueStream(), pod.path("containers").valueStream()))
        .collect(
            toMap(
                container -> container.get("name").asString(),
                container -> environmentOf(container, sources)));
  }

  /** What a service's image sets. */
  static Map<String, String> image(String service) throws IOException {
    return Files.readAllLines(DEPLOY.resolve("container/" + service + ".Dockerfile")).stream()
        .filter(line -> line.startsWith("ENV "))
        .flatMap(line -> Stream.of(line.substring(4).split(" ")))
        .map(pair -> pair.split("=", 2))
        .collect(toMap(pair -> pair[0], pair -> pair[1]));
  }

  private static Map<String, String> environmentOf(
      JsonNode container, Map<String, Map<String, String>> sources) {
    Map<String, String> environment = new HashMap<>();
    container
        .path("envFrom")
        .forEach(from -> environment.putAll(source(from.iterator().next(), sources)));
    for (JsonNode variable : container.path("env")) {
      JsonNode secret = variable.at("/valueFrom/secretKeyRef");
      Optional.ofNullable(
              secret.isMissingNode()
                  ? variable.get("value").asString()
                  : source(secret, sources).get(secret.get("key").asString()))
          .ifPresent(value -> environment.put(variable.get("name").asString(), value));
    }
    return environment;
  }

  private static Map<String, String> source(
      JsonNode reference, Map<String, Map<String, String>> sources) {
    String name = reference.get("name").asString();
    return reference.path("optional").asBoolean(false)
        ? sources.getOrDefault(name, Map.of())
        : requireNonNull(sources.get(name), name);
  }
}
