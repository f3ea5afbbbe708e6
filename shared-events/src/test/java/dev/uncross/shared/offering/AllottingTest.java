package dev.uncross.shared.offering;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AllottingTest {
  @ParameterizedTest
  @CsvSource({
    "1000, 100, 100 400 1500, 100 224 676",
    "10, 10, 2 10 10 10, 2 3 3 2",
    "450, 0, 300 300, 225 225",
    "2, 1, 5 5 5, 1 1 0",
    "10, 5, 3 4, 3 4",
    "1000000000, 0, 1000000000 1000000000 1000000000, 333333334 333333333 333333333"
  })
  void theWorkedExamples(long quantity, long guaranteed, String asked, String allotted) {
    assertThat(
            Allotting.of(
                    quantity,
                    guaranteed,
                    Stream.of(asked.split(" ", -1)).mapToLong(Long::parseLong).toArray())
                .shares()
                .stream()
                .map(Object::toString)
                .collect(joining(" ")))
        .isEqualTo(allotted);
  }

  @Test
  void itAgreesWithHandingThemOutOneByOne() {
    var random = new Random(24);
    for (int i = 0; i < 20_000; i++) {
      long quantity = random.nextInt(1, 60);
      long guaranteed = random.nextLong(quantity + 1) / random.nextInt(1, 8);
      long[] asked = random.longs(random.nextInt(1, 9), 1, 25).toArray();
      assertThat(Allotting.of(quantity, guaranteed, asked).shares())
          .as("%s, %s, %s", quantity, guaranteed, Arrays.toString(asked))
          .isEqualTo(oracle(quantity, guaranteed, asked));
    }
  }

  /**
   * Goes round the table up to the guarantee. Each further one goes to whoever is furthest below
   * their exact share.
   */
  private static List<Long> oracle(long quantity, long guaranteed, long[] asked) {
    long[] got = new long[asked.length];
    long left = Math.min(quantity, Arrays.stream(asked).sum());
    for (int turn = 0; turn < guaranteed; turn++) {
      for (int i = 0; i < asked.length && left > 0; i++) {
        if (got[i] < asked[i]) {
          got[i]++;
          left--;
        }
      }
    }
    long[] first = got.clone();
    long rest = left;
    long wanted = Arrays.stream(asked).sum() - Arrays.stream(first).sum();
    for (; left > 0; left--) {
      got[
          IntStream.range(0, asked.length)
              .boxed()
              .min(comparingLong(i -> (got[i] - first[i]) * wanted - (asked[i] - first[i]) * rest))
              .orElseThrow()]++;
    }
    return Arrays.stream(got).boxed().toList();
  }
}
