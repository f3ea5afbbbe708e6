package dev.uncross.standalone.cli;

import dev.uncross.audit.cli.Version;
import dev.uncross.format.Times;
import dev.uncross.plumbing.json.JsonErrors;
import dev.uncross.plumbing.problem.CannotStart;
import dev.uncross.plumbing.problem.Refusal;
import java.time.DateTimeException;
import java.time.Instant;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code uncross} command. */
@Command(
    name = "uncross",
    description = "A weekly call auction in unlisted securities.",
    synopsisSubcommandLabel = "COMMAND",
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    versionProvider = Version.class,
    subcommands = {
      DemoCommand.class,
      SandboxCommand.class,
      ServeCommand.class,
      TokenCommand.class,
      AuditCommand.class
    })
public final class Uncross {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  private Uncross() {}

  public static void main(String[] args) {
    CommandLine command = new CommandLine(new Uncross());
    // The launcher starts the benchmarks from a jar of their own; this only lists them.
    var bench = CommandLine.Model.CommandSpec.create();
    bench.usageMessage().description("Run the benchmarks (in a source checkout).");
    System.exit(configured(command.addSubcommand("bench", bench)).execute(args));
  }

  /** Reads times as the API does, and reports what a user can put right in one line. */
  public static CommandLine configured(CommandLine command) {
    return command
        .registerConverter(Instant.class, Uncross::time)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(
            (failure, line, parsed) -> {
              for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
                if (cause instanceof CannotStart || cause instanceof Refusal) {
                  line.getErr().println("uncross: " + cause.getMessage());
                  return 1;
                }
              }
              throw failure;
            });
  }

  private static Instant time(String text) {
    try {
      return Times.parse(text);
    } catch (DateTimeException e) {
      throw new CommandLine.TypeConversionException(
          "it must be " + JsonErrors.expectation(Instant.class));
    }
  }
}
