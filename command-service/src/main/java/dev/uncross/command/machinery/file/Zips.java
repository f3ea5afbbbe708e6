package dev.uncross.command.machinery.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Comparator.comparing;

import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Reads zip files without trusting what they say about their size. */
public final class Zips {
  private static final long MAX_BYTES = 100 << 20;
  private static final int MAX_ENTRIES = 5_000;

  private Zips() {}

  /** Is given one file of a zip, which is deleted afterwards. */
  public interface EntryReader {
    void read(String name, Path file) throws IOException;
  }

  public static boolean isZip(Path path) throws IOException {
    return FileKinds.hexStart(path).matches("504b0(304|506).*");
  }

  /** In the order of their names. Refuses once more than an upload's limit has been unpacked. */
  public static void unpack(Path path, EntryReader reader) throws IOException {
    Path unpacked = Files.createTempFile("uncross-unpacked", null);
    // Names only go into messages, so any bytes in them will do.
    try (var zip = new ZipFile(path.toFile(), ISO_8859_1)) {
      if (zip.size() > MAX_ENTRIES) {
        throw Refusal.invalidFile("A zip may have at most " + MAX_ENTRIES + " files.");
      }
      long left = MAX_BYTES;
      for (ZipEntry entry :
          zip.stream()
              .filter(each -> !each.isDirectory())
              .sorted(comparing(ZipEntry::getName))
              .toList()) {
        left -= copy(zip, entry, unpacked, left);
        reader.read(entry.getName(), unpacked);
      }
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw Refusal.invalidFile(
          "The zip is damaged, or has a password. Download it again, or unpack it yourself.");
    } finally {
      Files.delete(unpacked);
    }
  }

  private static long copy(ZipFile zip, ZipEntry entry, Path to, long limit) throws IOException {
    long copied = 0;
    byte[] buffer = new byte[1 << 16];
    try (InputStream in = zip.getInputStream(entry);
        OutputStream out = Files.newOutputStream(to)) {
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        copied += read;
        if (copied > limit) {
          throw new Refusal(
              Code.TOO_LARGE, "Unpacked, the file may be at most " + (MAX_BYTES >> 20) + " MB.");
        }
        out.write(buffer, 0, read);
      }
    }
    return copied;
  }
}
