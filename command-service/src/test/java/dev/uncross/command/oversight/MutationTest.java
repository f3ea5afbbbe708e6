package dev.uncross.command.oversight;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.MemoryVenue;
import dev.uncross.format.EventCodec;
import dev.uncross.format.StoredEvent;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Forges every field of every type of event, and drops, repeats and moves each. {@code -Dseed=}
 * moves them elsewhere.
 */
class MutationTest {
  private static final List<StoredEvent> JOURNAL = RichJournal.events();
  private static final Forger FORGER = new Forger(JOURNAL, MemoryVenue.KEYS.signer());
  private static final Set<String> KEYS = MemoryVenue.KEYS.trusted();

  @Test
  void theJournalIsSoundAndHasEveryTypeThatIsStillWritten() {
    assertThat(FORGER.isFound(new Forger.Forgery("nothing", 0, events -> events), KEYS)).isFalse();
    assertThat(
            EventCodec.classes().keySet().stream()
                .filter(type -> JOURNAL.stream().noneMatch(event -> event.type().equals(type))))
        .containsExactly("DepositReversed");
  }

  @Test
  void everyForgeryIsFoundOrIsOfSomethingThatTheManualCallsFree() throws IOException {
    var random = new Random(Long.getLong("seed", 13));
    List<Forger.Forgery> forgeries = FORGER.forgeries(random);

    Pattern free = Forger.free();
    List<String> passed =
        forgeries.stream()
            .filter(forgery -> !free.matcher(forgery.name()).matches())
            .filter(forgery -> !FORGER.isFound(forgery, KEYS))
            .map(forgery -> forgery.name() + " at " + (forgery.index() + 1))
            .toList();
    assertThat(passed).isEmpty();
  }

  @Test
  void theManualDescribesEveryType() throws IOException {
    assertThat(Forger.manual())
        .contains(EventCodec.classes().keySet().stream().map(type -> "`" + type + "`").toList());
  }
}
