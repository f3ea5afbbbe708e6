package dev.uncross.plumbing.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import java.net.URLEncoder;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;

/**
 * Whom a token speaks for.
 *
 * @param subject the issuer's id of the person or program, or an alias if that is an e-mail
 *     address; the journal records it
 */
public record Caller(
    Role role,
    String subject,
    @Nullable String memberId,
    @Nullable String marketId,
    @Nullable String accountId) {

  /** Keeps only the ids that the role uses, and refuses a caller that lacks one of them. */
  public Caller {
    memberId = role == Role.MEMBER ? needed(role, "memberId", memberId) : null;
    marketId =
        role == Role.PARTICIPANT || role == Role.ISSUER ? needed(role, "marketId", marketId) : null;
    accountId = role == Role.PARTICIPANT ? needed(role, "accountId", accountId) : null;
  }

  public static Optional<Caller> find() {
    Authentication authentication = SecurityContextHolder.getContext().getAuthentication();
    return authentication != null && authentication.getPrincipal() instanceof Caller caller
        ? Optional.of(caller)
        : Optional.empty();
  }

  public static Caller current() {
    return find()
        .orElseThrow(
            () ->
                new Refusal(
                    Code.UNAUTHENTICATED, "Send a token as Authorization: Bearer <token>."));
  }

  /** This caller in the journal, as in {@code member:broker-1:api-client}. */
  public String actor() {
    return Stream.of(
            role.toString(), memberId, marketId, accountId, URLEncoder.encode(subject, UTF_8))
        .filter(Objects::nonNull)
        .collect(joining(":"));
  }

  Caller withSubject(String other) {
    return new Caller(role, other, memberId, marketId, accountId);
  }

  /** Whether it acts for an organisation, and not as a holder. */
  public boolean isStaff() {
    return role != Role.PARTICIPANT && role != Role.PERSON;
  }

  /** Refuses a member that is not the given one. The other roles are not tied to a member. */
  public void checkMember(String wanted) {
    if (role == Role.MEMBER && !wanted.equals(memberId)) {
      throw new Refusal(
          Code.FORBIDDEN, "Member " + memberId + " can act only for its own participants.");
    }
  }

  private static String needed(Role role, String claim, @Nullable String id) {
    if (id == null) {
      throw Refusal.invalid("The role " + role + " needs a " + claim + ".");
    }
    return Ids.check(claim, id);
  }
}
