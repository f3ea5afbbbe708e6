package dev.uncross.bench.faults;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;

/**
 * How far the run's time is ahead of the real one, in memory that all its processes share. So their
 * clocks jump at the same instant. If each heard of a jump by itself, they would be days apart for
 * a moment, which the verifier rightly reports.
 */
final class SharedOffset {
  private static final VarHandle MILLIS =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());

  private final ByteBuffer memory;

  SharedOffset(Path folder) throws IOException {
    try (FileChannel file =
        FileChannel.open(
            folder.resolve("clock"),
            StandardOpenOption.CREATE,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE)) {
      memory = file.map(FileChannel.MapMode.READ_WRITE, 0, Long.BYTES);
    }
  }

  Instant now() {
    return Instant.now().plusMillis((long) MILLIS.getVolatile(memory, 0));
  }

  void setTo(Instant time) {
    MILLIS.setVolatile(memory, 0, Duration.between(Instant.now(), time).toMillis());
  }
}
