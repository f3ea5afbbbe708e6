package dev.uncross.bench;

import dev.uncross.standalone.client.SampleIbans;
import tools.jackson.databind.JsonNode;

/**
 * An issue to which every account applies, turn about with a round in which every account trades.
 */
final class OfferingBench {
  private static final int TURNS = 4;

  private OfferingBench() {}

  static void run(BenchVenue venue, Report report, int accounts) {
    var market = new BenchMarket(venue, "offering", accounts);
    report.step("Opening and funding the accounts");
    market.open();
    market.fund();
    venue
        .operator
        .put(market.path() + "/issuer", "name", "Sample Issuer", "iban", SampleIbans.of(999))
        .ok();
    double round = 0;
    double offering = 0;
    // The first turn is the warm-up, and its round gives the sellers their cash.
    for (int turn = 1; turn <= TURNS; turn++) {
      market.placeInBatches();
      double ofRound = market.runRound();
      double ofOffering = issue(market, turn);
      report.step("Round %.1f s, offering %.1f s".formatted(ofRound, ofOffering));
      round += turn == 1 ? 0 : ofRound;
      offering += turn == 1 ? 0 : ofOffering;
    }
    report.add(
        "An issue with %,d applicants, close to visible".formatted(accounts),
        offering / (TURNS - 1),
        "%.1f s",
        "");
    report.add("That, against a round of as many", offering / round, "%.2f times", "1 time");
  }

  private static double issue(BenchMarket market, int number) {
    BenchVenue venue = market.venue();
    venue
        .operator
        .post(
            market.path() + "/offerings",
            "kind",
            "ISSUE",
            "price",
            "62.00",
            "quantity",
            market.accounts() * 2L,
            "guaranteed",
            1,
            "closesAt",
            "2027-12-01T12:00:00Z")
        .ok();
    new Load(venue.port, venue.memberToken, 32)
        .flatOut(
            market.accounts(),
            (wire, i) ->
                wire.send(
                    "PUT",
                    market.path() + "/accounts/a" + i + "/applications/" + number,
                    "{\"quantity\":" + (2 + i % 5) + "}"));
    venue.settle();
    double seconds = market.timed("/offerings/" + number + "/closure", "reason", "Benchmark");
    JsonNode settled = venue.operator.read(market.path() + "/offerings/" + number);
    if (!settled.required("status").asString().equals("SETTLED")
        || settled.required("allotted").asLong() != market.accounts() * 2L) {
      throw new IllegalStateException("Not all was settled: " + settled);
    }
    return seconds;
  }
}
