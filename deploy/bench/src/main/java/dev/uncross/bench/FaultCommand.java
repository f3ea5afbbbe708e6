package dev.uncross.bench;

import dev.uncross.bench.faults.FaultRun;
import dev.uncross.bench.faults.Setup;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.standalone.cli.Logging;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.springframework.util.FileSystemUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "faults",
    description =
        "Mistreats four nodes and a database while clients trade, then checks that nothing was lost. Exits with 1 if something was.")
final class FaultCommand implements Callable<Integer> {
  @Option(
      names = "--faults",
      description = "How many, two or three to a round (default: ${DEFAULT-VALUE}).")
  int faults = 210;

  @Option(
      names = "--seed",
      description = "Decides the faults and the orders (default: ${DEFAULT-VALUE}).")
  long seed = 1;

  @Option(
      names = "--break-idempotency",
      description = "Makes the nodes ignore idempotency keys, to show that the run then fails.")
  boolean broken;

  @Option(
      names = "--database",
      description =
          "embedded (the default), or three servers under Debian's Patroni and etcd, with a synchronous or an asynchronous standby.")
  Setup setup = Setup.embedded;

  @Override
  public Integer call() throws IOException {
    Check.between("--faults", faults, 1, 10_000);
    Path folder = Files.createTempDirectory("uncross-faults");
    Logging.toFile(folder.resolve("run.log"));
    System.err.println("The nodes' logs are in " + folder + ", which is removed if all goes well.");
    List<String> violations;
    try (var run = new FaultRun(folder, seed, setup)) {
      run.start();
      if (broken) {
        run.breakIdempotency();
      }
      violations = run.run(run.plan(faults), System.err::println);
      System.out.println(run.summary());
    }
    violations.stream().limit(30).forEach(System.out::println);
    System.out.println(violations.size() + " violations.");
    if (violations.isEmpty()) {
      FileSystemUtils.deleteRecursively(folder);
    }
    return violations.isEmpty() ? 0 : 1;
  }
}
