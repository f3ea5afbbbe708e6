package dev.uncross.plumbing.access;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.uncross.plumbing.personal.Aliases;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.interfaces.RSAPublicKey;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.springframework.dao.DataAccessException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.converter.RsaKeyConverters;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
import org.springframework.security.oauth2.core.DelegatingOAuth2TokenValidator;
import org.springframework.security.oauth2.core.OAuth2TokenValidator;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtAudienceValidator;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtException;
import org.springframework.security.oauth2.jwt.JwtIssuerValidator;
import org.springframework.security.oauth2.jwt.JwtTimestampValidator;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.oauth2.server.resource.InvalidBearerTokenException;
import org.springframework.security.oauth2.server.resource.authentication.BearerTokenAuthenticationToken;
import org.springframework.stereotype.Component;

/** Checks bearer tokens. A token's life is real time, whatever the business clock says. */
@Component
public class Tokens {
  private static final int MAX_SUBJECT = 255;

  /** How long a signature check is remembered, and so how long a withdrawn key may still work. */
  private static final Duration REMEMBERED = Duration.ofMinutes(1);

  private final JwtDecoder decoder;
  private final AuthSettings settings;
  private final Aliases aliases;
  private final Cache<String, Checked> checked =
      Caffeine.newBuilder().maximumSize(50_000).expireAfterWrite(REMEMBERED).build();

  private record Checked(Caller caller, Instant expiresAt) {}

  Tokens(AuthSettings settings, IssuerKeys issuerKeys, Aliases aliases) throws IOException {
    this.settings = settings;
    this.aliases = aliases;
    String keyFile = settings.publicKeyFile();
    if (settings.issuerUri() != null) {
      decoder = strict(issuerKeys.decoder(), settings);
    } else if (keyFile != null) {
      try (InputStream pem = Files.newInputStream(Path.of(keyFile))) {
        RSAPublicKey key = requireNonNull(RsaKeyConverters.x509().convert(pem));
        decoder = strict(NimbusJwtDecoder.withPublicKey(key).build(), settings);
      }
    } else {
      throw new IllegalStateException(
          "Set uncross.auth.issuer-uri or uncross.auth.public-key-file.");
    }
  }

  /** Whom a token speaks for; refuses with {@code UNAUTHENTICATED} if it is not good. */
  public Caller callerOf(String token) {
    Checked known = checked.get(token, this::check);
    if (!Instant.now().isBefore(known.expiresAt())) {
      throw new Refusal(Code.UNAUTHENTICATED, "The token has expired.");
    }
    return known.caller();
  }

  Authentication authenticate(Authentication bearer) {
    try {
      return authenticationOf(callerOf(((BearerTokenAuthenticationToken) bearer).getToken()));
    } catch (Refusal refusal) {
      throw new InvalidBearerTokenException(refusal.detail(), refusal);
    }
  }

  static Authentication authenticationOf(Caller caller) {
    return UsernamePasswordAuthenticationToken.authenticated(
        caller, null, List.of(new SimpleGrantedAuthority("ROLE_" + caller.role().name())));
  }

  private Checked check(String token) {
    try {
      Jwt jwt = decoder.decode(token);
      String subject = jwt.getSubject();
      Instant expiresAt = jwt.getExpiresAt();
      if (subject == null
          || subject.isEmpty()
          || subject.length() > MAX_SUBJECT
          || expiresAt == null) {
        throw Refusal.invalid("It needs the claims sub and exp.");
      }
      return new Checked(
          new Claims(settings, jwt.getClaims()).callerWith(aliases.of(subject)), expiresAt);
    } catch (BadJwtException | Refusal | IllegalArgumentException e) {
      throw new Refusal(Code.UNAUTHENTICATED, "The token is not valid. " + e.getMessage());
    } catch (JwtException e) {
      throw new Refusal(Code.UNAVAILABLE, "The token's issuer cannot be reached for its keys.");
    } catch (DataAccessException e) {
      throw new Refusal(
          Code.UNAVAILABLE, "The database is not available. Nothing was done; try again.");
    }
  }

  private static JwtDecoder strict(NimbusJwtDecoder decoder, AuthSettings settings) {
    List<OAuth2TokenValidator<Jwt>> validators = new ArrayList<>();
    validators.add(new JwtTimestampValidator());
    validators.add(new JwtAudienceValidator(settings.audience()));
    if (settings.issuerUri() != null) {
      validators.add(new JwtIssuerValidator(settings.issuerUri()));
    }
    decoder.setJwtValidator(new DelegatingOAuth2TokenValidator<>(validators));
    return decoder;
  }
}
