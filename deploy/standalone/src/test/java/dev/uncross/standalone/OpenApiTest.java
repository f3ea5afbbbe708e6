package dev.uncross.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.format.Json;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.standalone.client.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springdoc.core.filters.GlobalOpenApiMethodFilter;
import org.springdoc.core.providers.ObjectMapperProvider;
import org.springframework.context.annotation.Bean;
import tools.jackson.databind.JsonNode;

/**
 * The shipped document is the one that the routes give. {@code -Dopenapi.update} writes it anew.
 */
public class OpenApiTest {
  private static final Path SHIPPED =
      Path.of("../../query-service/src/main/resources/openapi.json");

  @AutoClose
  private static final TestVenue venue =
      TestVenue.at(
          TestVenue.MONDAY,
          "spring.main.sources",
          Generator.class.getName(),
          "springdoc.api-docs.enabled",
          true,
          "springdoc.api-docs.path",
          "/generated",
          "springdoc.api-docs.version",
          "openapi_3_0",
          "springdoc.paths-to-match",
          "/api/**",
          "springdoc.default-produces-media-type",
          "application/json",
          "springdoc.override-with-generic-response",
          false,
          "springdoc.writer-with-order-by-keys",
          true);

  /** Only given to Spring by name. */
  public static class Generator {
    @Bean
    OpenApiRules rules(ObjectMapperProvider mappers) {
      return new OpenApiRules(mappers);
    }

    @Bean
    GlobalOpenApiMethodFilter documented() {
      return OpenApiRules::isDocumented;
    }
  }

  @Test
  void theShippedDocumentIsTheOneThatTheRoutesGive() throws IOException {
    JsonNode generated = venue.anonymous().read("/generated");
    if (System.getProperty("openapi.update") != null) {
      Files.writeString(SHIPPED, generated.toPrettyString() + "\n");
    }
    assertThat(Json.API.readTree(SHIPPED).equals(generated))
        .as("up to date; if not, run this test with -Dopenapi.update")
        .isTrue();
  }

  @Test
  void aLinterPassesIt() throws Exception {
    NodeTools.succeed("redocly", "lint", "--format=stylish", SHIPPED.toAbsolutePath());
  }

  @Test
  void anAnswerThatDoesNotFitItIsNoticed() {
    assertThat(
            Stream.of(
                    "{\"cancelled\":1}",
                    "{\"cancelled\":null}",
                    "{\"cancelled\":1,\"more\":1}",
                    "{}")
                .map(
                    answer ->
                        AnswerSchemas.faultsOf(
                                "#/components/schemas/CancelledOrders", Json.API.readTree(answer))
                            .size()))
        .containsExactly(0, 1, 1, 1);
  }

  @Test
  void itHasEveryRouteAndEveryCode() {
    JsonNode served = venue.anonymous().read("/v3/api-docs");
    Set<String> documented = new TreeSet<>();
    served
        .get("paths")
        .forEachEntry(
            (path, methods) ->
                methods
                    .propertyNames()
                    .forEach(
                        method -> documented.add(method.toUpperCase(Locale.ROOT) + " " + path)));
    assertThat(documented)
        .containsExactlyInAnyOrderElementsOf(
            venue.routes().stream().filter(route -> route.contains(" /api/")).toList());
    assertThat(served.at("/components/responses").toString())
        .contains(Arrays.stream(Code.values()).map(Code::name).toList());
  }

  @Test
  void itsExamplesAreRequestsThatTheRoutesCanRead() {
    venue.market().open("a", 1, "0");
    venue
        .anonymous()
        .read("/v3/api-docs")
        .get("paths")
        .forEachEntry(
            (path, methods) ->
                methods.forEachEntry(
                    (method, operation) -> {
                      JsonNode example =
                          operation.at("/requestBody/content/application~1json/example");
                      if (!example.isMissingNode()) {
                        String url =
                            path.replace("{marketId}", "m1")
                                .replaceAll("\\{\\w*[nN]umber}", "1")
                                .replaceAll("\\{\\w+}", "a");
                        Reply reply =
                            (path.contains("/alerts/")
                                    ? venue.compliance()
                                    : path.startsWith("/api/me/")
                                            || path.endsWith("/account-requests")
                                        ? venue.asPerson("p")
                                        : venue.operator)
                                .send(
                                    method.toUpperCase(Locale.ROOT),
                                    url,
                                    Json.API.writeValueAsBytes(example));
                        assertThat(reply.status()).as("%s", reply).isIn(200, 201, 404, 409, 422);
                      }
                    }));
  }
}
