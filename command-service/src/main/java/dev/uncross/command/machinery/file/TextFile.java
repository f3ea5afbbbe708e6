package dev.uncross.command.machinery.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.plumbing.problem.Refusal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file with the encoding that it turns out to have.
 *
 * @param guessed whether nothing in the file shows the encoding, and Windows-1252 is assumed
 */
public record TextFile(Path path, Charset charset, boolean guessed) {
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final int BYTE_ORDER_MARK = 0xFEFF;
  private static final Pattern DECLARED =
      Pattern.compile("^\\s*<\\?xml[^>]*encoding=[\"']([A-Za-z0-9._-]+)");

  /**
   * Goes by a byte-order mark or the zero bytes of UTF-16, then by {@code named}, then by content.
   */
  public static TextFile of(Path path, @Nullable Charset named) throws IOException {
    Charset marked = markedCharset(path);
    Charset known = marked != null ? marked : named;
    if (known != null) {
      return new TextFile(path, known, false);
    }
    var utf8 = new TextFile(path, UTF_8, false);
    try (Reader text = utf8.open()) {
      text.transferTo(Writer.nullWriter());
      return utf8;
    } catch (CharacterCodingException e) {
      return new TextFile(path, WINDOWS, true);
    }
  }

  /** Goes by a byte-order mark, then by the XML declaration. */
  public static TextFile ofXml(Path path) throws IOException {
    Matcher declared = DECLARED.matcher(new String(FileKinds.start(path, 200), ISO_8859_1));
    // A declaration that reads as single bytes cannot be right about UTF-16.
    boolean named =
        declared.find() && !declared.group(1).toUpperCase(Locale.ROOT).startsWith("UTF");
    try {
      return of(path, named ? Charset.forName(declared.group(1)) : UTF_8);
    } catch (IllegalArgumentException e) {
      throw Refusal.invalidFile("The file declares an unknown encoding, " + e.getMessage() + ".");
    }
  }

  /** The text after any byte-order mark. Reading fails on bytes that the encoding does not have. */
  public BufferedReader open() throws IOException {
    BufferedReader text = Files.newBufferedReader(path, charset);
    try {
      do {
        text.mark(1);
      } while (text.read() == BYTE_ORDER_MARK);
      text.reset();
      return text;
    } catch (IOException e) {
      text.close();
      throw e;
    }
  }

  private static @Nullable Charset markedCharset(Path path) throws IOException {
    String start = FileKinds.hexStart(path);
    if (start.startsWith("efbbbf")) {
      return UTF_8;
    } else if (start.equals("fffe0000")) {
      return Charset.forName("UTF-32LE");
    } else if (start.equals("0000feff")) {
      return Charset.forName("UTF-32BE");
    } else if (start.matches("fffe.*|..00..00")) {
      return UTF_16LE;
    }
    return start.matches("feff.*|00..00..") ? UTF_16BE : null;
  }
}
