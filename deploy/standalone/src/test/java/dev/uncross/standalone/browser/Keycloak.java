package dev.uncross.standalone.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.standalone.client.Client;
import dev.uncross.testing.Ports;
import dev.uncross.testing.Tools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import tools.jackson.databind.JsonNode;

/** The real Keycloak on loopback, with the shipped realm. The profile {@code slow} fetches it. */
final class Keycloak implements AutoCloseable {
  static final String PASSWORD = "a sample password";
  private static final String REALM = "/admin/realms/uncross";

  final URI url = URI.create("http://127.0.0.1:" + Ports.free());
  private final Process process;

  Keycloak(Path home, String siteUrl) throws IOException, InterruptedException {
    Path archive = Path.of("target/keycloak.tar.gz");
    Tools.requireInstalled(archive, "build with -Pslow");
    assertThat(
            new ProcessBuilder(
                    "tar", "xzf", archive.toString(), "--strip-components=1", "-C", home.toString())
                .start()
                .waitFor())
        .isZero();
    Files.copy(
        Path.of("../keycloak/uncross-realm.json"),
        Files.createDirectories(home.resolve("data/import")).resolve("uncross-realm.json"));
    Path log = home.resolve("keycloak.log");
    var builder =
        new ProcessBuilder(
                home.resolve("bin/kc.sh").toString(),
                "start-dev",
                "--import-realm",
                "--http-host=127.0.0.1",
                "--http-port=" + url.getPort())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "KC_BOOTSTRAP_ADMIN_USERNAME",
                "admin",
                "KC_BOOTSTRAP_ADMIN_PASSWORD",
                PASSWORD,
                "UNCROSS_SITE_URL",
                siteUrl,
                "UNCROSS_CLIENT_ID",
                "uncross",
                "UNCROSS_CLIENT_SECRET",
                PASSWORD,
                "JAVA_HOME",
                System.getProperty("java.home"),
                "JAVA_OPTS_APPEND",
                "-XX:TieredStopAtLevel=1"));
    builder
        .environment()
        .putAll(
            Map.of(
                "UNCROSS_MAIL_HOST",
                "localhost",
                "UNCROSS_MAIL_PORT",
                "587",
                "UNCROSS_MAIL_TLS",
                "true",
                "UNCROSS_MAIL_AUTH",
                "",
                "UNCROSS_MAIL_USERNAME",
                "",
                "UNCROSS_MAIL_PASSWORD",
                "",
                "KEYCLOAK_MAIL_FROM",
                "venue@market.example"));
    process = builder.start();
    // It builds itself at its first start, which on a busy machine takes longer than anything else
    // is waited for.
    for (int seconds = 0; !isUp(); seconds++) {
      if (seconds > 300 || process.waitFor(1, TimeUnit.SECONDS)) {
        close();
        throw new AssertionError(Files.readString(log));
      }
    }
  }

  String issuer() {
    return url + "/realms/uncross";
  }

  /** As an administrator would in its console. Returns the user's path for {@link #admin}. */
  String addStaff(String email, String role, Map<String, List<String>> attributes) {
    Client admin = admin();
    String user =
        admin
            .post(
                REALM + "/users",
                "email",
                email,
                "username",
                email,
                "enabled",
                true,
                "attributes",
                attributes,
                "credentials",
                List.of(Map.of("type", "password", "value", PASSWORD)))
            .ok()
            .headers()
            .firstValue("Location")
            .orElseThrow();
    grant(user, role);
    return user;
  }

  /** By the manual's steps. Returns a token of the program's. */
  String addProgram(String name, String memberId) {
    Client admin = admin();
    String client =
        admin
            .post(
                REALM + "/clients",
                "clientId",
                name,
                "secret",
                "sample",
                "serviceAccountsEnabled",
                true,
                "standardFlowEnabled",
                false)
            .ok()
            .headers()
            .firstValue("Location")
            .orElseThrow();
    String scope =
        get(REALM + "/client-scopes")
            .valueStream()
            .filter(each -> each.get("name").asString().equals("uncross"))
            .findAny()
            .orElseThrow()
            .get("id")
            .asString();
    admin.put(client + "/default-client-scopes/" + scope).ok();
    String user = REALM + "/users/" + get(client + "/service-account-user").get("id").asString();
    admin.put(user, "attributes", Map.of("memberId", List.of(memberId))).ok();
    grant(user, "member");
    return token("uncross", "grant_type=client_credentials&client_secret=sample&client_id=" + name);
  }

  void letTokensLast(int seconds) {
    admin().put(REALM, "accessTokenLifespan", seconds).ok();
  }

  Client admin() {
    return new Client(url)
        .as(
            token(
                "master",
                "grant_type=password&client_id=admin-cli&username=admin&password="
                    + URLEncoder.encode(PASSWORD, UTF_8)));
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }

  private void grant(String user, String role) {
    admin()
        .send(
            "POST",
            user + "/role-mappings/realm",
            ("[" + get(REALM + "/roles/" + role) + "]").getBytes(UTF_8))
        .ok();
  }

  private JsonNode get(String path) {
    return admin().send("GET", path, new byte[0]).ok().json();
  }

  private String token(String realm, String form) {
    return new Client(url)
        .with("Content-Type", "application/x-www-form-urlencoded")
        .send("POST", "/realms/" + realm + "/protocol/openid-connect/token", form.getBytes(UTF_8))
        .ok()
        .json()
        .get("access_token")
        .asString();
  }

  private boolean isUp() {
    try {
      return new Client(url).get("/realms/uncross").isOk();
    } catch (UncheckedIOException notListening) {
      return false;
    }
  }
}
