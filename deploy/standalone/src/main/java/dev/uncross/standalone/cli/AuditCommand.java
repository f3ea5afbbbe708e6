package dev.uncross.standalone.cli;

import static java.util.stream.Collectors.toSet;

import dev.uncross.plumbing.journal.Link;
import dev.uncross.plumbing.json.Json;
import dev.uncross.plumbing.keys.CheckpointKeys;
import dev.uncross.query.audit.Export;
import dev.uncross.query.audit.Verification;
import dev.uncross.query.audit.Verifier;
import dev.uncross.standalone.data.CannotStart;
import dev.uncross.standalone.data.CheckpointKeyFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "audit",
    description = "Verify an exported journal, or rotate the checkpoint key.",
    synopsisSubcommandLabel = "COMMAND")
final class AuditCommand {
  private static final int FINDINGS_SHOWN = 50;

  @Command(
      name = "verify",
      description = "Verify an exported journal offline. Exits with 0 if it is sound and 1 if not.")
  int verify(
      @Parameters(paramLabel = "FILE", description = "The JSON Lines from GET /api/audit/journal.")
          Path file,
      @Option(
              names = "--public-key",
              paramLabel = "PEM",
              description = "The venue's public keys, to catch a rewritten history.")
          @Nullable Path keys,
      @Option(
              names = "--checkpoint",
              paramLabel = "POSITION:HASH",
              description = "A published checkpoint, to catch a truncated one. May be repeated.")
          @Nullable List<String> checkpoints,
      @Option(names = "--json", description = "Print the result as JSON.") boolean json) {
    var trust =
        new Verifier.Trust(
            keys == null ? Set.of() : keysIn(keys),
            checkpoints == null
                ? Set.of()
                : checkpoints.stream().map(Link::parse).collect(toSet()));
    Verification result;
    try (InputStream bytes = Files.newInputStream(file);
        var progress = new ProgressLine(Files.size(file))) {
      result = Export.verify(bytes, trust, progress::show);
    } catch (IOException e) {
      throw new CannotStart("Cannot read " + file + ": it must be a file that exists.", e);
    }
    System.out.println(json ? Json.API.writeValueAsString(result) : report(result, trust));
    return result.sound() ? 0 : 1;
  }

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

  private static String report(Verification result, Verifier.Trust trust) {
    List<String> lines = new ArrayList<>();
    result.findings().stream()
        .limit(FINDINGS_SHOWN)
        .forEach(finding -> lines.add(finding.toString()));
    if (result.findingCount() > FINDINGS_SHOWN) {
      lines.add("... and " + (result.findingCount() - FINDINGS_SHOWN) + " more");
    }
    lines.add(
        "%s: %s events, %s rounds, %s findings."
            .formatted(
                result.sound() ? "Sound" : "NOT SOUND",
                result.events(),
                result.rounds(),
                result.findingCount()));
    lines.add(
        "It ends at "
            + result.head()
            + " and is signed up to position "
            + result.signedUpTo()
            + ".");
    if (trust.keys().isEmpty()) {
      lines.add(
          "Without --public-key, signatures were checked only against the keys in the file itself.");
    }
    if (trust.links().isEmpty()) {
      lines.add("Without --checkpoint, events cut off the end would go unnoticed.");
    }
    return String.join(System.lineSeparator(), lines);
  }

  private static Set<String> keysIn(Path file) {
    try {
      return CheckpointKeys.publicKeysIn(Files.readString(file));
    } catch (IOException | IllegalArgumentException e) {
      throw new CannotStart(
          "Cannot read Ed25519 public keys from "
              + file
              + ". GET /api/audit/keys gives such a file.",
          e);
    }
  }
}
