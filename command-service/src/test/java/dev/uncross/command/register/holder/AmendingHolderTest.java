package dev.uncross.command.register.holder;

import static dev.uncross.command.Given.ANN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.command.MemoryMarket;
import dev.uncross.command.register.holder.AmendingHolder.AddressAmendment;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.personal.PersonalData;
import org.junit.jupiter.api.Test;

class AmendingHolderTest {
  private final MemoryMarket market = MemoryMarket.create().open("ann", ANN, 10);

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

  private void amend(String name, AddressAmendment address, Language language) {
    market
        .venue()
        .run(
            AmendingHolder.class,
            new AmendingHolder.Request(
                market.id(), "ann", new AmendingHolder.HolderAmendment(name, address, language)));
  }
}
