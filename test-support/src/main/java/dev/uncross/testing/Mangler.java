package dev.uncross.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Damages a good file in the ways that find a reader's weak spots. */
public final class Mangler {
  private static final List<String> PIECES =
      List.of(
          "\"",
          ",",
          ";",
          "\n",
          "\0",
          "<",
          ">",
          "</",
          "&",
          "&#0;",
          "]]>",
          "{",
          "}",
          "[",
          "\\",
          "\\ud800",
          "-",
          ".",
          "e999999999",
          "99999999999999999999",
          "null",
          "😀",
          "\uFEFF",
          " ");

  private Mangler() {}

  public static byte[] mangle(byte[] good, Random random) {
    byte[] bytes = good;
    for (int edits = random.nextInt(1, 4); edits > 0 && bytes.length > 0; edits--) {
      int at = random.nextInt(bytes.length);
      int end = Math.min(bytes.length, at + random.nextInt(1, 60));
      bytes =
          switch (random.nextInt(9)) {
            case 0 -> Arrays.copyOf(bytes, at);
            case 1 -> splice(bytes, at, end, new byte[0]);
            case 2 -> splice(bytes, at, at, Arrays.copyOfRange(bytes, at, end));
            case 3, 4 -> splice(bytes, at, at + 1, new byte[] {(byte) random.nextInt(256)});
            case 5, 6 -> splice(bytes, at, at + 1, new byte[] {(byte) ('0' + random.nextInt(10))});
            default ->
                splice(bytes, at, at, PIECES.get(random.nextInt(PIECES.size())).getBytes(UTF_8));
          };
    }
    return bytes;
  }

  private static byte[] splice(byte[] bytes, int from, int to, byte[] replacement) {
    return ByteBuffer.allocate(bytes.length - (to - from) + replacement.length)
        .put(bytes, 0, from)
        .put(replacement)
        .put(bytes, to, bytes.length - to)
        .array();
  }
}
