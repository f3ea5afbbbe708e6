package dev.uncross.bench;

import static dev.uncross.bench.Rendered.DEPLOY;
import static java.util.stream.Collectors.joining;

import dev.uncross.bench.process.Child;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.standalone.cli.Logging;
import dev.uncross.standalone.data.CheckpointKeyFiles;
import dev.uncross.standalone.data.DataDirectory;
import dev.uncross.standalone.data.DatabaseAddress;
import dev.uncross.standalone.data.EmbeddedDatabase;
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
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.jdbc.core.JdbcTemplate;

/**
 * The service jars behind nginx as plain processes, with the shipped roles and a local issuer. Each
 * gets the environment that a deployment gives it, in which only addresses and paths are changed.
 */
final class Stack implements AutoCloseable {
  static final String PASSWORD = Ids.compact() + "\\n\\c'$x";

  final Path folder;
  final int databasePort = Child.freePort();
  final TestIssuer issuer;
  final DataDirectory data;
  EmbeddedDatabase database;
  Child command;
  Child query;

  private final Deque<AutoCloseable> running = new ArrayDeque<>();
  private final Map<String, Integer> ports = new HashMap<>();

  Stack(Path folder) throws Exception {
    Path psql = Tools.require("psql");
    Tools.require("nginx");
    this.folder = folder;
    Logging.toFile(folder.resolve("test.log"));
    issuer = keep(new TestIssuer());
    data = keep(DataDirectory.open(folder.resolve("data")));
    CheckpointKeyFiles.in(data.path());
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
  }

  /** Given the environments of {@code migrate}, {@code command} and {@code query}. */
  void start(Function<String, Map<String, String>> environments) throws IOException {
    service("command", environments.apply("migrate"), "migrate").succeed();
    command = keep(service("command", environments.apply("command")));
    query = keep(service("query", environments.apply("query")));
    keep(
        Child.start(
            folder.resolve("nginx.log"),
            Map.of(),
            Tools.require("nginx"),
            "-e",
            "stderr",
            "-c",
            nginxConfiguration()));
    awaitHealthy();
  }

  void awaitHealthy() {
    command.awaitHealthy(url("command:9090"));
    query.awaitHealthy(url("query:9090"));
  }

  /** What stands in for an address of the deployment's, such as {@code query:8082}. */
  URI url(String address) {
    return Child.loopback(ports.computeIfAbsent(address, unused -> Child.freePort()));
  }

  /** A shipped file's text, with those addresses. */
  String local(String text) {
    return Pattern.compile("\\b(command|query|alertmanager):\\d{4}")
        .matcher(text)
        .replaceAll(address -> url(address.group()).getAuthority());
  }

  /** Where a browser lands after signing in through the proxy. */
  HttpResponse<String> signIn() throws IOException, InterruptedException {
    HttpClient browser =
        HttpClient.newBuilder()
            .cookieHandler(new CookieManager())
            .followRedirects(HttpClient.Redirect.ALWAYS)
            .build();
    return browser.send(
        HttpRequest.newBuilder(url("proxy").resolve("/oauth2/authorization/issuer")).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  <T extends AutoCloseable> T keep(T part) {
    running.push(part);
    return part;
  }

  @Override
  public void close() throws Exception {
    for (AutoCloseable part : running) {
      part.close();
    }
  }

  private Child service(String name, Map<String, String> given, String... arguments)
      throws IOException {
    Map<String, String> environment = new HashMap<>(Rendered.image(name));
    environment.putAll(given);
    environment.replaceAll(
        (variable, value) ->
            value
                .replace("/keys/", data.path() + "/")
                .replace("https://issuer.example", issuer.url())
                .replace("jdbc:postgresql://postgres:5432/uncross", database.address().jdbcUrl()));
    environment.putAll(
        Map.of(
            "SERVER_ADDRESS",
            "127.0.0.1",
            "SERVER_PORT",
            "" + url(name.equals("query") ? "query:8082" : "command:8081").getPort(),
            "MANAGEMENT_SERVER_ADDRESS",
            "127.0.0.1",
            "MANAGEMENT_SERVER_PORT",
            "" + url(name + ":" + environment.get("MANAGEMENT_SERVER_PORT")).getPort()));
    try (Stream<Path> built = Files.list(Child.HOME.resolve(name + "-service/target"))) {
      Path jar =
          built.filter(file -> file.toString().endsWith("-boot.jar")).findFirst().orElseThrow();
      Path java = Path.of(System.getProperty("java.home"), "bin", "java");
      return Child.start(
          folder.resolve(environment.get("SPRING_DATASOURCE_USERNAME") + ".log"),
          environment,
          java,
          Child.LIGHT_JVM,
          "-jar",
          jar,
          List.of(arguments));
    }
  }

  private Path nginxConfiguration() throws IOException {
    String shipped =
        local(Files.readString(DEPLOY.resolve("nginx/uncross.conf")))
            .replace("listen 8080", "listen " + url("proxy").getAuthority());
    String temporary =
        Stream.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
            .map(kind -> kind + "_temp_path " + folder.resolve(kind) + ";")
            .collect(joining());
    return Files.writeString(
        folder.resolve("nginx.conf"),
        "daemon off; master_process off; pid %s; events {} http { %s %s }"
            .formatted(folder.resolve("nginx.pid"), temporary, shipped));
  }
}
