package dev.uncross.command.register.transfer;

import static dev.uncross.command.Given.ANN;
import static dev.uncross.command.Given.STRANGER;
import static dev.uncross.command.MemoryMarket.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.command.MemoryMarket;
import dev.uncross.command.custody.CustodyTest;
import dev.uncross.command.register.holder.ClosingAccount;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.shared.account.TransferGround;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.money.Money;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Ann has died, with 10 certificates and 2,000.00. */
class EstateTest extends CustodyTest {
  private static final Caller BROKER =
      new Caller(Role.MEMBER, "desk", MemoryMarket.MEMBER, null, null);
  private final ClosingAccount.Request closing = new ClosingAccount.Request(market.id(), "ann");

  @BeforeEach
  void fundTheAccounts() {
    fund();
    market.open("cas", STRANGER, 0);
  }

  @Test
  void itIsDividedEmptiedAndClosedWithoutBeingThawed() {
    market.freeze("ann");

    market.bequeath("ann", "bob", 10, "500.00");
    market.transfer(
        new Transferring.NewTransfer(
            "ann", "cas", null, TransferGround.INHERITANCE, Money.parse("1450.00"), null, null));
    assertThat(market.venue().warnings()).isEmpty();
    assertThat(refusal(() -> market.venue().run(BROKER, ClosingAccount.class, closing)))
        .isEqualTo(Code.ACCOUNT_FROZEN);
    market.venue().run(ClosingAccount.class, closing);

    assertThat(market.balances("ann", "bob", "cas")).isEqualTo("0.00 1500.00 1450.00");
    assertThat(market.account("ann").frozenAt()).isNotNull();
    market.withdraw("cas", "1450.00");
    assertThat(market.held()).isEmpty();
    market.unfreeze("ann");
  }

  @Test
  void itDoesNotCloseOverAPaymentThatTheFreezeHolds() {
    market.withdraw("ann", "1999.00");
    market.freeze("ann");
    market.bequeath("ann", "bob", 10, "1.00");

    assertThatThrownBy(() -> market.venue().run(ClosingAccount.class, closing))
        .hasMessageContaining("The freeze holds a payment");
  }

  @Test
  void onlyFreeCashThatTheBankHasShownMoves() {
    market.deposit("ann", "5000.00", ANN);
    assertThatThrownBy(() -> market.bequeath("ann", "bob", 0, "2000.01"))
        .hasMessageContaining("has not shown 5000.00");
    market.order("bob", Side.BUY, 10, "90.00");
    assertThat(refusal(() -> market.bequeath("bob", "ann", 0, "100.00")))
        .isEqualTo(Code.INSUFFICIENT_FUNDS);

    market.bequeath("ann", "bob", 0, "2000.00");
  }

  @Test
  void aFeeThatIsNotWaivedAndLeavesADebtWarns() {
    market.transfer(
        new Transferring.NewTransfer(
            "ann", "bob", null, TransferGround.OTHER, Money.parse("2000.00"), null, null));

    assertThat(market.venue().warnings()).containsExactly("Account ann then owes 50.00.");
    assertThatThrownBy(
            () ->
                new Transferring.NewTransfer(
                    "ann", "bob", 1L, TransferGround.OTHER, null, true, null))
        .hasMessageContaining("needs a reason");
  }

  @Test
  void aReversalTakesTheCashBackAsACorrectionDoesAlsoIntoTheClosedAccount() {
    long invoice = market.bequeath("ann", "cas", 10, "2000.00");
    market.venue().run(ClosingAccount.class, closing);
    market.withdraw("cas", "300.00");
    market.makeFile();
    market.withdraw("cas", "1000.00");
    market.order("cas", Side.SELL, 10, "10.00");

    market.reverseTransfer(invoice);

    assertThat(market.statuses() + " " + market.balances("ann", "cas"))
        .isEqualTo("FILED CANCELLED 2000.00 -300.00");
    assertThat(market.account("cas").order()).isNull();
  }
}
