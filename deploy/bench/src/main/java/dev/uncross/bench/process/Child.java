package dev.uncross.bench.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.standalone.client.Client;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A child process with its output in a file. None outlives the JVM that started it. */
public final class Child implements AutoCloseable {
  /** The root of the checkout whose build this is. */
  public static final Path HOME = home();

  /** Quicker to start and lighter on two cores, for runs that measure no speed. */
  public static final List<String> LIGHT_JVM =
      List.of(
          "-Xmx512m",
          "-XX:TieredStopAtLevel=1",
          "-XX:+UseSerialGC",
          "-XX:-PrintWarnings",
          "-Xverify:none",
          "-Xms256m",
          "-XX:+IgnoreUnrecognizedVMOptions",
          "-XX:+UseTransparentHugePages");

  private static final Duration PATIENCE = Duration.ofMinutes(5);

  static {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(() -> ProcessHandle.current().children().forEach(ProcessHandle::destroy)));
  }

  private final Process process;
  private final Path log;

  private Child(Process process, Path log) {
    this.process = process;
    this.log = log;
  }

  /** Each word is a list of arguments, or one argument. */
  public static Child start(Path log, Map<String, String> environment, Object... words) {
    List<String> command =
        Arrays.stream(words)
            .flatMap(word -> word instanceof List<?> list ? list.stream() : Stream.of(word))
            .map(String::valueOf)
            .toList();
    var builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
    builder.environment().putAll(environment);
    try {
      return new Child(builder.start(), log);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot start " + command.get(0), e);
    }
  }

  public static Child java(Path log, Object... words) {
    return start(
        log,
        Map.of(),
        Stream.concat(
                Stream.of(Path.of(System.getProperty("java.home"), "bin", "java")),
                Arrays.stream(words))
            .toArray());
  }

  /** A loopback port below the range from which the system numbers outgoing connections. */
  public static int freePort() {
    while (true) {
      int port = ThreadLocalRandom.current().nextInt(10_000, 30_000);
      try (var probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        return probe.getLocalPort();
      } catch (IOException taken) {
        Thread.onSpinWait();
      }
    }
  }

  public static URI loopback(int port) {
    return URI.create("http://127.0.0.1:" + port);
  }

  public static void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() > deadline) {
        throw new IllegalStateException("Gave up waiting until " + what);
      }
      pause(Duration.ofMillis(40));
    }
  }

  /** kill -9 of a process and all its descendants at once. */
  public static void killAll(ProcessHandle root) {
    Stream.concat(Stream.of(root), root.descendants())
        .toList()
        .forEach(ProcessHandle::destroyForcibly);
  }

  public static void pause(Duration time) {
    LockSupport.parkNanos(time.toNanos());
  }

  /** Waits until the health check at this address is green. */
  public Child awaitHealthy(URI url) {
    await(
        url + " is healthy",
        () -> {
          if (!process.isAlive()) {
            throw new IllegalStateException("The process ended. " + output());
          }
          try {
            return new Client(url).get("/actuator/health").isOk();
          } catch (UncheckedIOException notListening) {
            return false;
          }
        });
    return this;
  }

  public int exitCode() {
    return process.onExit().orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join().exitValue();
  }

  /** Its output, once it has ended well. */
  public String succeed() {
    if (exitCode() != 0) {
      throw new IllegalStateException("Exit code " + exitCode() + ". " + output());
    }
    return output();
  }

  public String output() {
    try {
      return new String(Files.readAllBytes(log), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sends a signal by name, such as STOP or CONT. */
  public void signal(String name) {
    start(log, Map.of(), "sh", "-c", "kill -" + name + " " + process.pid()).succeed();
  }

  /** kill -9. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  /** SIGTERM, and waits. */
  @Override
  public void close() {
    process.destroy();
    exitCode();
  }

  private static Path home() {
    try {
      // The classes or their jar are in deploy/bench/target.
      return Path.of(Child.class.getProtectionDomain().getCodeSource().getLocation().toURI())
          .resolve("../../../..")
          .normalize();
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
