package dev.uncross.command.custody;

import static dev.uncross.command.Given.ANN;
import static dev.uncross.command.Given.BOB;
import static dev.uncross.testing.Camt.credit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.MemoryMarket;
import org.junit.jupiter.api.AfterEach;

/**
 * Ann has 10 certificates and Bob none. Whatever a test does, the verifier and the ledger agree
 * with it.
 */
public abstract class CustodyTest {
  protected final MemoryMarket market =
      MemoryMarket.create().open("ann", ANN, 10).open("bob", BOB, 0);

  /** The bank shows 2,000.00 from Ann and 1,000.00 from Bob. */
  protected void fund() {
    market.bankBooks(credit("2000.00", ANN, "in"), credit("1000.00", BOB, "in"));
  }

  @AfterEach
  void theBooksAreInOrder() {
    assertThat(market.complaints()).isEmpty();
  }
}
