package dev.uncross.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.EventType;
import dev.uncross.shared.ledger.Posting;
import dev.uncross.shared.ledger.Postings;
import dev.uncross.shared.money.Money;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a release stored must open for ever. A file under golden/ is added, and never edited. */
class GoldenEventsTest {
  private static final Path GOLDEN = Path.of("src/test/resources/golden");

  @Test
  void everyEventTypeHasAFileThatItReadsAndWritesUnchanged() throws IOException {
    for (Class<? extends Event> eventClass : EventCodec.classes().values()) {
      EventType type = EventCodec.typeOf(eventClass);
      String stored =
          Files.readString(GOLDEN.resolve(type.value() + "." + type.revision() + ".json")).strip();
      assertThat(EventCodec.encode(EventCodec.decode(type.value(), type.revision(), stored)))
          .isEqualTo(stored);
    }
  }

  @Test
  void everyFileOfAnyRevisionCanStillBeRead() throws IOException {
    try (Stream<Path> files = Files.list(GOLDEN)) {
      for (Path file : files.toList()) {
        String[] name = file.getFileName().toString().split("\\.", -1);
        assertThat(EventCodec.decode(name[0], Integer.parseInt(name[1]), Files.readString(file)))
            .isInstanceOf(EventCodec.classes().get(name[0]));
      }
    }
  }

  @Test
  void everyEventsPostingsAddUpToZero() throws IOException {
    try (Stream<Path> files = Files.list(GOLDEN)) {
      for (Path file : files.toList()) {
        String[] name = file.getFileName().toString().split("\\.", -1);
        assertThat(
                Money.sum(
                    Postings.of(
                            EventCodec.decode(
                                name[0], Integer.parseInt(name[1]), Files.readString(file)))
                        .stream()
                        .map(Posting::amount)))
            .as("%s", file)
            .isEqualTo(Money.ZERO);
      }
    }
  }

  /** Or the command service would decide on other figures than the query service shows. */
  @Test
  void whatTheCustodyBookPassesOverPostsOnlyToAccountsThatItDoesNotClaimToKnow()
      throws IOException {
    for (Class<? extends Event> eventClass : EventCodec.classes().values()) {
      if (CustodyBook.NOT_NEEDED.stream().anyMatch(type -> type.isAssignableFrom(eventClass))) {
        EventType type = EventCodec.typeOf(eventClass);
        String stored =
            Files.readString(GOLDEN.resolve(type.value() + "." + type.revision() + ".json"));
        assertThat(EventCodec.decode(type.value(), type.revision(), stored).postings())
            .allMatch(posting -> CustodyBook.MOVED_BY_TRADING.contains(posting.account()));
      }
    }
  }

  @Test
  void aRevisionFromTheFutureIsRefusedAndNotGuessedAt() {
    assertThatThrownBy(() -> EventCodec.decode("BookClosed", 99, "{}"))
        .hasMessageContaining("revision 99");
  }
}
