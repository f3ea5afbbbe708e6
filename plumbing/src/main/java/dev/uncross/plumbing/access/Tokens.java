package dev.uncross.plumbing.access;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.nimbusds.jwt.JWTParser;
import com.nimbusds.jwt.SignedJWT;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.personal.Aliases;
import dev.uncross.plumbing.problem.CannotStart;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.interfaces.RSAPublicKey;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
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
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.stereotype.Component;

/** Checks tokens. A token's life is real time, whatever the business clock says. */
@Component
public class Tokens {
  private static final int MAX_SUBJECT = 255;

  /** How long a signature check is remembered, and so how long a withdrawn key may still work. */
  private static final Duration REMEMBERED = Duration.ofMinutes(1);

  private final Signer trusted;
  private final @Nullable Signer own;
  private final Aliases aliases;
  private final Cache<String, Checked> checked =
      Caffeine.newBuilder().maximumSize(50_000).expireAfterWrite(REMEMBERED).build();

  /**
   * Staff have their alias in it already. A holder's can be erased at any moment, so it is not
   * remembered.
   */
  private record Checked(Caller caller, Instant expiresAt) {}

  private record Signer(JwtDecoder decoder, AuthSettings settings) {
    static Signer of(NimbusJwtDecoder decoder, AuthSettings settings) {
      List<OAuth2TokenValidator<Jwt>> validators = new ArrayList<>();
      validators.add(new JwtTimestampValidator());
      if (settings.issuerUri() != null) {
        validators.add(new JwtIssuerValidator(settings.issuerUri()));
      }
      decoder.setJwtValidator(new DelegatingOAuth2TokenValidator<>(validators));
      return new Signer(decoder, settings);
    }

    Jwt decode(String token, TokenKind wanted) {
      Jwt jwt;
      try {
        jwt = decoder.decode(token);
      } catch (BadJwtException | IllegalArgumentException e) {
        throw Refusal.invalid(String.valueOf(e.getMessage()));
      } catch (JwtException e) {
        throw new Refusal(Code.UNAVAILABLE, "The token's issuer cannot be reached for its keys.");
      }
      TokenKind kind = TokenKind.of(jwt.getHeaders(), jwt.getClaims());
      if (kind != wanted) {
        throw Refusal.invalid("Its kind is %s, not %s.".formatted(kind, wanted));
      }
      return jwt;
    }
  }

  Tokens(AuthSettings settings, IssuerKeys issuerKeys, Aliases aliases, Optional<OwnKey> ownKey)
      throws IOException {
    this.aliases = aliases;
    this.own =
        ownKey
            .map(
                key ->
                    Signer.of(
                        NimbusJwtDecoder.withPublicKey(key.key()).build(), AuthSettings.DEFAULTS))
            .orElse(null);
    String keyFile = settings.publicKeyFile();
    if (settings.issuerUri() != null) {
      trusted = Signer.of(issuerKeys.decoder(), settings);
    } else if (keyFile != null) {
      try (InputStream pem = Files.newInputStream(Path.of(keyFile))) {
        RSAPublicKey key = requireNonNull(RsaKeyConverters.x509().convert(pem));
        trusted = Signer.of(NimbusJwtDecoder.withPublicKey(key).build(), settings);
      }
    } else {
      throw new CannotStart("Set uncross.auth.issuer-uri or uncross.auth.public-key-file.");
    }
  }

  /** Refuses with {@code UNAUTHENTICATED} what is not a good access token. */
  public void require(String token) {
    known(token);
  }

  /** Whom an access token speaks for in a request. */
  Caller callerOf(String token, HttpServletRequest request) {
    Caller caller = known(token);
    return caller.isStaff()
        ? caller
        : caller.withSubject(aliasOf(caller.subject(), mayBeRecorded(caller, request)));
  }

  /** The session that a logout token of the issuer's ends. */
  IssuerSession loggedOutBy(String token) {
    return IssuerSession.of(trusted.decode(token, TokenKind.LOGOUT));
  }

  Authentication authenticate(Authentication bearer, HttpServletRequest request) {
    try {
      return authenticationOf(
          callerOf(((BearerTokenAuthenticationToken) bearer).getToken(), request));
    } catch (Refusal refusal) {
      throw new InvalidBearerTokenException(refusal.detail(), refusal);
    }
  }

  static Authentication authenticationOf(Caller caller) {
    return UsernamePasswordAuthenticationToken.authenticated(
        caller, null, List.of(new SimpleGrantedAuthority("ROLE_" + caller.role().name())));
  }

  /**
   * Reading records nobody, and a person without an alias is linked to no account that they could
   * write to. So a token that outlives an erasure does not bring its address back.
   */
  private static boolean mayBeRecorded(Caller caller, HttpServletRequest request) {
    return CsrfFilter.DEFAULT_CSRF_MATCHER.matches(request)
        && Routes.isApi(request)
        && (caller.role() != Role.PERSON || !request.getServletPath().contains("/accounts/"));
  }

  private Caller known(String token) {
    Checked known = checked.get(token, this::check);
    if (!Instant.now().isBefore(known.expiresAt())) {
      throw new Refusal(Code.UNAUTHENTICATED, "The token has expired.");
    }
    return known.caller();
  }

  private Checked check(String token) {
    try {
      Signer signer =
          own != null
                  && JWTParser.parse(token) instanceof SignedJWT signed
                  && OwnKey.ISSUER.equals(signed.getJWTClaimsSet().getIssuer())
              ? own
              : trusted;
      Jwt jwt = signer.decode(token, TokenKind.ACCESS);
      String audience = signer.settings().audience();
      if (new JwtAudienceValidator(audience).validate(jwt).hasErrors()) {
        throw Refusal.invalid("Its audience is not " + audience + ".");
      }
      String subject = jwt.getSubject();
      Instant expiresAt = jwt.getExpiresAt();
      if (subject == null
          || subject.isEmpty()
          || subject.length() > MAX_SUBJECT
          || expiresAt == null) {
        throw Refusal.invalid("It needs the claims sub and exp.");
      }
      Caller caller = new Claims(signer.settings(), jwt.getClaims()).callerWith(subject);
      return new Checked(
          caller.isStaff() ? caller.withSubject(aliasOf(subject, /* make= */ true)) : caller,
          expiresAt);
    } catch (Refusal refusal) {
      throw refusal.code() == Code.UNAVAILABLE ? refusal : notValid(refusal.detail());
    } catch (ParseException e) {
      throw notValid("It is no JWT.");
    }
  }

  private String aliasOf(String subject, boolean make) {
    try {
      return make ? aliases.of(subject) : aliases.find(subject).orElse(Aliases.NONE);
    } catch (DataAccessException e) {
      throw Refusal.noDatabase();
    }
  }

  private static Refusal notValid(String why) {
    return new Refusal(Code.UNAUTHENTICATED, "The token is not valid. " + why);
  }
}
