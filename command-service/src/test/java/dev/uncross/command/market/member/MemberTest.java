package dev.uncross.command.market.member;

import dev.uncross.command.Given;
import dev.uncross.command.market.member.MemberCommand.AdmitMember;
import dev.uncross.command.market.member.MemberCommand.TerminateMember;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.shared.member.MemberEvent.MemberAdmitted;
import dev.uncross.shared.member.MemberEvent.MemberTerminated;
import org.axonframework.test.aggregate.AggregateTestFixture;
import org.junit.jupiter.api.Test;

class MemberTest {
  private static final MemberAdmitted ADMITTED =
      new MemberAdmitted("b", "Broker", null, Given.MONDAY);
  private static final MemberTerminated TERMINATED = new MemberTerminated("b", "c", Given.MONDAY);

  private final AggregateTestFixture<Member> member = new AggregateTestFixture<>(Member.class);

  @Test
  void aMemberIsAdmittedOnce() {
    var admit = new AdmitMember("b", "Broker", null, Given.MONDAY);
    member.givenNoPriorActivity().when(admit).expectEvents(ADMITTED);
    member.given(ADMITTED).when(admit).expectException(Given.refusal(Code.ALREADY_EXISTS));
  }

  @Test
  void aMemberIsTerminatedOnce() {
    var terminate = new TerminateMember(new MemberTerminated("b", "c", Given.MONDAY));
    member.given(ADMITTED).when(terminate).expectEvents(TERMINATED);
    member
        .given(ADMITTED, TERMINATED)
        .when(terminate)
        .expectException(Given.refusal(Code.MEMBER_TERMINATED));
  }
}
