package dev.uncross.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.testing.clumsy.HonestYear;
import org.junit.jupiter.api.Test;

/** The honest year over HTTP. {@code -Ddays=250} runs a whole one. */
class HonestClerkTest {
  @Test
  void neitherServiceHoldsWhatTheBankHasShown() {
    try (TestVenue venue = TestVenue.at(TestVenue.MONDAY)) {
      var year = new HonestYear(new HttpOffice(venue, venue.market()), 0);

      assertThat(year.run(Integer.getInteger("days", 20)))
          .containsKeys("a dividend", "tax passed on", "fees taken out");
    }
  }
}
