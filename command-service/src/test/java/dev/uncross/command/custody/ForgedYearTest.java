package dev.uncross.command.custody;

import static java.util.function.Predicate.not;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.MemoryVenue;
import dev.uncross.command.oversight.Forger;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.testing.clumsy.ClumsyYear;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Forges the money events of a clumsy year, one at a time. {@code -Dseed=} gives another year, and
 * {@code -Ddays=} a longer one.
 */
@Tag("slow")
class ForgedYearTest {
  private static final Pattern MONEY =
      Pattern.compile(
          "(Line|Suspense|Statement|Pay|Cash|Deposit|Dividend|Certificates|Transfer)\\w* .*(amount|opening|closing|gross|tax|cash|accountId|dropped|repeated)");

  /**
   * What the operator or the bank could just as well have done: another refund, a deposit or a line
   * left waiting, a last file made by hand, a download from another hour.
   */
  private static final Pattern ANOTHER_TRUE_HISTORY =
      Pattern.compile(
          "CashCorrected (amount|dropped) .*CASH_CORRECTION.*|CashCorrected dropped .*DEPOSIT_REVERSED.*|SuspenseResolved dropped .*(VENUE|TAX|DIVIDEND|RETURNED|DUPLICATE.*reasonRef\":\").*|PayoutFileCreated dropped .*|StatementImported (opening|closing|dropped) .*");

  @Test
  void noAmountOrAccountCanBeChangedAndNoMovementDroppedOrRepeated() throws IOException {
    long seed = Long.getLong("seed", 0);
    var office = new MemoryOffice();
    new ClumsyYear(office, seed).run(Integer.getInteger("days", 25));
    JournalReader reader = office.market().venue().bean(JournalReader.class);
    List<StoredEvent> journal = reader.read(0, reader.head(), Selection.EVERYTHING, 0).events();
    var forger = new Forger(journal, MemoryVenue.KEYS.signer());
    Pattern free = Forger.free();
    List<Forger.Forgery> forgeries =
        forger.forgeries(new Random(seed)).stream()
            .filter(
                each ->
                    MONEY.matcher(each.name()).matches() && !free.matcher(each.name()).matches())
            .toList();

    assertThat(
            forger.isFound(
                new Forger.Forgery("nothing", 0, events -> events), MemoryVenue.KEYS.trusted()))
        .isFalse();
    assertThat(forgeries).hasSizeGreaterThan(500);
    assertThat(
            forgeries.stream()
                .filter(each -> !forger.isFound(each, MemoryVenue.KEYS.trusted()))
                .map(each -> each.name() + " " + journal.get(each.index()).payload())
                .filter(not(ANOTHER_TRUE_HISTORY.asMatchPredicate())))
        .isEmpty();
  }
}
