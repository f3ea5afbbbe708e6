package dev.uncross.standalone.release;

import static dev.uncross.standalone.TestMarket.each;
import static dev.uncross.standalone.TestMarket.fields;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.message.telling.Messenger;
import dev.uncross.format.Json;
import dev.uncross.standalone.TestMarket;
import dev.uncross.standalone.TestVenue;
import dev.uncross.standalone.client.Client;
import dev.uncross.standalone.client.Reply;
import dev.uncross.testing.Release;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** What a release stored opens whole in every later one. */
class StoredDataTest {
  /**
   * Results that a release got wrong: this market was shown another's bank balance as its own, and
   * a cursor did not hold its list to one moment.
   */
  private static final Pattern CORRECTED =
      Pattern.compile(
          "/api/markets/shared-2/reconciliation .(bankBalance|difference) |.*/(book|register|accounts) .next was \"(\\d+)\", and is \"\\3-");

  @ParameterizedTest
  @MethodSource("dev.uncross.testing.Release#all")
  void aReleasedVenueAnswersAsItDidAndCarriesOn(Release release) throws Exception {
    try (TestVenue venue = ReleasedVenue.open(release)) {
      assertSameAnswers(release, venue.operator);
      assertSameDocuments(release, venue.operator);
      for (Repeat repeat : Json.API.readValue(release.text("repeats.json"), Repeat[].class)) {
        // A first answer keeps its bytes, so it lacks the fields that were added since.
        Reply again = repeat.send(venue.operator.checkedBy(reply -> {}));
        assertThat(again.status() + again.text()).isEqualTo(repeat.status() + repeat.answer());
      }
      assertThat(venue.operator.get("/api/audit/journal").text())
          .isEqualTo(release.text("journal.jsonl"));

      venue.bean(Messenger.class).catchUp();
      assertThat(venue.sql.queryForList("select kind from personal.message"))
          .as("its past is told to nobody")
          .isEmpty();

      finishTheRound(venue);
      tradeOn(venue);
      for (String marketId : each(venue.operator.list("/api/markets"), "marketId")) {
        assertThat(fields(venue.existing(marketId).read("/audit/verification"), "findings"))
            .isEqualTo("[]");
      }
    }
  }

  private static void assertSameAnswers(Release release, Client operator) {
    List<String> differences = new ArrayList<>();
    Json.API
        .readTree(release.text("answers.json"))
        .forEachEntry((path, then) -> compare(path, then, operator.read(path), differences));
    differences.removeIf(difference -> CORRECTED.matcher(difference).lookingAt());
    assertThat(differences).isEmpty();
  }

  /** An object may have gained fields. */
  private static void compare(String where, JsonNode then, JsonNode now, List<String> differences) {
    if (then.isObject() && now.isObject()) {
      then.forEachEntry(
          (name, value) -> compare(where + " ." + name, value, now.path(name), differences));
    } else if (then.isArray() && now.isArray() && then.size() == now.size()) {
      for (int i = 0; i < then.size(); i++) {
        compare(where + "[" + i + "]", then.get(i), now.get(i), differences);
      }
    } else if (!then.equals(now)) {
      differences.add(where + " was " + then + ", and is " + now);
    }
  }

  private static void assertSameDocuments(Release release, Client operator) {
    assertThat(release.folder("documents")).isNotEmpty();
    release
        .folder("documents")
        .forEach(
            (path, bytes) -> {
              Reply now = operator.get("/" + path).ok();
              if (now.headers().firstValue("Content-Type").orElseThrow().startsWith("text/csv")) {
                // It may have gained columns at the end.
                assertThat(now.text().lines().toList())
                    .zipSatisfy(
                        new String(bytes, UTF_8).lines().toList(),
                        (row, then) ->
                            assertThat(asReleased(row) + ",").startsWith(asReleased(then) + ","));
              } else if (path.endsWith("hledger")) {
                // It may have gained comments.
                assertThat(now.text().replaceAll("(?m)^ {4}; (booked|text|reason): .*\n", ""))
                    .isEqualTo(new String(bytes, UTF_8));
              } else {
                assertThat(now.bytes()).as(path).isEqualTo(bytes);
              }
            });
  }

  /** The first release left the validity of a refused order empty. */
  private static String asReleased(String row) {
    return row.contains(",REMO,") ? row.replaceFirst(",VFAR,[^,]+,", ",VFAR,,") : row;
  }

  private static void finishTheRound(TestVenue venue) {
    TestMarket crowd = venue.existing("crowd");
    assertThat(fields(crowd.read("/rounds/1"), "status", "settledExecutions"))
        .isEqualTo("RUNNING 500");
    venue.fault.remove();
    venue.settle();
    assertThat(
            each(crowd.list("/accounts"), "cash", "certificates").subList(0, ReleaseStory.SELLERS))
        .containsOnly("44.85 5");
    assertThat(crowd.list("/invoices")).hasSize(ReleaseStory.SELLERS + 1);
  }

  private static void tradeOn(TestVenue venue) {
    TestMarket mill = venue.existing("mill");
    assertThat(fields(mill.post("/payout-files").ok().json(), "number", "total"))
        .isEqualTo("3 200.00");
    venue.moveTo("2027-04-05T10:00:00+02:00");
    assertThat(fields(mill.read("/dividends/2"), "status", "totalToFund")).isEqualTo("PAID 75.00");
    mill.deposit("b1", "2000.00").ok();
    mill.buy("b1", 20, "63.00");
    venue.moveTo("2027-04-07T14:00:00+02:00");
    assertThat(each(mill.list("/accounts/b1/invoices"), "amount", "standardFee"))
        .endsWith("1260.00 4.50");
  }
}
