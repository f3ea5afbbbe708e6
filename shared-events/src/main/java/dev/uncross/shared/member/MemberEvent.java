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

  /**
   * The member objected to a rule change (rule 1.7), or else the operator ended the membership for
   * a reason.
   */
  @EventType(value = "MemberTerminated", revision = 2)
  record MemberTerminated(
      String memberId, @Nullable String ruleChangeId, @Nullable String reasonRef, Instant at)
      implements MemberEvent {
    /** As in revision 1. */
    public MemberTerminated(String memberId, String ruleChangeId, Instant at) {
      this(memberId, ruleChangeId, null, at);
    }
  }

  /**
   * Its participants can place no orders. Every market orders the cancellation of theirs in the
   * same append.
   */
  @EventType("MemberSuspended")
  record MemberSuspended(String memberId, String reasonRef, Instant at) implements MemberEvent {}

  @EventType("MemberReinstated")
  record MemberReinstated(String memberId, Instant at) implements MemberEvent {}

  /** Where the member's messages go from now on. */
  @EventType("MemberContactSet")
  record MemberContactSet(String memberId, String contactRef, Instant at) implements MemberEvent {}
}
