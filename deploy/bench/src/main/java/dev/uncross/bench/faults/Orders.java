package dev.uncross.bench.faults;

import dev.uncross.format.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * What the run tells a node, through a file that the node keeps reading.
 *
 * @param skewMillis how far its clock is ahead of the run's
 * @param trap a saga step to stop at, as in {@code before PriceRound}; empty for none
 * @param ignoreKeys breaks idempotency on purpose, to show that the run notices
 */
record Orders(long skewMillis, String trap, boolean ignoreKeys) {
  static Orders read(Path file) {
    return Json.STORED.readValue(file, Orders.class);
  }

  void write(Path file) {
    Path draft = file.resolveSibling(file.getFileName() + ".draft");
    Json.STORED.writeValue(draft, this);
    try {
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The file that a node makes when it has stopped at its trap. */
  static Path sprung(Path file) {
    return file.resolveSibling(file.getFileName() + ".sprung");
  }
}
