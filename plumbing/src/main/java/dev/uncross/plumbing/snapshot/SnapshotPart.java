package dev.uncross.plumbing.snapshot;

import dev.uncross.format.Json;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.springframework.jdbc.core.JdbcOperations;

/**
 * Some accounts as a command node has stored them, to spare the next start their past.
 *
 * @param readTo all parts together have every account's events up to this position
 * @param position and none after this one
 * @param body gzipped JSON: an array of {@link Entry}
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
public record SnapshotPart(int part, long readTo, long position, byte[] body, byte[] seal) {
  /** An account after the event with this sequence number. */
  public record Entry(long sequence, AccountSnapshot account) {}

  public static List<SnapshotPart> all(JdbcOperations jdbc) {
    return jdbc.query(
        "select * from journal.snapshot order by part",
        (row, number) ->
            new SnapshotPart(
                row.getInt("part"),
                row.getLong("read_to"),
                row.getLong("position"),
                row.getBytes("body"),
                row.getBytes("seal")));
  }

  public static byte[] pack(List<?> entries) {
    var bytes = new ByteArrayOutputStream();
    try (var zip =
        new GZIPOutputStream(bytes, 1 << 16) {
          {
            def.setLevel(Deflater.BEST_SPEED);
          }
        }) {
      zip.write(Json.STORED.writeValueAsBytes(entries));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public <T> T unpack(Class<T> type) {
    try (var zip = new GZIPInputStream(new ByteArrayInputStream(body), 1 << 16)) {
      return Json.STORED.readValue(zip, type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
