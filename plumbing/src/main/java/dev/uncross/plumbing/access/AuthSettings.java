package dev.uncross.plumbing.access;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Whose tokens a service accepts. There is no default: without an issuer or a key it does not
 * start.
 *
 * @param issuerUri an OpenID Connect issuer
 * @param publicKeyFile a PEM file with the RSA public key that verifies locally issued tokens
 */
@ConfigurationProperties("uncross.auth")
public record AuthSettings(
    @Nullable String issuerUri,
    @Nullable String publicKeyFile,
    @DefaultValue(AuthSettings.DEFAULT_AUDIENCE) String audience) {
  public static final String DEFAULT_AUDIENCE = "uncross";
}
