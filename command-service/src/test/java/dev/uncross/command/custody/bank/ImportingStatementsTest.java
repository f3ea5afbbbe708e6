package dev.uncross.command.custody.bank;

import static dev.uncross.command.Given.ANN;
import static dev.uncross.command.Given.BANK;
import static dev.uncross.command.Given.BOB;
import static dev.uncross.command.Given.STRANGER;
import static dev.uncross.testing.Camt.credit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.MemoryMarket;
import dev.uncross.shared.account.AccountEvent.DepositConfirmed;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.testing.Camt;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ImportingStatementsTest {
  private final MemoryMarket market =
      MemoryMarket.create().open("ann", ANN, 10).open("bob", BOB, 0);

  @Test
  void aCreditGoesByReferenceThenByIbanAndOtherwiseWaits() {
    String twins = "NL31TEST0000000006";
    String fresh = "NL04TEST0000000007";
    market.open("twin1", twins, 0).open("twin2", twins, 0).open("new", null, 0);
    String typedReference =
        "for " + market.reference("twin2").toLowerCase(Locale.ROOT).replaceAll("(....)", "$1 ");
    String file =
        BANK.of(
            "0",
            "127.00",
            credit("1.00", ANN, "no reference"),
            credit("2", twins, typedReference),
            credit("4.00", twins, "which twin?"),
            credit("8.00", STRANGER, "unknown"),
            credit("16.00", BOB, market.reference("ann")),
            credit("32.00", fresh, market.reference("new")),
            credit("64.00", fresh, "from the IBAN just fixed"));

    assertThat(counts(file)).isEqualTo("4 3 0");
    assertThat(market.balances("ann", "bob", "twin1", "twin2", "new"))
        .isEqualTo("1.00 0.00 0.00 2.00 96.00");
    assertThat(market.suspense())
        .containsExactly("4.00 AMBIGUOUS null", "8.00 UNKNOWN_PAYER null", "16.00 WRONG_IBAN ann");
    assertThat(counts(file)).isEqualTo("0 0 7");
  }

  @Test
  void identicalPaymentsAreTwoAndOverlappingFilesCreditOnce() {
    String ten =
        Camt.entry("10.00", "<AcctSvcrRef>same</AcctSvcrRef>", Camt.details("", ANN, "monthly"));
    String other = credit("1.00", BOB, "other");

    assertThat(counts(BANK.of("0", "20.00", ten, ten))).isEqualTo("2 0 0");
    assertThat(counts(BANK.of("10.00", "21.00", ten, other)))
        .as("overlaps the end")
        .isEqualTo("1 0 1");
    assertThat(counts(BANK.of("21.00", "31.00", ten)))
        .as("carries on, the same day")
        .isEqualTo("1 0 0");
    assertThat(counts(BANK.of("0", "31.00", other, ten, ten, ten)))
        .as("the whole day, reordered")
        .isEqualTo("0 0 4");
    assertThat(counts(Camt.file(BANK.statement("2027-01-05", "31.00", "41.00", ten))))
        .as("the next day")
        .isEqualTo("1 0 0");
    assertThat(market.balances("ann")).isEqualTo("40.00");
  }

  @Test
  void aDayThatNetsToZeroIsNotTakenToFollowAPartOfItself() {
    String payment = credit("100.00", ANN, "once");
    market.importStatement(BANK.of("0", "100.00", payment));
    market.importStatement(
        BANK.of("0", "0", credit("50.00", BOB, "earlier"), payment, Camt.entry("-150.00", "", "")));

    assertThat(market.balances("ann")).isEqualTo("100.00");
  }

  @Test
  void aLineWithoutAnIbanConfirmsTheDepositThatTheOperatorSaysItIs() {
    market.deposit("ann", "10.00", ANN);
    market.importStatement(BANK.of("0", "10.00", Camt.entry("10.00", "", "")));
    market.assign(market.waitingLine(0), Resolution.ACCOUNT, "ann");

    assertThat(market.balances("ann")).isEqualTo("10.00");
    assertThat(market.venue().events(DepositConfirmed.class)).hasSize(1);
  }

  private String counts(String file) {
    JsonNode result = market.importStatement(file);
    return result.get("credited") + " " + result.get("suspended") + " " + result.get("duplicates");
  }
}
