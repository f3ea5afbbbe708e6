package dev.uncross.bench.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.standalone.cli.Logging;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The fault run in short: one fault of each family. */
class FaultRunIT {
  @Test
  void nothingIsLostUnderFaultsAndABrokenGuaranteeIsNoticed(
      @TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws IOException {
    Logging.toFile(folder.resolve("run.log"));
    try (var run = new FaultRun(folder, 1)) {
      run.start();
      List<Set<Fault>> weeks =
          List.of(
              Set.of(Fault.KILL_AFTER_CHUNK, Fault.CUT_AFTER_COMMIT),
              Set.of(Fault.CRASH_DATABASE, Fault.SKEW_CLOCK),
              Set.of(Fault.PAUSE_IN_ROUND, Fault.CUT_BEFORE_COMMIT));
      assertThat(run.run(weeks, System.out::println)).isEmpty();

      run.breakIdempotency();
      assertThat(
              run.run(Collections.nCopies(3, Set.of(Fault.CUT_AFTER_COMMIT)), System.out::println))
          .anyMatch(violation -> violation.contains("is there, but was"));
    }
  }
}
