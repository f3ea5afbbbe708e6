package dev.uncross.bench;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.uncross.bench.process.Child;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.data.DatabaseAddress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.FileSystemUtils;

/** A sandbox in a process of its own, with authentication on, projections running and fsync on. */
final class BenchVenue implements AutoCloseable {
  static final String MEMBER = "broker";

  /**
   * An earlier launcher gave the JIT compiler priority when it ran as root, which no user's does.
   */
  private static final String NO_PRIORITY =
      " -XX:ThreadPriorityPolicy=0 -XX:CompilerThreadPriority=-1";

  final Path folder = Files.createTempDirectory("uncross-bench");
  final int port = Child.freePort();

  final Client operator;
  final String operatorToken;
  final String memberToken;

  private final Path home;
  private final String heap;
  private final String settings;
  private final @Nullable Path profiles;
  private final Child process;

  /**
   * The home is the folder that has the launcher. A setting is a name, an equals sign and a value.
   */
  BenchVenue(Path home, String heap, @Nullable Path profiles, String... settings)
      throws IOException {
    this.settings = Stream.of(settings).map(setting -> " -D" + setting).collect(joining());
    this.home = home;
    this.heap = heap;
    this.profiles = profiles == null ? null : Files.createDirectories(profiles);
    process = start();
    Child.await("the sandbox names its token", () -> process.output().contains("operator.token"));
    operatorToken = Files.readString(folder.resolve("operator.token"));
    operator = new Client(Child.loopback(port)).as(operatorToken);

    operator.post("/api/members", "memberId", MEMBER, "name", "Sample Broker").ok();
    memberToken =
        operator
            .post("/api/sandbox/tokens", "role", "member", "memberId", MEMBER)
            .ok()
            .json()
            .required("token")
            .asString();
  }

  long events() throws IOException {
    return requireNonNull(sql().queryForObject("select position from journal.head", Long.class));
  }

  /** The whole journal, as a file. */
  Path export() throws IOException {
    Path file = folder.resolve("journal.jsonl");
    HttpClient.newHttpClient()
        .sendAsync(
            HttpRequest.newBuilder(Child.loopback(port).resolve("/api/audit/journal"))
                .header("Authorization", "Bearer " + operatorToken)
                .build(),
            HttpResponse.BodyHandlers.ofFile(file))
        .join();
    return file;
  }

  /** The seconds that this version's verifier takes over some venue's export. */
  double verify(Path export, BenchVenue source) {
    return Report.seconds(
        () ->
            Child.start(
                    folder.resolve("verify.log"),
                    Map.of("JAVA_OPTS", "-Xmx512m" + NO_PRIORITY),
                    home.resolve("uncross"),
                    "audit",
                    "verify",
                    export,
                    "--public-key",
                    source.folder.resolve("checkpoint.pub"))
                .succeed());
  }

  /** Moves the clock, and returns when the read models show everything. */
  void moveTo(String time) {
    operator.post("/api/sandbox/clock", "to", time).ok();
  }

  void settle() {
    // From a client that has written nothing, and so does not wait for the read models as it asks.
    moveTo(
        new Client(Child.loopback(port))
            .as(operatorToken)
            .read("/api/sandbox/clock")
            .required("now")
            .asString());
  }

  /** Returns once all that has happened has its messages. */
  void awaitMessages() throws IOException {
    JdbcOperations sql = sql();
    Child.await(
        "the messages are written",
        () ->
            Boolean.TRUE.equals(
                sql.queryForObject(
                    "select m.position = h.position from personal.message_progress m, journal.head h",
                    Boolean.class)));
  }

  JdbcOperations sql() throws IOException {
    return new JdbcTemplate(DatabaseAddress.parse(databaseUri()).dataSource());
  }

  /** B: single 300-byte inserts committed per second. Empty without pgbench. */
  OptionalDouble baseline() throws IOException {
    sql()
        .execute(
            "drop table if exists baseline; create table baseline (id bigserial primary key, body text not null); checkpoint");
    Path script =
        Files.writeString(
            folder.resolve("insert.sql"),
            "insert into baseline (body) values (repeat('x', 300));\n");
    try {
      String output =
          Child.start(
                  Files.createTempFile(folder, "pgbench", null),
                  Map.of(),
                  "pgbench",
                  "-n",
                  "-M",
                  "prepared",
                  "-c",
                  32,
                  "-j",
                  2,
                  "-T",
                  10,
                  "-f",
                  script,
                  databaseUri())
              .succeed();
      return Pattern.compile("tps = ([\\d.]+)")
          .matcher(output)
          .results()
          .mapToDouble(tps -> Double.parseDouble(tps.group(1)))
          .findFirst();
    } catch (UncheckedIOException notInstalled) {
      System.err.println("pgbench is not on the PATH, so there is no baseline to compare with.");
      return OptionalDouble.empty();
    }
  }

  /** Writes what the database has spent its time on so far, if a profile was asked for. */
  void keepStatements() throws IOException {
    if (profiles != null) {
      sql().execute("create extension if not exists pg_stat_statements");
      Files.write(
          profiles.resolve("statements-" + heap + ".txt"),
          sql()
              .queryForList(
                  """
                  select format('%8s ms %8s calls %9s rows  %s', round(total_exec_time), calls, rows,
                                left(regexp_replace(query, '\\s+', ' ', 'g'), 130))
                  from pg_stat_statements order by total_exec_time desc limit 25""",
                  String.class));
    }
  }

  @Override
  public void close() throws IOException {
    process.close();
    FileSystemUtils.deleteRecursively(folder);
  }

  private String databaseUri() throws IOException {
    return Files.readString(folder.resolve("database.url")).strip();
  }

  /** Through the launcher, so that the JVM is set up as a user's is. */
  private Child start() {
    String recording =
        profiles == null
            ? ""
            : " -XX:StartFlightRecording=settings=profile,filename="
                + profiles.toAbsolutePath().resolve("venue-" + heap + "-%t.jfr");
    return Child.start(
            folder.resolve("console.log"),
            Map.of(
                "JAVA_OPTS",
                "-Xmx"
                    + heap
                    + NO_PRIORITY
                    + settings
                    + recording
                    + " "
                    + requireNonNullElse(System.getenv("JAVA_OPTS"), "")),
            home.resolve("uncross"),
            "sandbox",
            "--port",
            port,
            "--data",
            folder,
            "--clock",
            "2027-01-04T10:00:00+01:00")
        .awaitHealthy(Child.loopback(port));
  }
}
