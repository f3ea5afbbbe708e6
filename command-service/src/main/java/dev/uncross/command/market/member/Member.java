package dev.uncross.command.market.member;

import static org.axonframework.modelling.command.AggregateLifecycle.apply;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.market.member.MemberCommand.AdmitMember;
import dev.uncross.command.market.member.MemberCommand.TerminateMember;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.member.MemberEvent;
import dev.uncross.shared.member.MemberEvent.MemberAdmitted;
import dev.uncross.shared.member.MemberEvent.MemberTerminated;
import java.util.List;
import org.axonframework.commandhandling.CommandHandler;
import org.axonframework.eventsourcing.EventSourcingHandler;
import org.axonframework.modelling.command.AggregateCreationPolicy;
import org.axonframework.modelling.command.AggregateIdentifier;
import org.axonframework.modelling.command.CreationPolicy;
import org.jspecify.annotations.Nullable;

/** A broker admitted to the venue. */
public class Member {
  @AggregateIdentifier @Nullable String stream;
  private boolean terminated;

  /** Refuses unless the member exists and has not been terminated. */
  public static void requireActive(Transaction transaction, String memberId) {
    List<Event> events = transaction.events(Streams.member(memberId));
    if (events.isEmpty()) {
      throw Refusal.notFound("Member " + memberId);
    } else if (events.stream().anyMatch(MemberTerminated.class::isInstance)) {
      throw terminated(memberId);
    }
  }

  public static Refusal terminated(String memberId) {
    return new Refusal(
        Code.MEMBER_TERMINATED, "Member " + memberId + " has been terminated.", "1.7");
  }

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
    if (terminated) {
      throw terminated(command.memberId());
    }
    apply(new MemberTerminated(command.memberId(), command.ruleChangeId(), command.now()));
  }

  @EventSourcingHandler
  void on(MemberEvent event) {
    stream = event.stream();
    terminated = event instanceof MemberTerminated;
  }
}
