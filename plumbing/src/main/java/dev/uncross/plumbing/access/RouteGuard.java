package dev.uncross.plumbing.access;

import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.http.HttpMethod;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;

/**
 * Enforces {@link Allowed} before a request's body is read. One of the venue's routes that has
 * neither that nor {@link Public} is open to nobody.
 */
@Component
public class RouteGuard implements HandlerInterceptor {
  private final AccountOwners owners;

  private final KnownMembers known;

  RouteGuard(AccountOwners owners, ObjectProvider<KnownMembers> known) {
    this.known = known.getIfAvailable(() -> (marketId, accountId) -> Optional.empty());
    this.owners = owners;
  }

  @Override
  public boolean preHandle(
      HttpServletRequest request, HttpServletResponse response, Object handler) {
    if (!(handler instanceof HandlerMethod route)
        || !route.getBeanType().getName().startsWith("dev.uncross.")) {
      return true;
    }
    Map<?, ?> path = pathVariables(request);
    boolean restricted = !route.hasMethodAnnotation(Public.class);
    if (restricted) {
      AccountOwners.AccountKey account = accountInPath(request);
      if (account != null) {
        letLinkedPersonIn(Caller.current(), account);
      }
      checkRole(Caller.current(), route.getMethodAnnotation(Allowed.class));
    }
    path.forEach((name, value) -> Ids.checkInPath(name.toString(), value.toString()));
    if (restricted) {
      checkOwner(
          Caller.current(),
          request.getMethod(),
          (String) path.get("memberId"),
          (String) path.get("marketId"),
          (String) path.get("accountId"));
    }
    return true;
  }

  /** The account that a request addresses, if any. */
  public static AccountOwners.@Nullable AccountKey accountInPath(HttpServletRequest request) {
    Map<?, ?> path = pathVariables(request);
    return path.get("marketId") instanceof String marketId
            && path.get("accountId") instanceof String accountId
        ? new AccountOwners.AccountKey(marketId, accountId)
        : null;
  }

  private static Map<?, ?> pathVariables(HttpServletRequest request) {
    return request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE)
            instanceof Map<?, ?> variables
        ? variables
        : Map.of();
  }

  /**
   * For the rest of this request, a person is the participant of an account that is linked to it.
   */
  private void letLinkedPersonIn(Caller caller, AccountOwners.AccountKey account) {
    if (caller.role() != Role.PERSON) {
      return;
    }
    if (!owners.accountsOf(caller).contains(account)) {
      throw new Refusal(
          Code.FORBIDDEN, "You are not linked to this account. That takes an invitation.");
    }
    SecurityContextHolder.getContext()
        .setAuthentication(
            Tokens.authenticationOf(
                new Caller(
                    Role.PARTICIPANT,
                    caller.subject(),
                    null,
                    account.marketId(),
                    account.accountId())));
  }

  private static void checkRole(Caller caller, @Nullable Allowed allowed) {
    List<Role> roles = allowed == null ? List.of() : List.of(allowed.value());
    if (!roles.contains(caller.role())) {
      throw new Refusal(
          Code.FORBIDDEN,
          "This route is for the roles %s, not for %s.".formatted(roles, caller.role()));
    }
  }

  private void checkOwner(
      Caller caller,
      String method,
      @Nullable String memberId,
      @Nullable String marketId,
      @Nullable String accountId) {
    if (caller.role() == Role.PARTICIPANT
        && ((marketId != null && !marketId.equals(caller.marketId()))
            || (accountId != null && !accountId.equals(caller.accountId())))) {
      throw new Refusal(
          Code.FORBIDDEN,
          "This token is for account %s in market %s only."
              .formatted(caller.accountId(), caller.marketId()));
    }
    if (caller.role() == Role.ISSUER && marketId != null && !marketId.equals(caller.marketId())) {
      throw new Refusal(
          Code.FORBIDDEN, "This token is for the issuer of market " + caller.marketId() + " only.");
    }
    if (memberId != null) {
      caller.checkMember(memberId);
    }
    if (caller.role() == Role.MEMBER && marketId != null && accountId != null) {
      // A write that gets through on old news is stopped in its transaction.
      boolean mayWrite =
          !HttpMethod.GET.matches(method)
              && !HttpMethod.HEAD.matches(method)
              && known.memberOf(marketId, accountId).equals(Optional.ofNullable(caller.memberId()));
      if (!mayWrite) {
        caller.checkMember(owners.memberOf(marketId, accountId));
      }
    }
  }
}
