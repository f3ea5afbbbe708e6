package dev.uncross.command.machinery.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;

/** Names the files that people send by mistake, so that a refusal can say what it got. */
public final class FileKinds {
  private static final Pattern MT940 = Pattern.compile("(?ms)^:20:.*^:(25|28C?|60[FM]):");

  private FileKinds() {}

  /** As in "a PDF"; empty for any other file. */
  public static Optional<String> unreadable(Path path) throws IOException {
    String hex = hexStart(path);
    if (hex.startsWith("25504446")) {
      return Optional.of("a PDF");
    } else if (hex.startsWith("d0cf11e0")) {
      return Optional.of("an old Excel workbook (.xls), or a workbook with a password");
    }
    return MT940.matcher(new String(start(path, 2_000), ISO_8859_1)).find()
        ? Optional.of("an MT940 statement")
        : Optional.empty();
  }

  static String hexStart(Path path) throws IOException {
    return HexFormat.of().formatHex(start(path, 4));
  }

  static byte[] start(Path path, int length) throws IOException {
    try (InputStream bytes = Files.newInputStream(path)) {
      return bytes.readNBytes(length);
    }
  }
}
