package dev.uncross.command.market.member;

import dev.uncross.command.machinery.journal.AggregateCommand;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.member.MemberEvent.MemberTerminated;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What a {@link Member} can be told. */
public sealed interface MemberCommand extends AggregateCommand {
  String memberId();

  @Override
  default String stream() {
    return Streams.member(memberId());
  }

  record AdmitMember(String memberId, String name, @Nullable String lei, Instant now)
      implements MemberCommand {}

  record TerminateMember(MemberTerminated termination) implements MemberCommand {
    @Override
    public String memberId() {
      return termination.memberId();
    }
  }

  record SuspendMember(String memberId, String reasonRef, Instant now) implements MemberCommand {}

  record ReinstateMember(String memberId, Instant now) implements MemberCommand {}

  record SetContact(String memberId, String contactRef, Instant now) implements MemberCommand {}
}
