package dev.uncross.audit;

import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.MarketEvent.RuleChangeWithdrawn;
import dev.uncross.shared.member.MemberEvent;
import dev.uncross.shared.member.MemberEvent.MemberAdmitted;
import dev.uncross.shared.member.MemberEvent.MemberContactSet;
import dev.uncross.shared.member.MemberEvent.MemberReinstated;
import dev.uncross.shared.member.MemberEvent.MemberSuspended;
import dev.uncross.shared.member.MemberEvent.MemberTerminated;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Follows the members, who are the same in every market. */
final class MemberAudit {
  private final Findings findings;
  private final Map<String, Standing> members = new HashMap<>();

  /** When each announced change takes effect, by its id. */
  private final Map<String, Instant> notices = new HashMap<>();

  enum Standing {
    ACTIVE,
    SUSPENDED,
    TERMINATED
  }

  MemberAudit(Findings findings) {
    this.findings = findings;
  }

  /** Null for one that was never admitted. */
  @Nullable Standing standing(String memberId) {
    return members.get(memberId);
  }

  void announce(RuleChangeAnnounced notice) {
    findings.same(
        "1.6",
        "an earlier change " + notice.ruleChangeId(),
        null,
        notices.put(notice.ruleChangeId(), notice.effectiveAt()));
  }

  void withdraw(RuleChangeWithdrawn withdrawn) {
    notices.computeIfPresent(withdrawn.ruleChangeId(), (id, effectiveAt) -> Instant.MIN);
  }

  void accept(MemberEvent event) {
    String subject = "the standing of member " + event.memberId();
    if (event instanceof MemberAdmitted) {
      findings.same("2.1", subject, null, members.put(event.memberId(), Standing.ACTIVE));
    } else if (event instanceof MemberSuspended) {
      findings.same(
          ControlAudit.RULE,
          subject,
          Standing.ACTIVE,
          members.put(event.memberId(), Standing.SUSPENDED));
    } else if (event instanceof MemberReinstated) {
      findings.same(
          ControlAudit.RULE,
          subject,
          Standing.SUSPENDED,
          members.put(event.memberId(), Standing.ACTIVE));
    } else if (event instanceof MemberContactSet) {
      requireNotTerminated(event.memberId());
    } else if (event instanceof MemberTerminated terminated) {
      requireNotTerminated(event.memberId());
      findings.same(
          "1.7",
          "whether a termination has the operator's reason, or else a change that is still to come",
          true,
          terminated.ruleChangeId() == null
              ? terminated.reasonRef() != null
              : event.at().isBefore(notices.getOrDefault(terminated.ruleChangeId(), Instant.MIN)));
      members.put(event.memberId(), Standing.TERMINATED);
    }
  }

  void requireNotTerminated(String memberId) {
    Standing standing = standing(memberId);
    if (standing == null || standing == Standing.TERMINATED) {
      findings.add(
          "1.7", "the standing of member " + memberId, "admitted and not terminated", standing);
    }
  }
}
