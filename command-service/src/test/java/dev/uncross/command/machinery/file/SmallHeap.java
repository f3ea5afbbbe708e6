package dev.uncross.command.machinery.file;

import static dev.uncross.command.Given.BANK;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.custody.bankfile.Download;
import dev.uncross.command.custody.bankfile.PaymentReport;
import dev.uncross.command.register.importing.RegisterFile;
import dev.uncross.command.trading.order.OrderFile;
import dev.uncross.plumbing.problem.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Reads every file of a folder in a JVM of its own, where running out of memory harms no other
 * test.
 */
final class SmallHeap {
  private SmallHeap() {}

  /** A file's name begins with the reader that is to take it. */
  enum Kind {
    REGISTER,
    ORDERS,
    STATEMENT,
    REPORT
  }

  /** For each file, its name and then READ, REFUSED and why, or FAILED and how. */
  static List<String> outcomes(Path folder, Path log) throws IOException, InterruptedException {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx96m",
                "-Xss512k",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeap.class.getName(),
                folder.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .redirectOutput(log.toFile())
            .start();
    try {
      boolean ended = child.waitFor(5, TimeUnit.MINUTES);
      List<String> lines = Files.readAllLines(log, ISO_8859_1);
      assertThat(ended && child.exitValue() == 0)
          .as("the readers end well, after %s", lines.stream().reduce((a, b) -> b))
          .isTrue();
      return lines;
    } finally {
      child.destroyForcibly();
    }
  }

  public static void main(String[] arguments) throws IOException {
    try (Stream<Path> files = Files.list(Path.of(arguments[0]))) {
      for (Path file : files.sorted().toList()) {
        System.out.print(file.getFileName() + ": ");
        System.out.flush();
        System.out.println(outcome(file).replaceAll("\\R", " "));
      }
    }
  }

  private static String outcome(Path file) {
    try {
      switch (Kind.valueOf(file.getFileName().toString().split(" ", -1)[0])) {
        case REGISTER -> RegisterFile.read(file, Reading.PLAIN, RegisterFile.Defaults.of("m"));
        case ORDERS -> OrderFile.read(file, Reading.PLAIN);
        case STATEMENT -> Download.read(file, BANK.custodian());
        case REPORT -> PaymentReport.read(file);
      }
      return "READ";
    } catch (Refusal refusal) {
      return "REFUSED " + refusal.code() + " " + refusal.detail();
    } catch (IOException | RuntimeException | VirtualMachineError e) {
      return "FAILED " + e + Stream.of(e.getStackTrace()).limit(8).toList();
    }
  }
}
