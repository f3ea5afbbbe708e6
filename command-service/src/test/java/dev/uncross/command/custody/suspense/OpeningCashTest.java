package dev.uncross.command.custody.suspense;

import static dev.uncross.command.MemoryMarket.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.command.Given;
import dev.uncross.command.MemoryMarket;
import dev.uncross.command.register.importing.ImportingRegister;
import dev.uncross.command.register.importing.RegisterFile;
import dev.uncross.command.register.importing.RegisterRow;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.shared.bank.HoldReason;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.money.Money;
import dev.uncross.testing.Camt;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A register that comes with cash, and the bank's line that brings the money. */
class OpeningCashTest {
  private final MemoryMarket market = MemoryMarket.create();

  @BeforeEach
  void moveIn() {
    List<RegisterRow> rows =
        List.of(
            row("ann", "NL62TEST0000001000", "100.00"),
            row("bob", null, "250.50"),
            row("cas", null, null));
    market
        .venue()
        .run(
            ImportingRegister.class,
            new ImportingRegister.Request(
                market.id(),
                MemoryMarket.MEMBER,
                new RegisterFile.Content(rows, "UTF-8", List.of(), null, null)));
  }

  @AfterEach
  void theBooksAddUp() {
    assertThat(market.complaints()).isEmpty();
  }

  @Test
  void itCannotLeaveUntilOneLineHasConfirmedItAll() {
    market.bankBooks(Camt.credit("350.50", "", "from the old bank"));
    String payment = market.withdraw("ann", "100.00");
    assertThat(market.held()).containsKey(payment);

    assertThat(confirm(null).get("deposits").asInt()).isEqualTo(2);

    assertThat(market.held()).isEmpty();
    assertThat(market.waiting()).isEmpty();
    assertThat(market.balances("bob")).isEqualTo("250.50");
  }

  @Test
  void whatAFirstBalanceHasBeyondItStaysInSuspense() {
    market.importStatement(Given.BANK.of("400.00", "400.00"));

    confirm(null);

    assertThat(market.waiting()).extracting(BankLine::amount).containsExactly(Money.parse("49.50"));
    assertThat(refusal(() -> confirm(null))).isEqualTo(Code.WRONG_PHASE);
  }

  @Test
  void aLineThatFallsShortTakesAReason() {
    market.bankBooks(Camt.credit("100.00", "", "first"), Camt.credit("250.50", "", "second"));
    assertThatThrownBy(() -> confirm(null)).hasMessageContaining("350.50");

    assertThat(confirm("It came in two transfers").get("stillAwaited").asString())
        .isEqualTo("250.50");
    assertThat(confirm(null).get("stillAwaited").asString()).isEqualTo("0.00");
  }

  @Test
  void whatAnInstalmentLeavesGoesWithTheNext() {
    market.bankBooks(Camt.credit("175.25", "", "first"));
    confirm("The first of two");
    market.bankBooks(Camt.credit("175.25", "", "second"));
    assertThat(confirm(1, "The second").get("stillAwaited").asString()).isEqualTo("0.00");
    assertThat(market.waiting()).isEmpty();
    assertThat(market.balances("bob")).isEqualTo("250.50");
  }

  @Test
  void instalmentsOfOnePayerAreTakenTogetherAndNobodyElsesMoney() {
    String payer = "NL91ABNA0417164300";
    market.bankBooks(
        Camt.credit("60.00", payer, "first"),
        Camt.credit("500.00", "", "other"),
        Camt.credit("300.00", payer, "second"));
    assertThat(confirm("It came in two").get("deposits").asInt()).isEqualTo(2);
    assertThat(market.waiting())
        .extracting(BankLine::amount)
        .containsExactly(Money.parse("500.00"), Money.parse("9.50"));
  }

  @Test
  void itCannotLeaveBeforeTheFirstStatementEither() {
    String payment = market.withdraw("ann", "100.00");
    assertThat(market.held()).containsEntry(payment, HoldReason.UNCONFIRMED_DEPOSIT);
    market.bankBooks(Camt.credit("350.50", "", "from the old bank"));
    confirm(null);
    assertThat(market.held()).isEmpty();
  }

  @Test
  void itsLineIsNotGivenAwayWithoutAWarning() {
    market.bankBooks(Camt.credit("350.50", "NL91ABNA0417164300", "from the old bank"));
    assertThat(
            market
                .venue()
                .run(
                    ReturningLine.class,
                    new ReturningLine.Request(market.id(), market.waitingLine(0)))
                .toString())
        .contains("exactly the opening cash");
  }

  @Test
  void theWrongLineIsUndoneInOneAct() {
    market.bankBooks(Camt.credit("400.00", "", "something else"));
    String line = market.waitingLine(0);
    confirm(null);

    market.reopen(line);

    assertThat(market.waiting()).extracting(BankLine::lineId).containsExactly(line);
    assertThat(market.<Long>look(book -> book.awaitedDeposits().count())).isEqualTo(2);
    assertThat(market.balances("ann")).isEqualTo("100.00");
  }

  @Test
  void aHoldersOwnCreditOfTheSameAmountIsNewMoney() {
    market.bankBooks(Camt.credit("100.00", "NL62TEST0000001000", "more"));

    assertThat(market.balances("ann")).isEqualTo("200.00");
  }

  private JsonNode confirm(String reason) {
    return confirm(0, reason);
  }

  private JsonNode confirm(int line, String reason) {
    return market
        .venue()
        .run(
            ConfirmingOpeningCash.class,
            new ConfirmingOpeningCash.Request(
                market.id(),
                market.waitingLine(line),
                new ConfirmingOpeningCash.OpeningCash(reason)));
  }

  private static RegisterRow row(String id, String iban, String cash) {
    return new RegisterRow(
        2,
        id,
        new Holder(id, null, Language.en),
        iban,
        1,
        null,
        cash == null ? null : Money.parse(cash),
        null);
  }
}
