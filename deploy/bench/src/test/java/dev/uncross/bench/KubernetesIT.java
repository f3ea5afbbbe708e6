package dev.uncross.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.standalone.client.Client;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** What the Kubernetes manifests would run, with the secrets that the manual names. */
class KubernetesIT {
  @Test
  void theServicesRunOnItsEnvironmentAndSignInWithTheClientsSecret(
      @TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws Exception {
    Map<String, Map<String, String>> containers =
        Rendered.kubernetes(
            folder,
            Map.of(
                "uncross-database",
                Map.of("owner", Stack.PASSWORD, "command", Stack.PASSWORD, "query", Stack.PASSWORD),
                "uncross-sign-in",
                Map.of("client-secret", "sample secret")));
    try (var stack = new Stack(folder)) {
      stack.start(containers::get);
      new Client(stack.url("proxy"))
          .as(stack.issuer.token("role", "operator"))
          .post("/api/members", "memberId", "b", "name", "Broker")
          .ok();
      assertThat(stack.signIn().body()).contains("Sign out");
      assertThat(stack.issuer.asked())
          .containsEntry("client_id", "uncross-pages")
          .containsEntry("secret", "sample secret");
    }
  }
}
