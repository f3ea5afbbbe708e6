package dev.uncross.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.bench.process.Child;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.SampleIbans;
import dev.uncross.standalone.data.DatabaseAddress;
import dev.uncross.standalone.data.EmbeddedDatabase;
import dev.uncross.testing.Eventually;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;

/** The release archive, unpacked elsewhere and used from its command line. */
class ReleaseIT {
  private static final Map<String, String> ENVIRONMENT =
      Map.of(
          "JAVA_OPTS",
          String.join(" ", Child.LIGHT_JVM),
          "JAVA_HOME",
          System.getProperty("java.home"));

  @TempDir private static Path unpacked;
  @TempDir private Path folder;

  private final int port = Child.freePort();
  private final URI url = Child.loopback(port);
  private final List<Child> started = new ArrayList<>();

  @BeforeAll
  static void unpack() throws IOException {
    try (Stream<Path> built = Files.list(Child.HOME.resolve("deploy/standalone/target"))) {
      Path archive =
          built.filter(file -> file.toString().endsWith(".tar.gz")).findFirst().orElseThrow();
      Child.start(
              unpacked.resolve("tar.log"),
              Map.of(),
              "tar",
              "-xzf",
              archive,
              "--strip-components=1",
              "-C",
              unpacked)
          .succeed();
    }
  }

  @AfterEach
  void stopAll() {
    started.forEach(Child::close);
  }

