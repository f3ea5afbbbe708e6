package dev.uncross.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.opentest4j.TestAbortedException;

/** Finds the programs that some tests need. */
public final class Tools {
  private Tools() {}

  /** Skips the test, and says so, if the program is missing; in CI it fails the test instead. */
  public static Path require(String... names) {
    List<String> folders =
        List.of(
            (System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator));
    Optional<Path> found =
        Arrays.stream(names)
            .flatMap(name -> folders.stream().map(folder -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    if (found.isPresent()) {
      return found.get();
    }
    throw lacking(names[0] + " is not on the PATH");
  }

  /** The same for a folder that something installs. */
  public static void requireInstalled(Path folder, String how) {
    if (!Files.exists(folder)) {
      throw lacking("its tools are not installed: " + how);
    }
  }

  private static RuntimeException lacking(String missing) {
    if (System.getenv("UNCROSS_REQUIRE_TOOLS") != null) {
      throw new AssertionError(missing);
    }
    System.err.println("SKIPPED a test, because " + missing);
    return new TestAbortedException(missing);
  }
}
