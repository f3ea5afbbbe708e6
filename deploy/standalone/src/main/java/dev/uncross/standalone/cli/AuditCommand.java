package dev.uncross.standalone.cli;

import dev.uncross.audit.cli.VerifyCommand;
import dev.uncross.standalone.data.CheckpointKeyFiles;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "audit",
    description = "Verify an exported journal, or rotate the checkpoint key.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = VerifyCommand.class)
final class AuditCommand {

  @Command(
      name = "rotate-key",
      description =
          "Sign checkpoints with a new key from now on, or make the first. A running venue takes it up at once.")
  void rotateKey(
      @Option(
              names = "--data",
              paramLabel = "DIR",
              required = true,
              description = "The folder with the keys.")
          Path data) {
    CheckpointKeyFiles.rotate(data);
    System.out.println(
        "A new key signs from now on. Publish "
            + data.resolve(CheckpointKeyFiles.PUBLIC_FILE)
            + ", which also holds the earlier ones.");
  }
}
