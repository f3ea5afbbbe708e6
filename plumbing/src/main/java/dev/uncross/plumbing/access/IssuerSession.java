package dev.uncross.plumbing.access;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.problem.Refusal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.security.oauth2.jwt.JwtClaimAccessor;

/**
 * The issuer's own session, as an ID token or a logout token names it.
 *
 * @param issuedAt by the issuer's clock
 */
public record IssuerSession(
    List<String> clientIds, @Nullable String subject, @Nullable String sid, Instant issuedAt) {

  /** From the claims of a token whose signature has been checked. */
  public static IssuerSession of(JwtClaimAccessor token) {
    Instant issuedAt = token.getIssuedAt();
    List<String> audience = token.getAudience();
    var session =
        new IssuerSession(
            requireNonNullElse(audience, List.of()),
            token.getSubject(),
            token.getClaimAsString("sid"),
            requireNonNullElse(issuedAt, Instant.EPOCH));
    if (issuedAt == null
        || session.clientIds.isEmpty()
        || (session.subject == null && session.sid == null)) {
      throw Refusal.invalid("The token needs the claims aud, iat, and sub or sid.");
    }
    return session;
  }

  /** An ID token may have more audiences than the client that asked for it. */
  public IssuerSession at(String clientId) {
    return new IssuerSession(List.of(clientId), subject, sid, issuedAt);
  }
}
