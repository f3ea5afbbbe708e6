package dev.uncross.command.market.member;

import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.member.MemberEvent;
import dev.uncross.shared.member.MemberEvent.MemberReinstated;
import dev.uncross.shared.member.MemberEvent.MemberSuspended;
import dev.uncross.shared.member.MemberEvent.MemberTerminated;
import org.jspecify.annotations.Nullable;

/** A member after some of its events. */
public record MemberState(String memberId, boolean suspended, boolean terminated) {
  static MemberState fold(@Nullable MemberState before, MemberEvent event) {
    boolean wasSuspended = before != null && before.suspended;
    return new MemberState(
        event.memberId(),
        event instanceof MemberSuspended || (wasSuspended && !(event instanceof MemberReinstated)),
        event instanceof MemberTerminated || (before != null && before.terminated));
  }

  public void requireNotTerminated() {
    if (terminated) {
      throw new Refusal(
          Code.MEMBER_TERMINATED, "Member " + memberId + " has been terminated.", "1.7");
    }
  }

  /** Refuses unless its participants may have orders. */
  public void requireTrading() {
    requireNotTerminated();
    if (suspended) {
      throw new Refusal(Code.MEMBER_SUSPENDED, "Member " + memberId + " is suspended.", "3.1(6)");
    }
  }
}
