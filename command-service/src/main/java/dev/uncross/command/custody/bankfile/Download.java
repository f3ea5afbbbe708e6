package dev.uncross.command.custody.bankfile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import dev.uncross.command.machinery.file.FileKinds;
import dev.uncross.command.machinery.file.Zips;
import dev.uncross.format.Excerpt;
import dev.uncross.plumbing.problem.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What a bank's download holds: one camt.053 file, or a zip of them.
 *
 * @param statements those of the custodian's account in euros, in the order of their days
 * @param skippedFiles the files in a zip that are no XML, such as a PDF of the same statement
 */
public record Download(
    List<BankStatement> statements, List<CamtFile.SkippedStatement> skipped, int skippedFiles) {
  /** Anything faulty refuses all of it. */
  public static Download read(Path path, String custodianIban) throws IOException {
    var camt = new CamtFile(custodianIban);
    List<String> others = new ArrayList<>();
    if (Zips.isZip(path)) {
      Zips.unpack(path, (name, file) -> readEntry(name, file, camt, others));
    } else {
      camt.read(path);
    }
    if (camt.isEmpty()) {
      throw Refusal.invalidFile(
          others.isEmpty()
              ? "The file holds no statement."
              : "The zip holds no camt.053 statement, only "
                  + others.stream().distinct().sorted().collect(joining(" and "))
                  + ". Download the end-of-day statement as camt.053 (XML).");
    }
    return new Download(camt.statements(), camt.skipped(), others.size());
  }

  private static void readEntry(String name, Path file, CamtFile camt, List<String> others)
      throws IOException {
    if (name.startsWith("__MACOSX/")) {
      return;
    }
    Optional<String> kind = FileKinds.unreadable(file);
    if (kind.isPresent()
        || !(name.toLowerCase(Locale.ROOT).endsWith(".xml") || looksLikeXml(file))) {
      others.add(kind.orElse("a file that is not XML"));
      return;
    }
    try {
      camt.read(file);
    } catch (Refusal refusal) {
      throw Refusal.invalidFile(
          "In " + Excerpt.of(name.replaceAll("\\p{Cc}", "?")) + ": " + refusal.detail());
    }
  }

  private static boolean looksLikeXml(Path file) throws IOException {
    try (InputStream bytes = Files.newInputStream(file)) {
      return new String(bytes.readNBytes(1_000), ISO_8859_1).contains("Document");
    }
  }
}
