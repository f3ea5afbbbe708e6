package dev.uncross.command.market.member;

import static java.util.Objects.requireNonNull;
import static org.axonframework.modelling.command.AggregateLifecycle.apply;

import dev.uncross.command.market.member.MemberCommand.AdmitMember;
import dev.uncross.command.market.member.MemberCommand.ReinstateMember;
import dev.uncross.command.market.member.MemberCommand.SetContact;
import dev.uncross.command.market.member.MemberCommand.SuspendMember;
import dev.uncross.command.market.member.MemberCommand.TerminateMember;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.member.MemberEvent;
import dev.uncross.shared.member.MemberEvent.MemberAdmitted;
import dev.uncross.shared.member.MemberEvent.MemberContactSet;
import dev.uncross.shared.member.MemberEvent.MemberReinstated;
import dev.uncross.shared.member.MemberEvent.MemberSuspended;
import org.axonframework.commandhandling.CommandHandler;
import org.axonframework.eventsourcing.EventSourcingHandler;
import org.axonframework.modelling.command.AggregateCreationPolicy;
import org.axonframework.modelling.command.AggregateIdentifier;
import org.axonframework.modelling.command.CreationPolicy;
import org.jspecify.annotations.Nullable;

/** A broker admitted to the venue. */
public class Member {
  @AggregateIdentifier @Nullable String stream;
  private @Nullable MemberState state;

  @CommandHandler
  @CreationPolicy(AggregateCreationPolicy.CREATE_IF_MISSING)
  void handle(AdmitMember command) {
    if (stream != null) {
      throw new Refusal(Code.ALREADY_EXISTS, "Member " + command.memberId() + " already exists.");
    }
    apply(new MemberAdmitted(command.memberId(), command.name(), command.lei(), command.now()));
  }

  @CommandHandler
  void handle(TerminateMember command) {
    state().requireNotTerminated();
    apply(command.termination());
  }

  @CommandHandler
  void handle(SuspendMember command) {
    state().requireTrading();
    apply(new MemberSuspended(command.memberId(), command.reasonRef(), command.now()));
  }

  @CommandHandler
  void handle(ReinstateMember command) {
    state().requireNotTerminated();
    if (!state().suspended()) {
      throw new Refusal(Code.WRONG_PHASE, "Member " + command.memberId() + " is not suspended.");
    }
    apply(new MemberReinstated(command.memberId(), command.now()));
  }

  @CommandHandler
  void handle(SetContact command) {
    state().requireNotTerminated();
    apply(new MemberContactSet(command.memberId(), command.contactRef(), command.now()));
  }

  @EventSourcingHandler
  void on(MemberEvent event) {
    restore(MemberState.fold(state, event));
  }

  @EventSourcingHandler
  void restore(MemberState snapshot) {
    stream = Streams.member(snapshot.memberId());
    state = snapshot;
  }

  private MemberState state() {
    return requireNonNull(state);
  }
}
