package dev.uncross.command.custody;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.testing.clumsy.ClumsyYear;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** {@code -Dseeds=1000} runs more years, and {@code -Dfrom=500} skips the first ones. */
class ClumsyYearTest {
  @Test
  void onlyRealMoneyLeavesAndEveryAccountEndsRight() {
    Map<String, Integer> slips = new TreeMap<>();
    List<Throwable> failures = new ArrayList<>();
    for (long seed = Long.getLong("from", 0); seed < Long.getLong("seeds", 2); seed++) {
      try {
        new ClumsyYear(new MemoryOffice(), seed)
            .run(250)
            .forEach((kind, count) -> slips.merge(kind, count, Integer::sum));
      } catch (RuntimeException | AssertionError e) {
        failures.add(new AssertionError("Seed " + seed + ": " + e.getMessage(), e));
      }
    }

    assertThat(failures).isEmpty();

    assertThat(slips).as("every kind of slip was made").hasSize(27);
  }

  @Test
  void aDuplicateThatWaitsToBeReturnedMakesNoRoomInAFile() {
    assertThat(new ClumsyYear(new MemoryOffice(), 935).run(10))
        .containsKey("a return of a duplicate");
  }
}
