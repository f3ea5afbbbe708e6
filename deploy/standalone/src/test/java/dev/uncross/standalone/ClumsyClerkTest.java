package dev.uncross.standalone;

import static dev.uncross.standalone.TestMarket.each;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.shared.ledger.LedgerAccount;
import dev.uncross.shared.money.Money;
import dev.uncross.testing.Tools;
import dev.uncross.testing.clumsy.ClumsyYear;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The simulation over HTTP. {@code -Dseeds=3 -Ddays=250} runs whole years. */
@Tag("slow")
class ClumsyClerkTest {
  @TempDir private Path folder;

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("seeds", 1));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theMarketEndsReconciledAndHledgerAgreesWithItsLedger(long seed) throws Exception {
    try (TestVenue venue = TestVenue.at(TestVenue.MONDAY)) {
      TestMarket market = venue.market();
      assertThat(
              new ClumsyYear(new HttpOffice(venue, market), seed)
                  .run(Integer.getInteger("days", 40)))
          .hasSizeGreaterThan(10);
      venue.assertThatRebuildsChangeNothing();

      List<String> ledger = each(market.read("/ledger").get("accounts"), "name", "balance");
      String journal =
          venue.operator.get(market.path() + "/ledger/postings?format=hledger").ok().text();
      assertThat(postingsAsCsv(venue.operator.get(market.path() + "/ledger/postings").ok().text()))
          .containsExactlyInAnyOrderElementsOf(ledger);
      assertThat(journal.lines().filter(line -> line.contains(" EUR = ")))
          .hasSameSizeAs(market.list("/bank-statements"));
      assertThat(
              hledger(
                  venue
                      .operator
                      .get(market.path() + "/ledger/postings?format=hledger&from=2027-02-01")
                      .ok()
                      .text()))
          .as("from its opening balances on")
          .isEqualTo(hledger(journal));
      assertThat(hledger(journal).lines())
          .containsExactlyInAnyOrderElementsOf(
              ledger.stream()
                  .filter(line -> !line.endsWith(" 0.00"))
                  .map(line -> line + " EUR")
                  .toList());
      assertThat(
              hledger(
                  journal.replaceFirst(
                      "(?s)(assets:bank  )(\\d+\\.\\d\\d EUR\n    \\S+  -)(\\d)", "$11$21$3")))
          .as("an assertion can fail")
          .contains("balance assertion");
    }
  }

  private static List<String> postingsAsCsv(String csv) throws IOException {
    Map<String, Money> sums =
        Stream.of(LedgerAccount.values())
            .collect(toMap(LedgerAccount::title, account -> Money.ZERO));
    CSVFormat.RFC4180
        .builder()
        .setHeader()
        .get()
        .parse(new StringReader(csv))
        .forEach(
            row -> sums.merge(row.get("account"), Money.parse(row.get("amount")), Money::plus));
    return sums.entrySet().stream().map(sum -> sum.getKey() + " " + sum.getValue()).toList();
  }

  private String hledger(String journal) throws IOException {
    Path file = Files.writeString(folder.resolve("market.journal"), journal);
    Process process =
        new ProcessBuilder(
                Tools.require("hledger").toString(),
                "-f",
                file.toString(),
                "--strict",
                "balance",
                "--flat",
                "--no-total",
                "--format",
                "%(account) %(total)")
            .redirectErrorStream(true)
            .start();
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }
}
