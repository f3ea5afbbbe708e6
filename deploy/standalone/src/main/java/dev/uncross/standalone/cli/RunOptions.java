package dev.uncross.standalone.cli;

import java.util.HashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The options of every command that runs a venue. */
final class RunOptions {
  @Option(names = "--port", description = "The port (default: ${DEFAULT-VALUE}).")
  int port = 8080;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "A setting from docs/operations.md.")
  Map<String, String> settings = new HashMap<>();
}
