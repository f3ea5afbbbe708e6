package dev.uncross.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.format.Json;
import dev.uncross.standalone.data.CheckpointKeyFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;

/** What can be known of the deployment files without running them. */
class ManifestsTest {
  @Test
  void aRolloutStaysWithinTheConnectionsThatPostgresAllows() throws IOException {
    int perNode = number("kustomization.yaml", "MAXIMUMPOOLSIZE=") + 1;
    int nodes =
        number("kubernetes/command.yaml", "replicas: ")
            + number("kubernetes/query.yaml", "replicas: ");
    int migrations = 2 * 2;
    int reserved = 3;

    // Every old node may still be draining when its successor is up.
    assertThat(2 * nodes * perNode + migrations + reserved).isLessThanOrEqualTo(100);
  }

  @Test
  void composeLimitsEachJvmAndMountsItsKeysAsAFolder() throws IOException {
    JsonNode services =
        Json.API
            .valueToTree(new Yaml().<Object>load(Files.readString(Path.of("../compose.yaml"))))
            .get("services");

    assertThat(List.of("migrate", "command", "query"))
        .allMatch(name -> services.get(name).has("mem_limit"));
    assertThat(services.at("/command/volumes/0").asString()).isEqualTo("./keys:/keys:ro");
    assertThat(services.at("/query/volumes/0").asString()).isEqualTo("./keys/public:/keys:ro");
  }

  @Test
  void aRotationReachesTheFolderThatHasOnlyThePublicKeys(@TempDir Path keys) throws IOException {
    Path published = Files.createDirectory(keys.resolve("public"));
    CheckpointKeyFiles.rotate(keys);
    CheckpointKeyFiles.rotate(keys);

    assertThat(published.toFile().list()).containsExactly("checkpoint.pub");
    assertThat(published.resolve("checkpoint.pub"))
        .hasSameBinaryContentAs(keys.resolve("checkpoint.pub"));
  }

  private static int number(String file, String after) throws IOException {
    return Pattern.compile(after + "(\\d+)")
        .matcher(Files.readString(Path.of("..", file)))
        .results()
        .mapToInt(found -> Integer.parseInt(found.group(1)))
        .findFirst()
        .orElseThrow();
  }
}
