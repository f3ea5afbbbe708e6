package dev.uncross.shared.member;

import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.EventType;
import dev.uncross.shared.event.Streams;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What happens to a member. */
public sealed interface MemberEvent extends Event {
  String memberId();

  @Override
  default String stream() {
    return Streams.member(memberId());
  }

  @EventType("MemberAdmitted")
  record MemberAdmitted(String memberId, String name, @Nullable String lei, Instant at)
      implements MemberEvent {}

  /** The member objected to a rule change (rule 1.7). */
  @EventType("MemberTerminated")
  record MemberTerminated(String memberId, String ruleChangeId, Instant at)
      implements MemberEvent {}
}
