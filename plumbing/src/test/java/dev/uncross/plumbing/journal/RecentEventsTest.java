package dev.uncross.plumbing.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.format.StoredEvent;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RecentEventsTest {
  private final RecentEvents recent = new RecentEvents();

  @Test
  void readsAcrossCommitsUpToItsEndOrItsLimit() {
    recent.add(events(1, 3, "{}"));
    recent.add(events(4, 8, "{}"));

    assertThat(read(1, 6, Selection.EVERYTHING, 9)).isEqualTo("[2, 3, 4, 5, 6] to 6");
    assertThat(read(0, 8, Selection.EVERYTHING.inMarket("m1"), 3)).isEqualTo("[1, 3, 5] to 5");
    assertThat(read(6, 8, Selection.EVERYTHING.inMarket("m1"), 3)).isEqualTo("[7] to 8");
  }

  @Test
  void givesNothingWhereAnotherNodeHasWritten() {
    recent.add(events(2, 3, "{}"));
    recent.add(events(5, 6, "{}"));

    assertThat(Stream.of(0, 1, 3))
        .allMatch(after -> read(after, 6, Selection.EVERYTHING, 9) == null);
    assertThat(read(4, 7, Selection.EVERYTHING, 9)).isNull();
    assertThat(read(4, 6, Selection.EVERYTHING, 9)).isEqualTo("[5, 6] to 6");
  }

  @Test
  void forgetsTheOldest() {
    String large = "x".repeat(7_000_000);
    recent.add(events(1, 1, large));
    recent.add(events(2, 2, large));

    assertThat(read(0, 2, Selection.EVERYTHING, 9)).isNull();
    assertThat(read(1, 2, Selection.EVERYTHING, 9)).isEqualTo("[2] to 2");
  }

  private String read(long after, long end, Selection selection, int limit) {
    return recent
        .read(after, end, selection, limit)
        .map(
            stretch ->
                stretch.events().stream().map(StoredEvent::position).toList()
                    + " to "
                    + stretch.reached())
        .orElse(null);
  }

  private static List<StoredEvent> events(long from, long to, String payload) {
    return LongStream.rangeClosed(from, to)
        .mapToObj(at -> new StoredEvent(at, "market/m" + at % 2, at, "Any", 1, "test", payload))
        .toList();
  }
}
