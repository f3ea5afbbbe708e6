package dev.uncross.command.register.holder;

import static dev.uncross.command.Given.ANN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.command.MemoryMarket;
import dev.uncross.command.MemoryVenue;
import dev.uncross.command.register.holder.AmendingHolder.AddressAmendment;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.personal.OptionalEmails;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.personal.Topic;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AmendingHolderTest {
  private final MemoryMarket market = MemoryMarket.create().open("ann", ANN, 10);
  private final Caller holder = new Caller(Role.PARTICIPANT, "ann", null, market.id(), "ann");

  @Test
  void onlyWhatIsNamedChanges() {
    amend(null, new AddressAmendment("Street 1", "0000 AA", "Town", "NL"), Language.nl);
    amend("Ann Sample", null, null);
    amend(null, new AddressAmendment("Street 2", null, null, null), null);

    assertThat(market.venue().bean(PersonalData.class).holder(market.account("ann").holderRef()))
        .contains(
            new Holder(
                "Ann Sample", new Address("Street 2", "0000 AA", "Town", "NL"), Language.nl));
  }

  @Test
  void aFirstAddressMustBeWholeAndAChangeIsCheckedLikeAny() {
    assertThatThrownBy(() -> amend(null, new AddressAmendment("Street 2", null, null, null), null))
        .hasMessageContaining("address.postalCode is needed");
    assertThatThrownBy(() -> amend(" ", null, null)).hasMessageContaining("name must not be blank");
    assertThatThrownBy(() -> amend(null, null, null)).hasMessageContaining("at least one");
  }

  @Test
  void anAddressFromStaffCountsAtOnceAndOneFromTheHolderWaits() {
    give(MemoryVenue.OPERATOR, "old@example.org");
    give(holder, "new@example.org");
    assertThat(stored().emailAddress()).isEqualTo("old@example.org");
    assertThat(stored().unconfirmed().email().address()).isEqualTo("new@example.org");

    give(holder, "");
    assertThat(stored().email()).isNull();
    assertThat(stored().unconfirmed()).isNull();
  }

  @Test
  void replacingNameAndAddressKeepsTheEmailAndWhatWasTurnedOff() {
    run(
        MemoryVenue.OPERATOR,
        new AmendingHolder.HolderAmendment(
            null, null, null, "ann@example.org", new OptionalEmails(false, null, null, false)));
    run(
        holder,
        new AmendingHolder.HolderAmendment(
            null, null, null, null, new OptionalEmails(true, null, null, null)));
    market
        .venue()
        .run(
            ChangingHolder.class,
            new ChangingHolder.Request(
                market.id(), "ann", new ChangingHolder.NewHolder("Ann", null, null)));

    assertThat(stored().emailAddress()).isEqualTo("ann@example.org");
    assertThat(stored().unwanted()).containsExactly(Topic.news);
    assertThat(market.venue().findings()).isEmpty();
  }

  @Test
  void aHolderChangesNoNameNoAddressWhileFrozenAndMailsNoCrowd() {
    assertThatThrownBy(
            () -> run(holder, new AmendingHolder.HolderAmendment("Other", null, null, null, null)))
        .hasMessageContaining("can change the name");
    IntStream.range(0, 10).forEach(i -> give(holder, i + "@example.org"));
    assertThatThrownBy(() -> give(holder, "more@example.org"))
        .hasMessageContaining("Try again tomorrow");
    market.venue().moveTo(market.venue().now().plus(Duration.ofDays(1)));
    give(holder, "more@example.org");

    market.freeze("ann");
    assertThatThrownBy(() -> give(holder, "thief@example.org")).hasMessageContaining("frozen");
  }

  private void give(Caller caller, String email) {
    run(caller, new AmendingHolder.HolderAmendment(null, null, null, email, null));
  }

  private void run(Caller caller, AmendingHolder.HolderAmendment amendment) {
    market
        .venue()
        .run(
            caller,
            AmendingHolder.class,
            new AmendingHolder.Request(market.id(), "ann", amendment));
  }

  private Holder stored() {
    return market
        .venue()
        .bean(PersonalData.class)
        .holder(market.account("ann").holderRef())
        .orElseThrow();
  }

  private void amend(String name, AddressAmendment address, Language language) {
    market
        .venue()
        .run(
            AmendingHolder.class,
            new AmendingHolder.Request(
                market.id(),
                "ann",
                new AmendingHolder.HolderAmendment(name, address, language, null, null)));
  }
}
