package dev.uncross.command.custody;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.testing.clumsy.ClumsyYear;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** {@code -Dseeds=1000} runs more years, and {@code -Dfrom=500} skips the first ones. */
class ClumsyYearTest {
  @Test
  void onlyRealMoneyLeavesAndEveryAccountEndsRight() {
    Map<String, Integer> slips = new TreeMap<>();
    LongStream.range(Long.getLong("from", 0), Long.getLong("seeds", 2))
        .forEach(
            seed -> {
              try {
                new ClumsyYear(new MemoryOffice(), seed)
                    .run(250)
                    .forEach((kind, count) -> slips.merge(kind, count, Integer::sum));
              } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("Seed " + seed + ": " + e.getMessage(), e);
              }
            });

    assertThat(slips).as("every kind of slip was made").hasSize(27);
  }
}
