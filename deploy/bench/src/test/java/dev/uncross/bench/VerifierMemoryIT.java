package dev.uncross.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.bench.process.Child;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The benchmark verifies 435,000 accounts in 512 MB. This holds a small market to its share. */
class VerifierMemoryIT {
  private static final int ACCOUNTS = 20_000;
  private static final int KB_FOR_AN_ACCOUNT = 1;
  private static final int KB_FOR_THE_REST = 10_000;

  @Test
  void aRoundInWhichAllTradeIsVerifiedInAKilobyteForEachAccount() throws IOException {
    try (var venue = new BenchVenue(Child.HOME, "512m", null)) {
      var market = new BenchMarket(venue, "market", ACCOUNTS);
      market.open();
      market.fund();
      market.placeInBatches();
      market.runRound();

      String report =
          Child.java(
                  venue.folder.resolve("verify.log"),
                  "-XX:+UseSerialGC",
                  "-Xmn2m",
                  "-Xmx" + (KB_FOR_THE_REST + KB_FOR_AN_ACCOUNT * ACCOUNTS) + "k",
                  "-XX:+ExitOnOutOfMemoryError",
                  "-jar",
                  Child.HOME.resolve("audit/target/uncross-verify.jar"),
                  venue.export())
              .succeed();

      assertThat(report).contains("Sound: " + venue.events() + " events, 1 rounds");
    }
  }
}
