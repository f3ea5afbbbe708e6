package dev.uncross.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.format.Chain;
import dev.uncross.format.Json;
import dev.uncross.format.StoredEvent;
import dev.uncross.shared.market.Checkpoint;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Changes an export so that its chain does not show it. */
final class Forgery {
  private Forgery() {}

  /** With its first event of a type changed, chained anew, and signed anew if there is a key. */
  static List<String> of(
      List<String> export, String type, UnaryOperator<String> change, SigningKey key) {
    var chain = new Chain(Chain.ORIGIN);
    List<String> lines = new ArrayList<>();
    int target = indexOf(export, type);
    for (String line : export) {
      JsonNode json = Json.STORED.readTree(line);
      var facts = (ObjectNode) json.get("payload");
      String payload = facts.toString();
      if (lines.size() == target) {
        payload = change.apply(payload);
        assertThat(payload).isNotEqualTo(facts.toString());
      } else if (key != null && facts.has("checkpoint")) {
        Checkpoint signed =
            key.sign(
                facts.get("marketId").asString(),
                facts.get("round").asInt(),
                lines.size(),
                chain.head());
        payload = facts.set("checkpoint", Json.STORED.valueToTree(signed)).toString();
      }
      var event =
          new StoredEvent(
              lines.size() + 1,
              json.get("stream").asString(),
              json.get("sequence").asLong(),
              json.get("type").asString(),
              json.get("revision").asInt(),
              json.get("actor").asString(),
              payload);
      lines.add(Chain.line(event, chain.add(event)));
    }
    return lines;
  }

  static int indexOf(List<String> export, String type) {
    return IntStream.range(0, export.size())
        .filter(i -> export.get(i).contains("\"type\":\"" + type + "\""))
        .findFirst()
        .orElseThrow();
  }
}
