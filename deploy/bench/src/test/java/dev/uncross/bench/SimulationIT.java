package dev.uncross.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.bench.simulation.Bug;
import dev.uncross.bench.simulation.Simulation;
import dev.uncross.standalone.cli.Logging;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The simulation in short. {@code -Dseed=} picks other faults. */
class SimulationIT {
  private static final long SEED = Long.getLong("seed", 1);

  @Test
  void nothingIsLostOrDoubledAndPlantedBugsAreFound(
      @TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws IOException {
    Logging.toFile(folder.resolve("run.log"));
    try (var simulation = new Simulation(folder, SEED)) {
      assertThat(simulation.run(200, System.out::println)).as("seed %s", SEED).isEmpty();

      simulation.plant(Bug.FORGET_KEYS);
      assertThat(simulation.run(60, System.out::println))
          .as("seed %s", SEED)
          .anyMatch(violation -> violation.startsWith("The write of"));
      simulation.plant(Bug.PROJECT_TWICE);
      assertThat(simulation.run(200, System.out::println))
          .as("seed %s", SEED)
          .anyMatch(violation -> violation.contains("An event was projected twice"));
    }
  }
}
