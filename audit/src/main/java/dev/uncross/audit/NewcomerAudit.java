package dev.uncross.audit;

import static java.util.Objects.requireNonNull;

import dev.uncross.shared.event.Event;
import dev.uncross.shared.newcomer.NewcomerEvent;
import dev.uncross.shared.newcomer.RequestStatus;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a request for an account is made only where the market takes them, one at a time, and
 * is decided once.
 */
final class NewcomerAudit {
  private static final String RULE = "newcomer";
  private static final Duration WAITS = Duration.ofDays(60);

  private final MarketAudit market;
  private final Findings findings;
  private final Map<String, NewcomerEvent.AccountRequested> waiting = new HashMap<>();
  private final Set<String> subjects = new HashSet<>();

  /** The one that takes them. */
  @Nullable String memberId;

  NewcomerAudit(MarketAudit market) {
    this.market = market;
    this.findings = market.findings;
  }

  void accept(Event event) {
    if (event instanceof NewcomerEvent.NewcomersSet set) {
      memberId = set.memberId();
      findings.same(
          RULE,
          "whether the member that takes newcomers exists",
          true,
          memberId == null || market.members.standing(memberId) != null);
    } else if (event instanceof NewcomerEvent.AccountRequested request) {
      findings.same(
          RULE,
          "whether the market takes request "
              + request.requestId()
              + ", and it is its person's only one",
          true,
          memberId != null
              && subjects.add(request.subject())
              && waiting.put(request.requestId(), request) == null);
    } else if (event instanceof NewcomerEvent.AccountRequestDecided decided) {
      NewcomerEvent.AccountRequested request =
          requireNonNull(waiting.remove(decided.requestId()), "no such request waits");
      subjects.remove(request.subject());
      findings.same(
          RULE,
          "whether request " + request.requestId() + " has lapsed, and has an account",
          List.of(
              !decided.at().isBefore(request.at().plus(WAITS)),
              decided.status() == RequestStatus.ACCEPTED,
              false),
          List.of(
              decided.status() == RequestStatus.LAPSED,
              decided.accountId() != null,
              decided.status() == RequestStatus.PENDING));
      if (decided.accountId() != null) {
        AuditedAccount account = market.account(decided.accountId());
        findings.same(
            RULE,
            "the member of a newcomer's account, and whether that is new",
            Arrays.asList(memberId, true),
            List.of(
                account.memberId,
                account.sequence <= 1
                    && account.certificates == 0
                    && account.changedAt.equals(decided.at())));
        account.newcomer = request.subject();
      }
    }
  }
}
