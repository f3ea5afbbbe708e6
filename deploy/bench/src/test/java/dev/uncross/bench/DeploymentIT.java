package dev.uncross.bench;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.bench.process.Child;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.keys.CheckpointKeys;
import dev.uncross.standalone.cli.Logging;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import dev.uncross.standalone.client.SampleIbans;
import dev.uncross.standalone.data.CheckpointKeyFiles;
import dev.uncross.standalone.data.DataDirectory;
import dev.uncross.standalone.data.DatabaseAddress;
import dev.uncross.standalone.data.EmbeddedDatabase;
import dev.uncross.testing.Concurrently;
import dev.uncross.testing.Eventually;
import dev.uncross.testing.TestIssuer;
import dev.uncross.testing.Tools;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.JdbcTemplate;

/**
 * The two service jars behind nginx, with the shipped configuration and roles and a local issuer.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DeploymentIT {
  private static final Path DEPLOY = Child.HOME.resolve("deploy");
  private static final String MARKET = "/api/markets/m";
  private static final String PASSWORD = Ids.compact() + "\\n\\c'";

  private final Deque<AutoCloseable> running = new ArrayDeque<>();
  private final int databasePort = Child.freePort();
  private final Map<String, Integer> ports =
      Stream.of("proxy", "command", "query", "command-management", "query-management")
          .collect(toMap(name -> name, name -> Child.freePort()));
  private Path folder;
  private DataDirectory data;
  private EmbeddedDatabase database;
  private TestIssuer issuer;
  private Child command;
  private Child query;
  private Client operator;

  @BeforeAll
  void deploy(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path temporary) throws Exception {
    Path psql = Tools.require("psql");
    Path nginx = Tools.require("nginx");
    folder = temporary;
    Logging.toFile(folder.resolve("test.log"));
    issuer = keep(new TestIssuer());
    data = keep(DataDirectory.open(folder.resolve("data")));
    database = EmbeddedDatabase.start(data, databasePort, Map.of());
    running.push(() -> database.close());
    // As on a managed service, where the database's owner is no superuser.
    new JdbcTemplate(database.address().dataSource())
        .execute(
            "create role admin login createrole password 'admin'; alter database postgres owner to admin");
    Child.start(
            folder.resolve("psql.log"),
            Map.of(
                "UNCROSS_OWNER_PASSWORD",
                PASSWORD,
                "UNCROSS_COMMAND_PASSWORD",
                PASSWORD,
                "UNCROSS_QUERY_PASSWORD",
                PASSWORD),
            psql,
            "-v",
            "ON_ERROR_STOP=1",
            "-f",
            DEPLOY.resolve("postgres/roles.sql"),
            new DatabaseAddress(database.address().jdbcUrl(), "admin", "admin").libpqUri())
        .succeed();
    CheckpointKeys keys = CheckpointKeyFiles.in(data.path());
    service("command", "owner", Map.of(), "migrate").succeed();
    command =
        keep(
            service(
                "command",
                "command",
                Map.of(
                    "UNCROSS_MIGRATION_ENABLED",
                    "false",
                    "UNCROSS_CHECKPOINT_PRIVATEKEYFILE",
                    keys.privateKeyFile())));
    query =
        keep(
            service(
                "query",
                "query",
                Map.of("UNCROSS_SIGNIN_CLIENTID", "pages", "UNCROSS_SIGNIN_CLIENTSECRET", "")));
    keep(
        Child.start(
            folder.resolve("nginx.log"),
            Map.of(),
            nginx,
            "-e",
            "stderr",
            "-c",
            nginxConfiguration()));
    awaitHealthy();
    operator = new Client(url("proxy")).as(issuer.token("role", "operator"));
  }

  @AfterAll
  void stop() throws Exception {
    for (AutoCloseable part : running) {
      part.close();
    }
  }

  @Test
  @Order(1)
  void aMarketRunsThroughTheProxy() {
    operator.post("/api/members", "memberId", "b", "name", "Broker").ok();
    operator
        .post("/api/markets", "marketId", "m", "name", "Market", "custodianIban", SampleIbans.of(1))
        .ok();
    operator
        .upload(
            MARKET + "/register-imports?memberId=b",
            "account,name,iban,certificates\nseller,Zsófia Sample,,10\nbuyer,B,,0\n")
        .ok();
    operator
        .with("Correlation-Id", "trace-me")
        .post(MARKET + "/accounts/buyer/deposits", "amount", "1000.00", "iban", SampleIbans.of(7))
        .ok();
    operator
        .post(
            MARKET + "/accounts/seller/orders",
            "side",
            "SELL",
            "quantity",
            10,
            "limitPrice",
            "10.00")
        .ok();
    operator
        .post(
            MARKET + "/accounts/buyer/orders", "side", "BUY", "quantity", 10, "limitPrice", "10.00")
        .ok();
    operator.post(MARKET + "/book/close", "reason", "test").ok();
    operator.post(MARKET + "/rounds").ok();
    Eventually.until(
        "the round is settled",
        () -> operator.read(MARKET + "/rounds/1").get("status").asString().equals("SETTLED"));
    operator.post("/api/projections/accounts/rebuild").ok();
    Eventually.until(
        "the rebuild is done",
        () -> !operator.get("/api/projections").text().contains("\"rebuilding\":true"));

    assertThat(operator.read(MARKET + "/accounts/buyer").get("certificates").asInt()).isEqualTo(10);
    assertThat(operator.get(MARKET + "/accounts/seller/invoices/1?format=pdf").ok().text())
        .startsWith("%PDF");
    assertThat(operator.read(MARKET + "/audit/verification").get("findings")).isEmpty();
    assertThat(operator.read("/v3/api-docs").at("/paths/~1api~1members").propertyNames())
        .containsExactlyInAnyOrder("get", "post");
    assertThat(
            operator
                .as(issuer.token("iss", "http://127.0.0.1:1", "role", "operator"))
                .get("/api/members")
                .status())
        .isEqualTo(401);
    assertThat(operator.get("/actuator/prometheus").status()).isEqualTo(404);
    assertThat(command.output() + query.output())
        .contains("\"correlationId\":\"trace-me\"")
        .doesNotContain("Zsófia", SampleIbans.of(7));
  }

  @Test
  void aBrowserSignsInAtTheIssuer() throws Exception {
    HttpClient browser =
        HttpClient.newBuilder()
            .cookieHandler(new CookieManager())
            .followRedirects(HttpClient.Redirect.ALWAYS)
            .build();
    HttpResponse<String> landing =
        browser.send(
            HttpRequest.newBuilder(url("proxy").resolve("/oauth2/authorization/issuer")).build(),
            HttpResponse.BodyHandlers.ofString());
    assertThat(landing.uri()).isEqualTo(url("proxy").resolve("/markets/m/alerts"));
    assertThat(landing.body()).contains("No alerts");
    assertThat(
            operator
                .get("/login/oauth2/code/issuer?code=granted&state=forged")
                .headers()
                .firstValue("Location"))
        .contains("/sign-in?failed");
  }

  @Test
  void eventsStreamThroughTheProxy() throws Exception {
    try (Stream<String> lines =
        HttpClient.newHttpClient()
            .send(
                HttpRequest.newBuilder(url("proxy").resolve(MARKET + "/stream")).build(),
                HttpResponse.BodyHandlers.ofLines())
            .body()) {
      assertThat(lines.filter(line -> line.startsWith("event:")).limit(3).toList())
          .containsExactly("event:phase", "event:depth", "event:round");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "query|insert into journal.event select * from journal.event",
        "query|update journal.head set position = position + 1",
        "query|delete from personal.detail",
        "command|alter table journal.event disable trigger user",
        "command|update personal.detail set value = ''",
        "command|select * from query.account"
      })
  void aServicesRoleCanDoNoMoreThanItsJob(String role, String sql) {
    var jdbc =
        new JdbcTemplate(
            new DatabaseAddress(database.address().jdbcUrl(), "uncross_" + role, PASSWORD)
                .dataSource());
    assertThatThrownBy(() -> jdbc.execute(sql))
        .rootCause()
        .hasMessageFindingMatch("permission denied|must be owner");
  }

  @Test
  void promtoolAcceptsTheRulesAndEveryMetricThatIsNamedExists() throws IOException {
    Path promtool = Tools.require("promtool");
    Path monitoring = DEPLOY.resolve("monitoring");
    Child.start(
            folder.resolve("promtool.log"),
            Map.of(),
            promtool,
            "check",
            "config",
            monitoring.resolve("prometheus.yml"))
        .succeed();
    Child.start(
            folder.resolve("promtool.log"),
            Map.of(),
            promtool,
            "test",
            "rules",
            monitoring.resolve("alerts.test.yml"))
        .succeed();
    String used =
        Files.readString(monitoring.resolve("alerts.yml"))
            + Files.readString(monitoring.resolve("dashboard.json"));
    Set<String> named =
        Pattern.compile("\\b(uncross|jvm|hikaricp)_\\w+")
            .matcher(used)
            .results()
            .map(MatchResult::group)
            .collect(toSet());
    Supplier<Set<String>> exposed =
        () ->
            Stream.of("command-management", "query-management")
                .flatMap(
                    port -> new Client(url(port)).get("/actuator/prometheus").ok().text().lines())
                .map(line -> line.replaceFirst("[{ ].*", ""))
                .collect(toSet());
    Eventually.until(
        "the gauges have the market",
        () -> exposed.get().contains("uncross_reconciliation_difference_euros"));
    assertThat(exposed.get()).containsAll(named);
    assertThat(named).hasSizeGreaterThan(10);
  }

  @Test
  void aRestoredBackupVerifies() throws IOException {
    // A copy of the stopped cluster's files: pg_dump would have to be as new as the server.
    database.close();
    Path restored = folder.resolve("restored");
    Child.start(folder.resolve("cp.log"), Map.of(), "cp", "-a", data.path(), restored).succeed();
    Reply refused = operator.post(MARKET + "/accounts/buyer/withdrawals", "amount", "1.00");
    assertThat(refused.status()).isEqualTo(503);
    assertThat(refused.headers().firstValue("Retry-After")).isPresent();
    assertThat(operator.get(MARKET).status()).isEqualTo(503);

    database = EmbeddedDatabase.start(keep(DataDirectory.open(restored)), databasePort, Map.of());
    awaitHealthy();
    operator.post(MARKET + "/accounts/buyer/withdrawals", "amount", "1.00").ok();
    assertThat(operator.read(MARKET + "/audit/verification").get("sound").asBoolean()).isTrue();
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void aFloodGets429WhileOthersAreServedAndSigtermLetsWhatIsUnderWayFinish() throws Exception {
    var jdbc = new JdbcTemplate(database.address().dataSource());
    Function<Client, Integer> deposit =
        client ->
            client
                .post(
                    MARKET + "/accounts/buyer/deposits",
                    "amount",
                    "0.01",
                    "iban",
                    SampleIbans.of(7))
                .status();
    Supplier<Long> deposits =
        () ->
            jdbc.queryForObject(
                "select count(*) from journal.event where type = 'CashDeposited'", Long.class);
    long before = deposits.get();
    Client flooder = operator.at(url("command"));
    Queue<Integer> statuses = new ConcurrentLinkedQueue<>();
    CompletableFuture<?> flood;
    try (Connection blocker = database.address().dataSource().getConnection()) {
      // No append can commit while this holds the head, so the flood piles up in the node.
      blocker.setAutoCommit(false);
      blocker.createStatement().execute("select from journal.head for update");
      flood =
          CompletableFuture.supplyAsync(
              () -> Concurrently.run(276, i -> statuses.add(deposit.apply(flooder))));
      Eventually.until("the lane overflows", () -> statuses.size() >= 20);
      assertThat(statuses).containsOnly(429);
      assertThat(deposit.apply(flooder.as(issuer.token("role", "compliance"))))
          .as("another caller is heard")
          .isEqualTo(403);
      command.signal("TERM");
      Eventually.until(
          "the drain begins", () -> command.output().contains("Commencing graceful shutdown"));
    }
    flood.join();
    assertThat(statuses).containsOnly(201, 429);
    assertThat(statuses)
        .filteredOn(status -> status == 201)
        .hasSize((int) (deposits.get() - before));
    command.exitCode();
    assertThat(operator.post("/api/members").code())
        .as("the proxy answers for a service that is gone")
        .isEqualTo("UNAVAILABLE");
  }

  private Child service(String name, String role, Map<String, String> settings, String... arguments)
      throws IOException {
    Map<String, String> environment = new HashMap<>(settings);
    environment.putAll(
        Map.of(
            "SERVER_ADDRESS",
            "127.0.0.1",
            "SERVER_PORT",
            "" + ports.get(name),
            "SERVER_FORWARD_HEADERS_STRATEGY",
            "native",
            "MANAGEMENT_SERVER_ADDRESS",
            "127.0.0.1",
            "MANAGEMENT_SERVER_PORT",
            "" + ports.get(name + "-management"),
            "SPRING_DATASOURCE_URL",
            database.address().jdbcUrl(),
            "SPRING_DATASOURCE_USERNAME",
            "uncross_" + role,
            "SPRING_DATASOURCE_PASSWORD",
            PASSWORD,
            "UNCROSS_AUTH_ISSUERURI",
            issuer.url(),
            "UNCROSS_CHECKPOINT_PUBLICKEYSFILE",
            data.path().resolve(CheckpointKeyFiles.PUBLIC_FILE).toString()));
    try (Stream<Path> built = Files.list(Child.HOME.resolve(name + "-service/target"))) {
      Path jar =
          built.filter(file -> file.toString().endsWith("-boot.jar")).findFirst().orElseThrow();
      Path java = Path.of(System.getProperty("java.home"), "bin", "java");
      return Child.start(
          folder.resolve(role + ".log"),
          environment,
          java,
          Child.LIGHT_JVM,
          "-jar",
          jar,
          List.of(arguments));
    }
  }

  /** The shipped file with only its three addresses changed. */
  private Path nginxConfiguration() throws IOException {
    String shipped =
        Files.readString(DEPLOY.resolve("nginx/uncross.conf"))
            .replace("command:8081", "127.0.0.1:" + ports.get("command"))
            .replace("query:8082", "127.0.0.1:" + ports.get("query"))
            .replace("listen 8080", "listen 127.0.0.1:" + ports.get("proxy"));
    String temporary =
        Stream.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
            .map(kind -> kind + "_temp_path " + folder.resolve(kind) + ";")
            .collect(joining());
    return Files.writeString(
        folder.resolve("nginx.conf"),
        "daemon off; master_process off; pid %s; events {} http { %s %s }"
            .formatted(folder.resolve("nginx.pid"), temporary, shipped));
  }

  private void awaitHealthy() {
    command.awaitHealthy(url("command-management"));
    query.awaitHealthy(url("query-management"));
  }

  private URI url(String name) {
    return Child.loopback(ports.get(name));
  }

  private <T extends AutoCloseable> T keep(T part) {
    running.push(part);
    return part;
  }
}
