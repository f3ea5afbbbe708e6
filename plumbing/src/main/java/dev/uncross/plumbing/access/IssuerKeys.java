package dev.uncross.plumbing.access;

import static java.util.Objects.requireNonNull;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSelector;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jose.util.ResourceRetriever;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import dev.uncross.format.Json;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.worker.Workers;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.text.ParseException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.stereotype.Component;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * The issuer's signing keys. Those last fetched go on working while it cannot be reached, and
 * health then warns.
 */
@Component("issuer")
public class IssuerKeys implements HealthIndicator {
  private static final Logger log = LoggerFactory.getLogger(IssuerKeys.class);
  private static final Duration REFRESH = Duration.ofMinutes(1);

  /**
   * Anybody can send a token with an unknown key, and the issuer is asked no more often than this.
   */
  private static final Duration AT_MOST_EVERY = Duration.ofSeconds(2);

  private static final ResourceRetriever HTTP = new DefaultResourceRetriever(2_000, 3_000, 1 << 20);
  private static final Set<JWSAlgorithm> ALGORITHMS =
      Set.of(
          JWSAlgorithm.RS256,
          JWSAlgorithm.RS384,
          JWSAlgorithm.RS512,
          JWSAlgorithm.PS256,
          JWSAlgorithm.PS384,
          JWSAlgorithm.PS512,
          JWSAlgorithm.ES256,
          JWSAlgorithm.ES384,
          JWSAlgorithm.ES512);

  private final @Nullable String issuer;
  private volatile JWKSet keys = new JWKSet();
  private volatile @Nullable JsonNode about;
  private volatile @Nullable String trouble;
  private long askedAtNanos = System.nanoTime() - AT_MOST_EVERY.toNanos();

  IssuerKeys(AuthSettings settings, Workers workers, MeterRegistry meters) {
    this.issuer = settings.issuerUri();
    if (issuer != null) {
      workers.warmUp(
          "issuer-keys",
          REFRESH,
          () -> {
            refresh();
            return false;
          });
    }
    Gauge.builder("uncross.issuer.unreachable", this, self -> self.trouble == null ? 0 : 1)
        .description("1 while the token issuer's keys cannot be fetched")
        .register(meters);
  }

  /** One that checks the signature and nothing else. */
  public NimbusJwtDecoder decoder() {
    var processor = new DefaultJWTProcessor<com.nimbusds.jose.proc.SecurityContext>();
    processor.setJWSKeySelector(
        new JWSVerificationKeySelector<>(ALGORITHMS, (selector, context) -> select(selector)));
    processor.setJWSTypeVerifier((type, context) -> {});
    processor.setJWTClaimsSetVerifier((claims, context) -> {});
    return new NimbusJwtDecoder(processor);
  }

  /**
   * What the issuer's discovery document gives under a name, such as {@code token_endpoint}.
   * Refuses if that document has never been read.
   */
  public Optional<String> endpoint(String name) {
    if (about == null) {
      refresh();
    }
    return Optional.ofNullable(about)
        .orElseThrow(
            () -> new Refusal(Code.UNAVAILABLE, "The issuer cannot be reached. " + trouble))
        .path(name)
        .stringValueOpt();
  }

  @Override
  public Health health() {
    String why = trouble;
    return why == null
        ? Health.up().build()
        : Health.status("WARNING")
            .withDetail(
                "warning",
                "The issuer cannot be reached, so nobody can sign in. Its "
                    + keys.size()
                    + " known keys still work. "
                    + why)
            .build();
  }

  private List<JWK> select(JWKSelector selector) throws KeySourceException {
    if (selector.select(keys).isEmpty()) {
      refresh();
      if (trouble != null) {
        throw new KeySourceException(trouble);
      }
    }
    return selector.select(keys);
  }

  private synchronized void refresh() {
    if (System.nanoTime() - askedAtNanos < AT_MOST_EVERY.toNanos()) {
      return;
    }
    try {
      JsonNode found = Json.API.readTree(discover(requireNonNull(issuer)));
      if (!issuer.equals(found.path("issuer").asString(""))) {
        throw new IOException(
            "It calls itself %s, and uncross.auth.issuer-uri must be exactly that."
                .formatted(found.path("issuer")));
      }
      keys = JWKSet.parse(fetch(found.required("jwks_uri").asString()));
      about = found;
      if (trouble != null) {
        log.info("The issuer can be reached again");
      }
      trouble = null;
    } catch (IOException | ParseException | JacksonException | IllegalArgumentException e) {
      if (trouble == null) {
        log.warn(
            "The issuer's keys cannot be fetched, and the {} known ones stay in use: {}",
            keys.size(),
            e.getMessage(),
            e);
      }
      trouble = e.toString();
    }
    askedAtNanos = System.nanoTime();
  }

  /** By OpenID Connect Discovery, or else by RFC 8414. */
  private static String discover(String issuer) throws IOException {
    URI uri = URI.create(issuer);
    String path = uri.getRawPath().replaceFirst("/$", "");
    IOException failure = new FileNotFoundException(issuer);
    for (String where :
        List.of(
            path + "/.well-known/openid-configuration",
            "/.well-known/openid-configuration" + path,
            "/.well-known/oauth-authorization-server" + path)) {
      try {
        return fetch(uri.resolve(where).toString());
      } catch (FileNotFoundException notThere) {
        failure = notThere;
      }
    }
    throw failure;
  }

  private static String fetch(String url) throws IOException {
    return HTTP.retrieveResource(URI.create(url).toURL()).getContent();
  }
}
