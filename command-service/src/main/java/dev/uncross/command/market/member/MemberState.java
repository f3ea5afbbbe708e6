package dev.uncross.command.market.member;

import static java.util.Objects.requireNonNull;

import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.member.MemberEvent;
import dev.uncross.shared.member.MemberEvent.MemberAdmitted;
import dev.uncross.shared.member.MemberEvent.MemberContactSet;
import dev.uncross.shared.member.MemberEvent.MemberReinstated;
import dev.uncross.shared.member.MemberEvent.MemberSuspended;
import dev.uncross.shared.member.MemberEvent.MemberTerminated;
import org.jspecify.annotations.Nullable;

/**
 * A member after some of its events.
 *
 * @param contactRef where its messages go; null if it has not said
 */
public record MemberState(
    String memberId,
    String name,
    @Nullable String contactRef,
    boolean suspended,
    boolean terminated) {
  public static MemberState fold(@Nullable MemberState before, MemberEvent event) {
    if (event instanceof MemberAdmitted admitted) {
      return new MemberState(admitted.memberId(), admitted.name(), null, false, false);
    }
    MemberState old = requireNonNull(before, "A member begins with MemberAdmitted");
    return new MemberState(
        old.memberId,
        old.name,
        event instanceof MemberContactSet set ? set.contactRef() : old.contactRef,
        event instanceof MemberSuspended || (old.suspended && !(event instanceof MemberReinstated)),
        old.terminated || event instanceof MemberTerminated);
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
