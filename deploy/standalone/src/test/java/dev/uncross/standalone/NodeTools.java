package dev.uncross.standalone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.testing.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The npm packages that judge the venue from outside. {@code .ci/run} installs them. */
public final class NodeTools {
  static final Path FOLDER = Path.of("src/test/node").toAbsolutePath();

  private NodeTools() {}

  /** One of the packages' programs, or {@code node} itself. Its errors come with its output. */
  public static Process start(String program, Object... arguments) throws IOException {
    Path node = Tools.require("node");
    installed("");
    List<String> command = new ArrayList<>(List.of(node.toString()));
    if (!program.equals("node")) {
      command.add("node_modules/.bin/" + program);
    }
    Stream.of(arguments).map(Object::toString).forEach(command::add);
    var builder = new ProcessBuilder(command).directory(FOLDER.toFile()).redirectErrorStream(true);
    builder
        .environment()
        .putAll(Map.of("REDOCLY_TELEMETRY", "off", "REDOCLY_SUPPRESS_UPDATE_NOTICE", "true"));
    return builder.start();
  }

  static void succeed(String program, Object... arguments)
      throws IOException, InterruptedException {
    Process process = start(program, arguments);
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }

  /** A file of one of the packages. */
  public static Path installed(String file) {
    Tools.requireInstalled(FOLDER.resolve("node_modules"), "run npm ci in " + FOLDER);
    return FOLDER.resolve("node_modules").resolve(file);
  }
}
