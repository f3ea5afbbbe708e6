package dev.uncross.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.bench.process.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher's archive of classes. The verifier's jar stands in for the venue's, being quick. */
class LauncherIT {
  @TempDir private Path home;

  @Test
  void aDamagedArchiveIsPassedOverAndWrittenAnew() throws IOException {
    Files.copy(
        Child.HOME.resolve("uncross"), home.resolve("uncross"), StandardCopyOption.COPY_ATTRIBUTES);
    Files.copy(Child.HOME.resolve("audit/target/uncross-verify.jar"), home.resolve("uncross.jar"));
    assertThat(startsFromTheArchive()).isFalse();
    assertThat(startsFromTheArchive()).isTrue();

    Path archive = home.resolve("uncross.jsa");
    List<UnaryOperator<byte[]>> damages =
        List.of(
            bytes -> Arrays.copyOf(bytes, bytes.length / 2),
            bytes -> Arrays.copyOf(Arrays.copyOf(bytes, bytes.length / 2), bytes.length));
    for (UnaryOperator<byte[]> damage : damages) {
      byte[] damaged = damage.apply(Files.readAllBytes(archive));
      Files.delete(archive);
      Files.write(archive, damaged);
      assertThat(startsFromTheArchive()).isFalse();
      assertThat(startsFromTheArchive()).isTrue();
    }
  }

  private boolean startsFromTheArchive() throws IOException {
    return Child.start(
            Files.createTempFile(home, "output", null),
            Map.of("JAVA_OPTS", "-Xlog:class+load", "JAVA_HOME", System.getProperty("java.home")),
            home.resolve("uncross"),
            "serve",
            "--help")
        .succeed()
        .contains("shared objects file (top)");
  }
}
