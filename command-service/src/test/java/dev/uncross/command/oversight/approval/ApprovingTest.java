package dev.uncross.command.oversight.approval;

import static dev.uncross.command.Given.ANN;
import static dev.uncross.command.MemoryMarket.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.command.MemoryMarket;
import dev.uncross.command.MemoryVenue;
import dev.uncross.command.custody.CustodyTest;
import dev.uncross.command.custody.deposit.Depositing;
import dev.uncross.command.custody.payment.FilingPayments;
import dev.uncross.command.market.rulechange.ChangingRules;
import dev.uncross.format.Json;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.shared.approval.ApprovalEvent;
import dev.uncross.shared.approval.Intent;
import dev.uncross.shared.money.Money;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ApprovingTest extends CustodyTest {
  private final MemoryVenue venue = market.venue();

  @Test
  void aProposalDoesNothingUntilAnotherOperatorApprovesItAndThenActsOnce() {
    String id = proposeDeposit();
    String another = proposeDeposit();

    assertThat(market.balances("ann")).isEqualTo("0.00");
    assertThat(refusal(() -> venue.run(Approving.class, new Approving.Request(id))))
        .isEqualTo(Code.OWN_PROPOSAL);
    approve(id);
    assertThat(refusal(() -> approve(id))).isEqualTo(Code.WRONG_PHASE);
    assertThat(approve(another).get("cash").asString())
        .as("what it moves is still the same")
        .isEqualTo("20.00");
  }

  @Test
  void aProposalIsRefusedOnceItWouldMoveSomethingElse() {
    fund();
    String first = market.withdraw("ann", "10.00");
    String file = venue.propose(FilingPayments.class, new FilingPayments.Request(market.id()));
    market.cancelPayment(first);
    assertThat(refusal(() -> approve(file))).as("decided again").isEqualTo(Code.WRONG_PHASE);

    market.withdraw("bob", "10.00");
    assertThat(refusal(() -> approve(file)))
        .as("the same total for another payee")
        .isEqualTo(Code.FIGURES_CHANGED);
    assertThat(market.statuses()).isEqualTo("CANCELLED WAITING");
  }

  @ParameterizedTest
  @CsvSource({
    "2027-01-04T09:00:00Z, 2027-01-05T09:00:00Z",
    "2027-01-08T15:00:00Z, 2027-01-11T15:00:00Z",
    "2027-01-09T12:00:00Z, 2027-01-11T23:00:00Z"
  })
  void aProposalLapsesAfterAWorkingDay(Instant proposed, Instant lapses) {
    venue.moveTo(proposed);
    String inTime = proposeDeposit();
    String late = proposeDeposit();

    venue.moveTo(lapses.minusMillis(1));
    approve(inTime);
    venue.moveTo(lapses);
    assertThatThrownBy(() -> approve(late)).hasMessageContaining("lapsed");
  }

  @Test
  void aRejectedProposalCannotBeApproved() {
    String id = proposeDeposit();
    venue.run(Rejecting.class, new Rejecting.Request(id, "Mistyped"));

    assertThatThrownBy(() -> approve(id)).hasMessageContaining("rejected already");
  }

  @Test
  void theJournalShowsWhatWasProposedAndThatItLapsed() {
    String id = proposeDeposit();
    venue.bean(LapsingProposals.class).catchUp();
    assertThat(venue.events(ApprovalEvent.ProposalLapsed.class)).isEmpty();

    venue.moveTo(venue.now().plus(Duration.ofDays(1)));
    IntStream.range(0, 2).forEach(i -> venue.bean(LapsingProposals.class).catchUp());

    assertThat(venue.events(ApprovalEvent.WriteProposed.class).get(0).intent().parts())
        .containsExactly(new Intent.Part("CashDeposited", 1, Money.parse("10.00"), 0));
    assertThat(venue.events(ApprovalEvent.ProposalLapsed.class)).hasSize(1);
    assertThatThrownBy(() -> approve(id)).hasMessageContaining("lapsed");
  }

  @Test
  void aNodeWithoutTheSettingHonoursWhatAnotherHasRecorded() {
    venue.requireApprovals(true);

    assertThat(refusal(() -> market.deposit("ann", "10.00", ANN))).isEqualTo(Code.UNAVAILABLE);
    approve(proposeDeposit());
    assertThat(market.balances("ann")).isEqualTo("10.00");
  }

  @Test
  void twoDifferentRuleChangesAreNoTwins() {
    for (String fee : List.of("4.00", "6.00")) {
      venue.propose(
          ChangingRules.class,
          new ChangingRules.Request(
              market.id(),
              new ChangingRules.NewRuleChange(
                  null, Json.API.valueToTree(Map.of("standardFee", fee)), null, MemoryMarket.WHY)));
    }
    assertThat(venue.warnings()).isEmpty();
  }

  private String proposeDeposit() {
    return venue.propose(
        Depositing.class,
        new Depositing.Request(
            market.id(), "ann", new Depositing.NewDeposit(Money.parse("10.00"), ANN)));
  }

  private JsonNode approve(String approvalId) {
    return venue.run(
        MemoryVenue.SECOND_OPERATOR, Approving.class, new Approving.Request(approvalId));
  }
}
