package dev.uncross.bench;

import dev.uncross.bench.simulation.Bug;
import dev.uncross.bench.simulation.Simulation;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.standalone.cli.Logging;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.springframework.util.FileSystemUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "simulation",
    description =
        "Strikes four nodes in one process with faults by the thousand, and has the auditor and the ledger judge. Exits with 1 if they object.")
final class SimulationCommand implements Callable<Integer> {
  @Option(names = "--faults", description = "How many (default: ${DEFAULT-VALUE}).")
  int faults = 10_000;

  @Option(
      names = "--seed",
      description = "Decides the faults and the requests (default: ${DEFAULT-VALUE}).")
  long seed = 1;

  @Option(
      names = "--plant",
      description = "A bug to plant, so that the run fails: ${COMPLETION-CANDIDATES}.")
  @Nullable Bug bug;

  @Override
  public Integer call() throws IOException {
    Check.between("--faults", faults, 1, 1_000_000);
    Path folder = Files.createTempDirectory("uncross-simulation");
    Logging.toFile(folder.resolve("run.log"));
    System.err.println(
        "Seed " + seed + ". The log is in " + folder + ", which is removed if all goes well.");
    List<String> violations;
    try (var simulation = new Simulation(folder, seed)) {
      simulation.plant(bug);
      violations = simulation.run(faults, System.err::println);
      System.out.println(simulation.summary());
    }
    violations.stream().limit(30).forEach(System.out::println);
    System.out.println(violations.size() + " violations with seed " + seed + ".");
    if (violations.isEmpty()) {
      FileSystemUtils.deleteRecursively(folder);
    }
    return violations.isEmpty() ? 0 : 1;
  }
}
