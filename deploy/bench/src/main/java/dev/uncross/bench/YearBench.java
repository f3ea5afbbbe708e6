package dev.uncross.bench;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.uncross.format.Json;
import dev.uncross.shared.money.Price;
import dev.uncross.standalone.client.SampleBank;
import dev.uncross.standalone.client.SampleIbans;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * A register moves in with its cash, trades some weeks and gets a dividend, and then the auditor
 * asks for it all.
 */
final class YearBench {
  private static final int ROUNDS = 4;

  private YearBench() {}

  static void run(BenchVenue venue, Report report, int accounts) throws IOException {
    var market = new BenchMarket(venue, "year", accounts);
    report.step("Moving the register in");
    venue
        .operator
        .post(
            "/api/markets",
            "marketId",
            market.id(),
            "name",
            "Sample Market",
            "custodianIban",
            market.custodian())
        .ok();
    venue
        .operator
        .upload(
            market.path() + "/register-imports?openingCash=true&memberId=" + BenchVenue.MEMBER,
            IntStream.range(0, accounts)
                .mapToObj(
                    i ->
                        "a%s,Sample Holder %s,%s,1000,5000.00\n"
                            .formatted(i, i, BenchMarket.ibanOf(i)))
                .collect(joining("", "account,name,iban,certificates,cash\n", "")))
        .ok();
    var bank = new SampleBank(market.custodian());
    bank.book(
        Price.parse("5000.00").times(accounts),
        "Sample Administrator",
        SampleIbans.of(998),
        "Moving in");
    venue
        .operator
        .upload(market.path() + "/bank-statements", bank.statement(LocalDate.of(2027, 1, 4)))
        .ok();
    venue.settle();
    String line =
        venue.operator.list(market.path() + "/suspense").get(0).required("lineId").asString();
    report.add(
        "Confirming the opening cash of %,d holders".formatted(accounts),
        market.timed("/suspense/" + line + "/opening-cash"),
        "%.1f s",
        "");
    for (int round = 0; round < ROUNDS; round++) {
      market.placeInBatches();
      market.runRound();
    }
    market.payDividend();
    venue.awaitMessages();
    var file = new AtomicReference<byte[]>();
    double seconds =
        Report.seconds(
            () -> file.set(venue.operator.get(market.path() + "/audit/year-end").ok().bytes()));
    requireSound(requireNonNull(file.get()));
    report.add(
        "The auditor's file for them, %,d events".formatted(venue.events()),
        seconds,
        "%.1f s",
        "60 s");
  }

  private static void requireSound(byte[] file) throws IOException {
    try (var zip = new ZipInputStream(new ByteArrayInputStream(file))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (entry.getName().equals("verification.json")
            && Json.API.readTree(zip.readAllBytes()).required("sound").asBoolean()) {
          return;
        }
      }
    }
    throw new IllegalStateException("The auditor's file has no sound verification");
  }
}
