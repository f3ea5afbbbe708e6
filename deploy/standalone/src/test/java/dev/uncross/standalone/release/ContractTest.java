package dev.uncross.standalone.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.format.Json;
import dev.uncross.standalone.ProductCode;
import dev.uncross.testing.Release;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A program that was written against a release keeps working. */
class ContractTest {
  private static final Path OPENAPI =
      Path.of("../../query-service/src/main/resources/openapi.json");

  @ParameterizedTest
  @MethodSource("dev.uncross.testing.Release#all")
  void noRouteFieldOrCodeIsGoneAndNoRequestNeedsMore(Release release) {
    assertThat(breaks(release, today())).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("dev.uncross.testing.Release#all")
  void noSettingFlagOrPublicTypeIsGone(Release release) {
    Set<String> today = CodeSurface.of(ProductCode.CLASSES);
    List<String> released = release.text("surface.txt").lines().toList();

    assertThat(released).contains("setting uncross.retention", "flag serve --port");
    assertThat(released.stream().filter(line -> !today.contains(line))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /paths                                       | /api/audit/keys | GET /api/audit/keys
          /components/schemas/Totals/properties        | feesOwed        | .feesOwed
          /components/schemas/NewOrder/properties      | orderId         | .orderId
          /components/responses/409/content/application~1problem+json/examples | BOOK_CLOSED | code BOOK_CLOSED 409
          """)
  void whatDisappearsIsNoticed(String parent, String name, String named) {
    JsonNode changed = today();
    ((ObjectNode) changed.at(parent)).remove(name);

    assertThat(breaks(Release.numbered(1), changed)).anyMatch(line -> line.endsWith(named));
  }

  @Test
  void aFieldThatBecomesRequiredIsNoticed() {
    JsonNode changed = today();
    ((ArrayNode) changed.at("/components/schemas/NewMarket/required")).add("isin");

    assertThat(breaks(Release.numbered(1), changed))
        .containsExactly("new: POST /api/markets takes application/json needs isin");
  }

  private static JsonNode today() {
    return Json.API.readTree(OPENAPI);
  }

  private static List<String> breaks(Release release, JsonNode document) {
    return new ApiSurface(document)
        .breaksOf(new ApiSurface(Json.API.readTree(release.text("openapi.json"))));
  }
}