  @Test
  void theDemoTradesSurvivesKill9AndItsExportVerifies() throws IOException {
    Path data = folder.resolve("my data");
    Child demo = uncross("demo", "--port", port, "--data", data);
    Eventually.until("the demo says what to try", () -> demo.output().contains("Ctrl-C"));
    Client operator = new Client(url).as(uncross("token", "--data", data).succeed().strip());
    String market = "/api/markets/windmill";
    assertThat(operator.read(market + "/depth").get("live").asBoolean()).isTrue();
    assertThat(operator.read(market + "/reconciliation").get("difference").asString())
        .isEqualTo("0.00");
    Supplier<String> order =
        () ->
            operator
                .with("Idempotency-Key", "k")
                .post(
                    market + "/accounts/you/orders",
                    "side",
                    "BUY",
                    "quantity",
                    10,
                    "limitPrice",
                    "70.00")
                .ok()
                .text();
    String placed = order.get();
    String roundAt = operator.read(market).get("nextRoundAt").asString();

    assertThat(failure("sandbox", "--port", Child.freePort(), "--data", data))
        .contains("is in use by another Uncross");
    assertThat(failure("sandbox", "--port", port, "--data", folder.resolve("other")))
        .contains("Cannot listen on port " + port);
    for (String secret : List.of("operator.token", "database.url", "token.key", "checkpoint.key")) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(data.resolve(secret))))
          .isEqualTo("rw-------");
    }

    demo.kill();
    Child again =
        uncross("sandbox", "--port", port, "--data", data, "--clock", roundAt).awaitHealthy(url);
    assertThat(order.get()).isEqualTo(placed);
    operator.post("/api/sandbox/clock", "to", roundAt).ok();
    assertThat(operator.list(market + "/accounts/you/invoices"))
        .last()
        .extracting(last -> last.get("side").asString())
        .isEqualTo("BUY");
    DatabaseAddress database =
        DatabaseAddress.parse(Files.readString(data.resolve("database.url")));
    assertThat(new JdbcTemplate(database.dataSource()).queryForObject("show fsync", String.class))
        .isEqualTo("on");
    assertThatThrownBy(
            new DatabaseAddress(database.jdbcUrl(), database.user(), "guess").dataSource()
                ::getConnection)
        .hasMessageContaining("password");

    String journal = operator.get("/api/audit/journal").ok().text();
    again.close();
    assertThat(EmbeddedDatabase.serverOf(data.resolve("postgres")))
        .as("SIGTERM stops the database")
        .isEmpty();
    Path export = Files.writeString(folder.resolve("journal.jsonl"), journal);
    assertThat(
            uncross("audit", "verify", export, "--public-key", data.resolve("checkpoint.pub"))
                .succeed())
        .contains("Sound");
    Path verifier = unpacked.resolve("uncross-verify.jar");
    assertThat(Files.size(verifier)).isLessThan(8_000_000);
    assertThat(Child.java(folder.resolve("verifier.log"), "-jar", verifier, export).succeed())
        .contains("Sound");
    assertThat(uncross("--version").succeed()).matches("Uncross \\d\\S+\\s");
    Files.writeString(export, journal.replaceFirst("\"10000.00\"", "\"10000.01\""));
    assertThat(uncross("audit", "verify", export).exitCode()).isOne();
    assertThat(failure("serve", "--port", port, "--data", data)).contains("a sandbox's");
  }

  @Test
  void aRealVenueHasNoSandboxAndRefusesOversizedInputInASmallHeap() throws IOException {
    uncross("serve", "--port", port, "--data", folder).awaitHealthy(url);
    Client operator = new Client(url).as(uncross("token", "--data", folder).succeed().strip());
    assertThat(operator.post("/api/sandbox/tokens", "role", "operator").status()).isEqualTo(404);
    assertThat(operator.get("/").ok().text()).doesNotContain("Sandbox");
    operator.post("/api/members", "memberId", "b", "name", "B").ok();
    operator
        .post("/api/markets", "marketId", "m", "name", "M", "custodianIban", SampleIbans.of(1))
        .ok();

    int nearly100Megabytes = 95 << 20;
    String header = "account,name,iban,certificates\n";
    String register = "/api/markets/m/register-imports?memberId=b";
    assertThat(operator.upload(register, "x".repeat(101 << 20)).code()).isEqualTo("TOO_LARGE");
    for (String endless : List.of("x", ",")) {
      assertThat(
              operator
                  .upload(register, header + endless.repeat(nearly100Megabytes / endless.length()))
                  .code())
          .as(endless)
          .isEqualTo("INVALID_FILE");
    }
    String statement =
        "<Document><BkToCstmrStmt><Stmt><Acct><Id><IBAN>"
            + SampleIbans.of(1)
            + "</IBAN></Id></Acct><Ntry>";
    for (String endless : List.of("x", "<a/>")) {
      assertThat(
              operator
                  .upload(
                      "/api/markets/m/bank-statements",
                      statement + endless.repeat(nearly100Megabytes / endless.length()))
                  .code())
          .as(endless)
          .isEqualTo("INVALID_FILE");
    }
    assertThat(operator.get("/actuator/health").status()).isEqualTo(200);
  }

  @Test
  void aVenueSaysThatItsKeysAreMissingAndOffersNoTokenThatItWouldRefuse() throws IOException {
    Child first = uncross("serve", "--port", port, "--data", folder);
    Eventually.until("it offers a token", () -> first.output().contains("For a first token"));
    first.close();
    assertThat(first.output()).doesNotContain("is missing");
    Files.delete(folder.resolve("checkpoint.key"));
    Files.delete(folder.resolve("checkpoint.pub"));

    Child second =
        uncross(
            "serve",
            "--port",
            port,
            "--data",
            folder,
            "--set",
            "uncross.auth.issuer-uri=" + Child.loopback(Child.freePort()));

    Eventually.until("it names the issuer", () -> second.output().contains("People sign in at"));
    assertThat(second.output())
        .contains("checkpoint.pub is missing")
        .doesNotContain("For a first token");
  }

  private Child uncross(Object... arguments) throws IOException {
    started.add(
        Child.start(
            Files.createTempFile(unpacked, "output", null),
            ENVIRONMENT,
            unpacked.resolve("uncross"),
            List.of(arguments)));
    return started.get(started.size() - 1);
  }

  /** The one line with which a command that cannot start explains itself. */
  private String failure(Object... arguments) throws IOException {
    Child command = uncross(arguments);
    assertThat(command.exitCode()).isOne();
    assertThat(command.output().lines()).hasSize(1);
    return command.output();
  }
}
