package dev.uncross.plumbing.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.event.Streams;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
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
  private final JournalReader journal;

  /** An account never changes member, so what was read once stays true. */
  private final Cache<String, String> memberByAccount =
      Caffeine.newBuilder().maximumSize(500_000).build();

  RouteGuard(JournalReader journal) {
    this.journal = journal;
  }

  @Override
  public boolean preHandle(
      HttpServletRequest request, HttpServletResponse response, Object handler) {
    if (!(handler instanceof HandlerMethod route)
        || !route.getBeanType().getName().startsWith("dev.uncross.")) {
      return true;
    }
    Map<?, ?> path =
        request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE)
                instanceof Map<?, ?> variables
            ? variables
            : Map.of();
    boolean restricted = !route.hasMethodAnnotation(Public.class);
    if (restricted) {
      checkRole(Caller.current(), route.getMethodAnnotation(Allowed.class));
    }
    path.forEach((name, value) -> Ids.checkInPath(name.toString(), value.toString()));
    if (restricted) {
      checkOwner(
          Caller.current(),
          (String) path.get("memberId"),
          (String) path.get("marketId"),
          (String) path.get("accountId"));
    }
    return true;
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
    if (memberId != null) {
      caller.checkMember(memberId);
    }
    if (caller.role() == Role.MEMBER && marketId != null && accountId != null) {
      caller.checkMember(memberOf(marketId, accountId));
    }
  }

  private String memberOf(String marketId, String accountId) {
    return memberByAccount.get(
        Streams.account(marketId, accountId),
        stream ->
            journal
                .first(stream)
                .map(first -> ((AccountOpened) first.decode()).memberId().intern())
                .orElseThrow(
                    () -> Refusal.notFound("Account " + accountId + " in market " + marketId)));
  }
}
