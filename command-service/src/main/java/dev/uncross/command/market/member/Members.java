package dev.uncross.command.market.member;

import dev.uncross.command.machinery.journal.StateCache;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.member.MemberEvent;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Every member's state, as far as this node has read it. */
@Component
public class Members extends StateCache<MemberState> {
  Members() {
    super(Streams.MEMBERS);
  }

  public Optional<MemberState> find(Transaction transaction, String memberId) {
    return transaction.state(this, Streams.member(memberId));
  }

  public MemberState in(Transaction transaction, String memberId) {
    return find(transaction, memberId).orElseThrow(() -> Refusal.notFound("Member " + memberId));
  }

  @Override
  protected MemberState fold(@Nullable MemberState state, Event event, long position) {
    return MemberState.fold(state, (MemberEvent) event);
  }
}
