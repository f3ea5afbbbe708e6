package dev.uncross.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A scan that the planner is told to avoid and cannot gets a huge cost, at which PostgreSQL
 * compiles the query each time. The embedded server has no such compiler, so only the sources can
 * show it.
 */
class PlannerSettingsTest {
  @Test
  void whateverForbidsScansAlsoTurnsTheCompilerOff() throws IOException {
    List<Path> forbidding = new ArrayList<>();
    for (String module : List.of("plumbing", "command-service", "query-service")) {
      try (Stream<Path> files = Files.walk(Path.of("../..", module, "src/main"))) {
        for (Path file :
            files.filter(each -> each.toString().matches(".*\\.(java|sql|properties)")).toList()) {
          if (Files.readString(file).contains("enable_seqscan")) {
            forbidding.add(file);
          }
        }
      }
    }

    assertThat(forbidding)
        .isNotEmpty()
        .allSatisfy(file -> assertThat(file).content().contains("set jit = off"));
  }
}
