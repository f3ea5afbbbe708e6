package dev.uncross.standalone.cli;

import dev.uncross.command.market.operator.VenueSettings;
import dev.uncross.plumbing.access.AuthSettings;
import dev.uncross.standalone.data.DatabaseAddress;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Run a venue on the real clock.")
final class ServeCommand implements Callable<Integer> {
  @CommandLine.Mixin RunOptions run = new RunOptions();

  @Option(
      names = "--address",
      description = "The address to listen on (default: ${DEFAULT-VALUE}).")
  String address = "127.0.0.1";

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "Where to keep the keys, the log and the embedded database (default: ${DEFAULT-VALUE}).")
  Path data = Path.of("data", "venue");

  @Option(
      names = "--database",
      paramLabel = "URI",
      defaultValue = "${env:UNCROSS_DATABASE}",
      description =
          "A PostgreSQL to use instead of the embedded one, as postgresql://user:password@host:port/database."
              + " The variable UNCROSS_DATABASE does the same and keeps the password out of the process list.")
  @Nullable String database;

  @Override
  public Integer call() throws InterruptedException {
    DatabaseAddress given = database == null ? null : DatabaseAddress.parse(database);
    Installation.Running running =
        Installation.start(data, address, run.port, given, null, run.settings);
    Installation.announce(running, "Uncross");
    if (running.venue().bean(VenueSettings.class).isSample()) {
      System.out.println(
          "Invoices carry made-up legal details until uncross.venue.* is set: see docs/operations.md.");
    }
    String issuer = running.venue().bean(AuthSettings.class).issuerUri();
    System.out.println(
        issuer == null
            ? "For a first token: uncross token --role operator --data " + data
            : "People sign in at " + issuer + ", and only its tokens count.");
    return Installation.runUntilStopped();
  }
}
