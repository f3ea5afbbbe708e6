package dev.uncross.bench;

import static dev.uncross.bench.Rendered.DEPLOY;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.GreenMailUtil;
import com.icegreen.greenmail.util.ServerSetup;
import dev.uncross.bench.process.Child;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import dev.uncross.standalone.client.SampleIbans;
import dev.uncross.standalone.data.DataDirectory;
import dev.uncross.standalone.data.DatabaseAddress;
import dev.uncross.standalone.data.EmbeddedDatabase;
import dev.uncross.testing.Concurrently;
import dev.uncross.testing.Eventually;
import dev.uncross.testing.Tools;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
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
import tools.jackson.databind.JsonNode;

/** What Compose would run, with settings in the shape of the Entra ID recipe. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DeploymentIT {
  private static final String MARKET = "/api/markets/m";

  private final GreenMail mail =
      new GreenMail(new ServerSetup(Child.freePort(), "127.0.0.1", "smtp"));
  private final Map<String, String> variables = new HashMap<>();
  private Stack stack;
  private JsonNode compose;
  private Client operator;

  @BeforeAll
  void deploy(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws Exception {
    mail.start();
    mail.setUser("venue@market.example", "venue", Stack.PASSWORD);
    variables.putAll(
        Map.of(
            "UNCROSS_UID",
            "1000",
            "UNCROSS_ISSUER",
            "https://issuer.example",
            "UNCROSS_AUDIENCE",
            "the-client",
            "UNCROSS_ROLE_CLAIM",
            "roles",
            "UNCROSS_CLIENT_ID",
            "the-client",
            "UNCROSS_SCOPES",
            "openid,offline_access,api://the-client/venue",
            "UNCROSS_SITE_URL",
            "https://market.example",
            "UNCROSS_ALERT_TO",
            "clerk@market.example"));
    variables.putAll(
        Map.of(
            "UNCROSS_MAIL_HOST",
            "127.0.0.1",
            "UNCROSS_MAIL_PORT",
            "" + mail.getSmtp().getPort(),
            "UNCROSS_MAIL_TLS",
            "false",
            "UNCROSS_MAIL_USERNAME",
            "venue",
            "UNCROSS_MAIL_FROM",
            "Sample Venue <venue@market.example>"));
    Stream.of(
            "POSTGRES_PASSWORD",
            "GRAFANA_PASSWORD",
            "UNCROSS_OWNER_PASSWORD",
            "UNCROSS_COMMAND_PASSWORD",
            "UNCROSS_QUERY_PASSWORD",
            "UNCROSS_MAIL_PASSWORD",
            "UNCROSS_CLIENT_SECRET")
        .forEach(secret -> variables.put(secret, Stack.PASSWORD));
    compose = Rendered.compose(folder, variables, "compose.yaml");
    stack = new Stack(folder);
    stack.issuer.claims =
        Map.of("sub", "user|7", "aud", "the-client", "roles", List.of("compliance"));
    stack.start(service -> Rendered.environmentOf(compose, service));
    operator = new Client(stack.url("proxy")).as(stack.issuer.token("roles", "operator"));
  }

  @AfterAll
  void stop() throws Exception {
    mail.stop();
    if (stack != null) {
      stack.close();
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
                .as(stack.issuer.token("iss", "http://127.0.0.1:1", "roles", "operator"))
                .get("/api/members")
                .status())
        .isEqualTo(401);
    assertThat(operator.get("/actuator/prometheus").status()).isEqualTo(404);
    assertThat(stack.command.output() + stack.query.output())
        .contains("\"correlationId\":\"trace-me\"")
        .doesNotContain("Zsófia", SampleIbans.of(7));
  }

  @Test
  void aBrowserSignsInAtTheIssuer() throws Exception {
    HttpResponse<String> landing = stack.signIn();
    assertThat(stack.issuer.asked())
        .containsEntry("scope", "openid offline_access api://the-client/venue")
        .containsEntry("secret", Stack.PASSWORD);
    assertThat(landing.uri()).isEqualTo(stack.url("proxy").resolve("/markets/m/alerts"));
    assertThat(landing.body()).contains("No alerts");
    // An answer to a sign-in that this browser has not begun opens no session.
    var forged = operator.get("/login/oauth2/code/issuer?code=granted&state=forged").headers();
    assertThat(forged.firstValue("Location")).contains("/sign-in?over");
    assertThat(forged.allValues("Set-Cookie"))
        .noneMatch(cookie -> cookie.startsWith("uncross_session="));
  }

  @Test
  void composeGivesKeycloakAllThatItsRealmReads() throws IOException {
    Stream.of(
            "KEYCLOAK_URL",
            "KEYCLOAK_DATABASE_PASSWORD",
            "KEYCLOAK_ADMIN_PASSWORD",
            "KEYCLOAK_MAIL_FROM")
        .forEach(name -> variables.put(name, "sample"));
    List<String> read =
        Pattern.compile("\\$\\{([A-Z_]+)}")
            .matcher(Files.readString(DEPLOY.resolve("keycloak/uncross-realm.json")))
            .results()
            .map(found -> found.group(1))
            .toList();
    assertThat(
            Rendered.environmentOf(
                    Rendered.compose(
                        stack.folder, variables, "compose.yaml", "compose.keycloak.yaml"),
                    "keycloak")
                .keySet())
        .containsAll(read)
        .contains("UNCROSS_CLIENT_SECRET");
  }

  @Test
  void eventsStreamThroughTheProxy() throws Exception {
    try (Stream<String> lines =
        HttpClient.newHttpClient()
            .send(
                HttpRequest.newBuilder(stack.url("proxy").resolve(MARKET + "/stream")).build(),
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
            new DatabaseAddress(
                    stack.database.address().jdbcUrl(), "uncross_" + role, Stack.PASSWORD)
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
            stack.folder.resolve("promtool.log"),
            Map.of(),
            promtool,
            "check",
            "config",
            monitoring.resolve("prometheus.yml"))
        .succeed();
    Child.start(
            stack.folder.resolve("promtool.log"),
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
            Stream.of("command:9090", "query:9090")
                .flatMap(
                    port ->
                        new Client(stack.url(port)).get("/actuator/prometheus").ok().text().lines())
                .map(line -> line.replaceFirst("[{ ].*", ""))
                .collect(toSet());
    Eventually.until(
        "the gauges have the market",
        () -> exposed.get().contains("uncross_reconciliation_difference_euros"));
    assertThat(exposed.get()).containsAll(named);
    assertThat(named).hasSizeGreaterThan(10);
  }

  /** With the shipped rules and routes, which here wait seconds instead of minutes. */
  @Test
  @Order(Integer.MAX_VALUE)
  void prometheusAndAlertmanagerMailThatANodeIsDown() throws IOException {
    Path folder = stack.folder;
    Files.writeString(
        folder.resolve("alerts.yml"),
        Files.readString(DEPLOY.resolve("monitoring/alerts.yml")).replace("for: 1m", "for: 2s"));
    // Under job names that the rules do not know.
    Path scraping =
        Files.writeString(
            folder.resolve("prometheus.yml"),
            stack
                .local(Files.readString(DEPLOY.resolve("monitoring/prometheus.yml")))
                .replace("15s", "1s")
                .replace("job_name: uncross-", "job_name: pods-"));
    Path routes =
        Files.writeString(
            folder.resolve("alertmanager.yml"),
            compose
                .at("/configs/alertmanager/content")
                .asString()
                .replace("group_wait: 30s", "group_wait: 1s"));
    stack.keep(
        Child.start(
            folder.resolve("alertmanager.log"),
            Map.of(),
            Tools.require("prometheus-alertmanager", "alertmanager"),
            "--config.file=" + routes,
            "--storage.path=" + folder.resolve("silences"),
            "--cluster.listen-address=",
            "--web.listen-address=" + stack.url("alertmanager:9093").getAuthority()));
    Child prometheus =
        stack.keep(
            Child.start(
                folder.resolve("prometheus.log"),
                Map.of(),
                Tools.require("prometheus"),
                "--config.file=" + scraping,
                "--storage.tsdb.path=" + folder.resolve("metrics"),
                "--web.listen-address=" + stack.url("prometheus").getAuthority()));
    Eventually.until("Prometheus runs", () -> prometheus.output().contains("Server is ready"));
    String node = stack.url("query:9090").getAuthority();
    Eventually.until(
        "it knows the query node",
        () ->
            new Client(stack.url("prometheus"))
                .send("GET", "/api/v1/query?query=uncross_workers_troubled", new byte[0])
                .text()
                .contains(node));

    stack.query.close();
    Eventually.until(
        "the clerk has a mail",
        () ->
            Stream.of(mail.getReceivedMessages())
                .map(GreenMailUtil::getWholeMessage)
                .map(text -> text.replace("=\r\n", ""))
                .anyMatch(
                    text ->
                        text.contains("To: clerk@market.example")
                            && text.contains("UncrossNodeDown")
                            && text.contains(node + " does not answer")));
  }

  @Test
  void aRestoredBackupVerifies() throws IOException {
    // A copy of the stopped cluster's files: pg_dump would have to be as new as the server.
    stack.database.close();
    Path restored = stack.folder.resolve("restored");
    Child.start(stack.folder.resolve("cp.log"), Map.of(), "cp", "-a", stack.data.path(), restored)
        .succeed();
    Reply refused = operator.post(MARKET + "/accounts/buyer/withdrawals", "amount", "1.00");
    assertThat(refused.status()).isEqualTo(503);
    assertThat(refused.headers().firstValue("Retry-After")).isPresent();
    assertThat(operator.get(MARKET).status()).isEqualTo(503);

    stack.database =
        EmbeddedDatabase.start(
            stack.keep(DataDirectory.open(restored)), stack.databasePort, Map.of());
    stack.awaitHealthy();
    operator.post(MARKET + "/accounts/buyer/withdrawals", "amount", "1.00").ok();
    assertThat(operator.read(MARKET + "/audit/verification").get("sound").asBoolean()).isTrue();
  }

  @Test
  @Order(Integer.MAX_VALUE - 1)
  void aFloodGets429WhileOthersAreServedAndSigtermLetsWhatIsUnderWayFinish() throws Exception {
    var jdbc = new JdbcTemplate(stack.database.address().dataSource());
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
    Client flooder = operator.at(stack.url("command:8081"));
    Queue<Integer> statuses = new ConcurrentLinkedQueue<>();
    CompletableFuture<?> flood;
    try (Connection blocker = stack.database.address().dataSource().getConnection()) {
      // No append can commit while this holds the head, so the flood piles up in the node.
      blocker.setAutoCommit(false);
      blocker.createStatement().execute("select from journal.head for update");
      flood =
          CompletableFuture.supplyAsync(
              () -> Concurrently.run(276, i -> statuses.add(deposit.apply(flooder))));
      Eventually.until("the lane overflows", () -> statuses.size() >= 20);
      assertThat(statuses).containsOnly(429);
      assertThat(deposit.apply(flooder.as(stack.issuer.token("roles", "compliance"))))
          .as("another caller is heard")
          .isEqualTo(403);
      stack.command.signal("TERM");
      Eventually.until(
          "the drain begins",
          () -> stack.command.output().contains("Commencing graceful shutdown"));
    }
    flood.join();
    assertThat(statuses).containsOnly(201, 429);
    assertThat(statuses)
        .filteredOn(status -> status == 201)
        .hasSize((int) (deposits.get() - before));
    stack.command.exitCode();
    assertThat(operator.post("/api/members").code())
        .as("the proxy answers for a service that is gone")
        .isEqualTo("UNAVAILABLE");
  }
}
