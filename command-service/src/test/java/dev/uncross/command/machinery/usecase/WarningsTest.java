package dev.uncross.command.machinery.usecase;

import static dev.uncross.command.Given.ANN;
import static dev.uncross.command.Given.BOB;
import static dev.uncross.command.Given.STRANGER;
import static dev.uncross.testing.Camt.credit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.Given;
import dev.uncross.command.MemoryMarket;
import dev.uncross.command.MemoryVenue;
import dev.uncross.command.account.state.NewOrder;
import dev.uncross.command.custody.deposit.Depositing;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.market.control.SettingMidPrice;
import dev.uncross.command.oversight.approval.Approving;
import dev.uncross.command.register.holder.ChangingIban;
import dev.uncross.command.register.holder.OpeningAccount;
import dev.uncross.command.trading.order.ImportingOrders;
import dev.uncross.command.trading.order.OrderFile;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.shared.approval.ApprovalEvent.WriteProposed;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Money;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WarningsTest {
  private static final Caller BROKER =
      new Caller(Role.MEMBER, "desk", MemoryMarket.MEMBER, null, null);

  private final MemoryMarket market = MemoryMarket.create().open("ann", ANN, 100);
  private final MemoryVenue venue = market.venue();

  @Test
  void anHonestWriteHasNone() {
    assertThat(venue.run(OpeningAccount.class, account("bob", BOB)).has("warnings")).isFalse();
  }

  @Test
  void theDryRunTheProposalAndTheApprovalAllWarn() {
    market.open("bob", BOB, 0);
    var change =
        new ChangingIban.Request(market.id(), "bob", new ChangingIban.NewIban(ANN, "Asked for"));
    String expected = "The contra IBAN of account bob is also that of account ann.";

    assertThat(MemoryVenue.warningsIn(venue.dryRun(ChangingIban.class, change)))
        .containsExactly(expected);
    String proposal = venue.propose(ChangingIban.class, change);
    assertThat(venue.warnings()).containsExactly(expected);
    assertThat(
            venue
                .bean(PersonalData.class)
                .find(venue.events(WriteProposed.class).get(0).dryRunRef())
                .orElseThrow())
        .contains(expected);
    approve(proposal);
    assertThat(venue.warnings()).containsExactly(expected);
  }

  @Test
  void onlyTheOperatorLearnsThatAnIbanIsAnotherHolders() {
    venue.run(BROKER, OpeningAccount.class, account("bob", ANN));
    assertThat(venue.warnings()).isEmpty();
    venue.run(BROKER, OpeningAccount.class, account("cas", Given.BANK.custodian()));
    assertThat(venue.warnings())
        .singleElement()
        .asString()
        .contains("cas is a custodian's bank account");
  }

  @Test
  void anIbanThatADepositFixesIsLookedAtToo() {
    market.open("bob", null, 0).open("cas", null, 0);
    market.deposit("bob", "1.00", Given.BANK.custodian());
    assertThat(venue.warnings()).singleElement().asString().contains("custodian's");
    market.bankBooks(credit("60.00", ANN, market.reference("cas")).replace("Päyer", "Holder cas"));
    assertThat(venue.warnings())
        .containsExactly("The contra IBAN of account cas is also that of account ann.");
  }

  @Test
  void anIbanThatAnotherHolderHasGivenUpIsNobodys() {
    market.setIban("ann", STRANGER);
    market.open("bob", ANN, 0);
    assertThat(venue.warnings()).isEmpty();
  }

  @Test
  void aProposalLikeOneThatWaitsOrWasCarriedOutMeanwhile() {
    String first = venue.propose(Depositing.class, deposit("50.00"));
    venue.propose(Depositing.class, deposit("60.00"));
    assertThat(venue.warnings()).isEmpty();

    assertThat(MemoryVenue.warningsIn(venue.dryRun(Depositing.class, deposit("50.00"))))
        .singleElement()
        .asString()
        .contains(first, "still waits");
    String second = venue.propose(Depositing.class, deposit("50.00"));
    approve(first);
    assertThat(venue.warnings()).singleElement().asString().contains(second, "still waits");
    approve(second);
    assertThat(venue.warnings()).first().asString().contains(first, "has been carried out");

    venue.moveTo(Given.WEDNESDAY);
    venue.propose(Depositing.class, deposit("60.00"));
    assertThat(venue.warnings()).as("its twin has lapsed").isEmpty();
  }

  @Test
  void aFileOfOrdersWithAFarLimitAndOneThatWasSentBefore() {
    venue.run(
        SettingMidPrice.class,
        new SettingMidPrice.Request(
            market.id(), new SettingMidPrice.MidPrice(new BigDecimal("50.00"))));

    String orderId =
        venue.run(ImportingOrders.class, orders("5.00")).at("/results/0/orderId").asString();
    assertThat(venue.warnings())
        .containsExactly("Row 2: the limit 5.00 of account ann is far from the price, 50.00.");
    market.cancel("ann", orderId);
    venue.run(ImportingOrders.class, orders("55.00"));
    assertThat(venue.warnings()).isEmpty();
    venue.run(BROKER, ImportingOrders.class, orders("55"));
    assertThat(venue.warnings()).as("a member hears only of its own files").isEmpty();
    venue.run(BROKER, ImportingOrders.class, orders("55.0"));
    assertThat(venue.warnings())
        .containsExactly("A file with the same orders was sent before, on 2027-01-04.");
  }

  @Test
  void ofVeryManyTheRestAreCounted() {
    List<String> warnings =
        venue
            .bean(Journal.class)
            .read(
                transaction -> {
                  IntStream.range(0, 150).forEach(i -> Warnings.add(transaction, "Slip " + i));
                  return Warnings.of(transaction);
                });

    assertThat(warnings).hasSize(100).endsWith("Slip 98", "And 51 more warnings.");
  }

  private void approve(String approvalId) {
    venue.run(MemoryVenue.SECOND_OPERATOR, Approving.class, new Approving.Request(approvalId));
  }

  private OpeningAccount.Request account(String accountId, String iban) {
    return new OpeningAccount.Request(
        market.id(),
        new OpeningAccount.NewAccount(
            accountId, MemoryMarket.MEMBER, "Holder", iban, null, null, null, null));
  }

  private Depositing.Request deposit(String amount) {
    return new Depositing.Request(
        market.id(), "ann", new Depositing.NewDeposit(Money.parse(amount), ANN));
  }

  private ImportingOrders.Request orders(String limit) {
    var row =
        new OrderFile.OrderRow(2, "ann", new NewOrder(null, Side.SELL, 10, new BigDecimal(limit)));
    return new ImportingOrders.Request(
        market.id(), new OrderFile.Content(List.of(row), List.of(), null));
  }
}
