package dev.uncross.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/**
 * What a released version left behind: the database, export, answers and documents of a small venue
 * that it ran. {@code deploy/pin-release} makes one, and none is ever edited.
 */
public final class Release {
  private final int number;
  private final Map<String, byte[]> files = new TreeMap<>();

  private final List<String> export;

  private Release(int number) {
    this.number = number;
    try (var zip = new ZipInputStream(requireNonNull(archive(number)).openStream())) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        files.put(entry.getName(), zip.readAllBytes());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    this.export = text("journal.jsonl").lines().toList();
  }

  /** Releases are numbered from 1. */
  public static Release numbered(int number) {
    return new Release(number);
  }

  /** Oldest first. */
  public static List<Release> all() {
    return IntStream.iterate(1, number -> archive(number) != null, number -> number + 1)
        .mapToObj(Release::new)
        .toList();
  }

  public String text(String name) {
    return new String(requireNonNull(files.get(name), name), UTF_8);
  }

  /** The files in a folder, by the rest of their names. */
  public Map<String, byte[]> folder(String name) {
    Map<String, byte[]> found = new TreeMap<>();
    files.forEach(
        (path, content) -> {
          if (path.startsWith(name + "/")) {
            found.put(path.substring(name.length() + 1), content);
          }
        });
    return found;
  }

  /** The lines of the journal's export. */
  public List<String> export() {
    return export;
  }

  @Override
  public String toString() {
    return "release " + number + " (" + text("commit") + ")";
  }

  private static @Nullable URL archive(int number) {
    return Release.class.getResource("/releases/" + number + ".zip");
  }
}
