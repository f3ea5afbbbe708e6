package dev.uncross.audit.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.toSet;

import dev.uncross.audit.Export;
import dev.uncross.audit.Verification;
import dev.uncross.audit.Verifier;
import dev.uncross.format.Json;
import dev.uncross.format.Link;
import dev.uncross.format.Receipt;
import dev.uncross.format.Signatures;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Both {@code uncross-verify.jar} and {@code uncross audit verify}. */
@Command(
    name = "verify",
    description = "Verify an exported journal offline. Exits with 0 if it is sound and 1 if not.",
    sortOptions = false)
public final class VerifyCommand implements Callable<Integer> {
  private static final int FINDINGS_SHOWN = 50;

  @Parameters(paramLabel = "FILE", description = "The JSON Lines from GET /api/audit/journal.")
  Path file = Path.of("");

  @Option(
      names = "--public-key",
      paramLabel = "PEM",
      description = "The venue's public keys, to catch a rewritten history.")
  @Nullable Path keys;

  @Option(
      names = "--checkpoint",
      paramLabel = "POSITION:HASH",
      description = "A published checkpoint, to catch a truncated one. May be repeated.")
  List<String> checkpoints = new ArrayList<>();

  @Option(
      names = "--receipt",
      paramLabel = "FILE",
      description =
          "Receipts, or an answer with one, whose events must be in the journal. May be repeated.")
  List<Path> receipts = new ArrayList<>();

  @Option(
      names = "--skew",
      paramLabel = "SECONDS",
      description = "How far time may run back between events (default: ${DEFAULT-VALUE}).")
  int skew = (int) Verifier.Trust.SKEW.toSeconds();

  @Option(names = "--json", description = "Print the result as JSON.")
  boolean json;

  public static void main(String[] args) {
    var command =
        new CommandLine(new VerifyCommand()).setCommandName("java -jar uncross-verify.jar");
    command.getCommandSpec().mixinStandardHelpOptions(true).versionProvider(new Version());
    System.exit(command.execute(args));
  }

  @Override
  public Integer call() {
    Verifier.Trust trust;
    try {
      trust =
          new Verifier.Trust(
              keys == null ? Set.of() : keysIn(keys),
              checkpoints.stream().map(Link::parse).collect(toSet()),
              receipts.stream().flatMap(each -> receiptsIn(each).stream()).toList(),
              Duration.ofSeconds(Math.max(0, skew)));
    } catch (IllegalArgumentException e) {
      return fail(e.getMessage());
    }
    Verification result;
    try (InputStream bytes = Files.newInputStream(file);
        var progress = new ProgressLine(Files.size(file))) {
      result = Export.verify(bytes, trust, progress::show);
    } catch (IOException e) {
      return fail("Cannot read " + file + ": it must be a file that exists.");
    }
    System.out.println(json ? Json.API.writeValueAsString(result) : report(result, trust));
    return result.sound() ? 0 : 1;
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
    if (result.sound() && !trust.receipts().isEmpty()) {
      lines.add("It has the event of every receipt, " + trust.receipts().size() + " in all.");
    }
    if (!result.remarks().isEmpty()) {
      lines.add("Remarks on what an earlier release allowed:");
      result.remarks().stream().limit(FINDINGS_SHOWN).forEach(remark -> lines.add("  " + remark));
    }
    if (!result.takenAsRecorded().isEmpty()) {
      lines.add("Taken as recorded:");
      result
          .takenAsRecorded()
          .forEach(total -> lines.add("  " + total.toString().replaceAll("\\p{Cc}", "?")));
    }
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
      return Signatures.publicKeysIn(Files.readString(file));
    } catch (IOException | IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "Cannot read Ed25519 public keys from "
              + file
              + ". GET /api/audit/keys gives such a file.",
          e);
    }
  }

  private static List<Receipt.Signed> receiptsIn(Path file) {
    try {
      byte[] bytes = Files.readAllBytes(file);
      // Without its zero bytes, a file in UTF-16 reads as well.
      return Receipt.Signed.allIn(new String(bytes, ISO_8859_1).replace("\0", ""));
    } catch (IOException | IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "Cannot read a receipt from " + file + ". It is one long line that begins with eyJ.", e);
    }
  }

  private static int fail(@Nullable String why) {
    System.err.println("uncross: " + why);
    return 1;
  }
}
