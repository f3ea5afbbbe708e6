package dev.uncross.command.register.invitation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.Given;
import dev.uncross.command.MemoryMarket;
import dev.uncross.command.MemoryVenue;
import dev.uncross.command.market.control.SuspendingMember;
import dev.uncross.command.market.member.AdmittingMember;
import dev.uncross.command.market.rulechange.Objecting;
import dev.uncross.command.register.holder.MovingAccount;
import dev.uncross.command.register.holder.MovingAllAccounts;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.problem.Code;
import java.time.LocalDate;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** A code is worth no more than the say of whoever made it. */
class InvitationsTest {
  private static final Caller MEMBER =
      new Caller(Role.MEMBER, "desk", MemoryMarket.MEMBER, null, null);
  private static final Caller PERSON = new Caller(Role.PERSON, "somebody", null, null, null);

  private final MemoryMarket market = MemoryMarket.create().open("ann", Given.ANN, 10);
  private final MemoryVenue venue = market.venue();

  /** The ways in which a member loses its say over an account. */
  enum Parting {
    MOVED,
    MOVED_WITH_ALL,
    MOVED_AND_BACK,
    TERMINATED
  }

  @BeforeEach
  void admitAnotherMember() {
    venue.run(AdmittingMember.class, AdmittingMember.NewMember.named("other", "Other"));
  }

  @Test
  void aMembersCodeLinksWhileTheAccountIsWithIt() {
    assertThat(link(invite(MEMBER))).isNull();
  }

  @ParameterizedTest
  @EnumSource
  void aMembersCodeEndsWithItsSay(Parting parting) {
    String code = invite(MEMBER);

    part(parting);

    assertThat(link(code)).isEqualTo(Code.WRONG_PHASE);
  }

  @ParameterizedTest
  @EnumSource
  void theOperatorsCodeOutlastsIt(Parting parting) {
    String code = invite(MemoryVenue.OPERATOR);

    part(parting);

    assertThat(MemoryMarket.refusal(this::mailing)).isEqualTo(Code.WRONG_PHASE);
    assertThat(link(code)).isNull();
  }

  @ParameterizedTest
  @EnumSource
  void aMailingReachesAHolderWhoseCodeHasEnded(Parting parting) {
    invite(MEMBER);

    part(parting);

    assertThat(link(codeOf(mailing()))).isNull();
  }

  @Test
  void theNewMembersCodeLinks() {
    invite(MEMBER);

    part(Parting.MOVED);

    assertThat(link(invite(new Caller(Role.MEMBER, "desk", "other", null, null)))).isNull();
  }

  @Test
  void movingALinkedAccountAwayFromASuspendedMemberWarnsThatTheLinkStays() {
    link(invite(MEMBER));
    part(Parting.MOVED_AND_BACK);
    assertThat(venue.warnings()).isEmpty();

    venue.run(
        SuspendingMember.class,
        new SuspendingMember.Request(MemoryMarket.MEMBER, MemoryMarket.WHY));
    part(Parting.MOVED_WITH_ALL);

    assertThat(venue.warnings()).singleElement().asString().contains("ann stays linked");
  }

  private void part(Parting parting) {
    switch (parting) {
      case MOVED -> moveTo("other");
      case MOVED_AND_BACK -> Stream.of("other", MemoryMarket.MEMBER).forEach(this::moveTo);
      case MOVED_WITH_ALL ->
          venue.run(
              MovingAllAccounts.class,
              new MovingAllAccounts.Request(
                  market.id(),
                  MemoryMarket.MEMBER,
                  new MovingAccount.Move("other", MemoryMarket.WHY)));
      case TERMINATED ->
          venue.run(
              Objecting.class,
              new Objecting.Request(
                  MemoryMarket.MEMBER,
                  new Objecting.Objection(
                      market.changeRules(
                          Map.of("standardFee", "9.00"), LocalDate.of(2027, 6, 1)))));
    }
  }

  private void moveTo(String memberId) {
    venue.run(
        MovingAccount.class,
        new MovingAccount.Request(
            market.id(), "ann", new MovingAccount.Move(memberId, MemoryMarket.WHY)));
  }

  private String invite(Caller caller) {
    return codeOf(
        venue.run(caller, Inviting.class, new Inviting.Request(market.id(), "ann", false)));
  }

  private JsonNode mailing() {
    return venue.run(Inviting.class, new Inviting.Request(market.id(), null, false));
  }

  private String codeOf(JsonNode invited) {
    return new InvitationCodes(MemoryVenue.KEYS.signer(), invited.get("seed").asString())
        .codeFor(market.id(), "ann");
  }

  private Code link(String code) {
    return MemoryMarket.refusal(
        () -> venue.run(PERSON, Linking.class, new Linking.InvitationCode(code)));
  }
}
