package dev.uncross.command.market.rulechange;

import static dev.uncross.command.Given.ANN;
import static dev.uncross.command.MemoryMarket.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.MemoryMarket;
import dev.uncross.command.MemoryVenue;
import dev.uncross.command.market.control.TerminatingMember;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.calendar.Amsterdam;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RuleChangesTest {
  private static final LocalDate MARCH = LocalDate.of(2027, 3, 1);
  private static final LocalDate APRIL = LocalDate.of(2027, 4, 1);

  private final MemoryMarket market = MemoryMarket.create().open("ann", ANN, 10);
  private final MemoryVenue venue = market.venue();

  @AfterEach
  void theVerifierAgrees() {
    assertThat(market.complaints()).isEmpty();
  }

  @Test
  void aMistypedFeeWarnsAndOnceWithdrawnDoesNotOverwriteItsCorrection() {
    String typo = market.changeRules(Map.of("executionFeeRate", "0.3"), MARCH);
    assertThat(venue.warnings())
        .containsExactly("executionFeeRate would be 30%, which is far from today's 0.3%.");

    market.changeRules(Map.of("executionFeeRate", "0.004"), null);
    assertThat(venue.warnings())
        .singleElement()
        .asString()
        .contains(typo, "will then overwrite this change");

    market.withdrawRuleChange(typo);
    venue.moveTo(Amsterdam.startOf(APRIL));
    assertThat(market.state().rules().executionFeeRate()).isEqualTo("0.004");
  }

  @Test
  void onlyAChangeThatIsStillToComeCanBeWithdrawn() {
    String twice = market.changeRules(Map.of("standardFee", "6.00"), MARCH);
    String late = market.changeRules(Map.of("transferFee", "40.00"), MARCH);
    assertThat(venue.warnings()).isEmpty();
    market.withdrawRuleChange(twice);

    assertThat(refusal(() -> market.withdrawRuleChange(twice))).isEqualTo(Code.WRONG_PHASE);
    assertThat(refusal(() -> market.withdrawRuleChange("none"))).isEqualTo(Code.NOT_FOUND);
    venue.skipTo(Amsterdam.startOf(MARCH));
    venue.moveTo(venue.now());
    assertThat(refusal(() -> market.withdrawRuleChange(late))).isEqualTo(Code.WRONG_PHASE);
  }

  @Test
  void nobodyLosesTheirMembershipOverAWithdrawnChange() {
    String change = market.changeRules(Map.of("standardFee", "6.00"), MARCH);
    market.withdrawRuleChange(change);

    assertThat(
            refusal(
                () ->
                    venue.run(
                        Objecting.class,
                        new Objecting.Request(
                            MemoryMarket.MEMBER, new Objecting.Objection(change)))))
        .isEqualTo(Code.WRONG_PHASE);
  }

  @Test
  void aListOfHolidaysThatDropsAnAnnouncedOneOrComesTooLateForItsOwn() {
    market.changeRules(Map.of("addedHolidays", List.of("2027-03-10", "2027-12-24")), MARCH);
    assertThat(venue.warnings()).isEmpty();

    market.changeRules(Map.of("addedHolidays", List.of("2027-03-17", "2027-12-31")), APRIL);
    assertThat(venue.warnings())
        .satisfiesExactly(
            first -> assertThat(first).contains("drops 2027-12-24"),
            second -> assertThat(second).contains("names 2027-03-17", "only on 2027-04-01"),
            third -> assertThat(third).contains("sets addedHolidays too"));
  }

  @Test
  void theOperatorEndsAMembershipWithTheEffectsOfAnObjection() {
    market.order("ann", Side.SELL, 1, "10.00");
    var ending = new TerminatingMember.Request(MemoryMarket.MEMBER, MemoryMarket.WHY);

    venue.run(TerminatingMember.class, ending);

    assertThat(market.account("ann").order()).isNull();
    assertThat(refusal(() -> market.order("ann", Side.SELL, 1, "10.00")))
        .isEqualTo(Code.MEMBER_TERMINATED);
    assertThat(refusal(() -> venue.run(TerminatingMember.class, ending)))
        .isEqualTo(Code.MEMBER_TERMINATED);
  }
}
