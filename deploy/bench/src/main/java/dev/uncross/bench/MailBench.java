package dev.uncross.bench;

import static java.util.Objects.requireNonNull;

import dev.uncross.bench.process.Child;
import dev.uncross.bench.process.MailSink;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Rounds in a venue with a mail server and in one without, turn about, and then the time until all
 * of one round's mail is handed over.
 */
final class MailBench {
  private static final int TURNS = 3;

  private MailBench() {}

  static void run(Report report, int accounts, @Nullable Path profiles) throws IOException {
    try (var sink = new MailSink();
        var mailing =
            new BenchVenue(
                Child.HOME,
                "1g",
                profiles,
                "spring.mail.host=127.0.0.1",
                "spring.mail.port=" + sink.port(),
                "uncross.mail.from=market@venue.example",
                "uncross.site-url=https://venue.example");
        var silent = new BenchVenue(Child.HOME, "1g", null)) {
      var on = new BenchMarket(mailing, "market", accounts);
      var off = new BenchMarket(silent, "market", accounts);
      report.step("Opening two markets of %,d accounts, and warming up".formatted(accounts));
      for (BenchMarket market : List.of(on, off)) {
        market.open(/* withEmail= */ true);
        market.fund();
        discardMail(market);
        round(market);
      }
      for (int turn = 0; turn < TURNS; turn++) {
        Map<BenchMarket, Double> seconds = new HashMap<>();
        for (BenchMarket market : turn % 2 == 0 ? List.of(on, off) : List.of(off, on)) {
          seconds.put(market, round(market));
        }
        report.add(
            "A round with mail on, against mail off",
            requireNonNull(seconds.get(on)) / requireNonNull(seconds.get(off)),
            "%.2f times",
            "1.1 times");
      }
      on.placeInBatches();
      long before = sink.withPdf();
      on.runRound();
      report.step("Mailing %,d invoices".formatted(accounts));
      report.add(
          "From that round's end until its mail, with invoices, is handed over, 1 GB heap",
          Report.seconds(
                  () -> {
                    while (sink.withPdf() - before < accounts) {
                      mailing.operator.get("/actuator/health/liveness").ok();
                      Child.pause(Duration.ofSeconds(1));
                    }
                  })
              / 60,
          "%.1f min",
          "15 min");
    }
  }

  private static double round(BenchMarket market) throws IOException {
    market.placeInBatches();
    double seconds = market.runRound();
    discardMail(market);
    return seconds;
  }

  /** A real round finds the last one's mail long gone. */
  private static void discardMail(BenchMarket market) throws IOException {
    market.venue().awaitMessages();
    market
        .venue()
        .sql()
        .update("update personal.message set delivery = 'INBOX' where delivery = 'EMAIL_WAITING'");
  }
}
