package dev.uncross.plumbing.access;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Whose tokens a service accepts. There is no default: without an issuer or a key it does not
 * start.
 *
 * @param issuerUri an OpenID Connect issuer
 * @param publicKeyFile a PEM file with the RSA public key that verifies locally issued tokens
 * @param roleClaim a claim's name, or a path of names with dots between them; so are the other
 *     three
 * @param roleNames what the issuer calls a role, where that is not the role's own name
 */
@ConfigurationProperties("uncross.auth")
public record AuthSettings(
    @Nullable String issuerUri,
    @Nullable String publicKeyFile,
    @DefaultValue(AuthSettings.DEFAULT_AUDIENCE) String audience,
    @DefaultValue("role") String roleClaim,
    @DefaultValue("memberId") String memberIdClaim,
    @DefaultValue("marketId") String marketIdClaim,
    @DefaultValue("accountId") String accountIdClaim,
    @DefaultValue Map<Role, List<String>> roleNames) {
  public static final String DEFAULT_AUDIENCE = "uncross";

  static final AuthSettings DEFAULTS =
      new AuthSettings(
          null, null, DEFAULT_AUDIENCE, "role", "memberId", "marketId", "accountId", Map.of());
}
