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
    admin
        .send(
            "POST",
            user + "/role-mappings/realm",
            ("[" + admin.send("GET", REALM + "/roles/" + role, new byte[0]).ok().text() + "]")
                .getBytes(UTF_8))
        .ok();
    return user;
  }

  void letTokensLast(int seconds) {
    admin().put(REALM, "accessTokenLifespan", seconds).ok();
  }

  Client admin() {
    var anonymous = new Client(url);
    return anonymous.as(
        anonymous
            .with("Content-Type", "application/x-www-form-urlencoded")
            .send(
                "POST",
                "/realms/master/protocol/openid-connect/token",
                ("grant_type=password&client_id=admin-cli&username=admin&password="
                        + URLEncoder.encode(PASSWORD, UTF_8))
                    .getBytes(UTF_8))
            .ok()
            .json()
            .get("access_token")
            .asString());
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }

  private boolean isUp() {
    try {
      return new Client(url).get("/realms/uncross").isOk();
    } catch (UncheckedIOException notListening) {
      return false;
    }
  }
}
