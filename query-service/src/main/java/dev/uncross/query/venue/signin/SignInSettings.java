package dev.uncross.query.venue.signin;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The pages' client at the issuer.
 *
 * @param clientId null if people sign in by pasting a token
 * @param clientSecret null for a public client, which PKCE alone protects
 * @param parameters more for the issuer's authorization and token endpoints, such as {@code
 *     audience} or {@code resource}
 */
@ConfigurationProperties("uncross.sign-in")
public record SignInSettings(
    @Nullable String clientId,
    @Nullable String clientSecret,
    @DefaultValue("openid") List<String> scopes,
    @DefaultValue Map<String, String> parameters) {
  public static final String REGISTRATION = "issuer";

  public SignInSettings {
    // Compose passes a variable that is not set as an empty one.
    clientSecret = clientSecret == null || clientSecret.isEmpty() ? null : clientSecret;
  }
}
