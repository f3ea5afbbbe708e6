package dev.uncross.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.snapshot.SnapshotPart;
import dev.uncross.query.account.balance.PastAccount;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.venue.ReadModel;
import dev.uncross.standalone.client.Reply;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Snapshots only save time: with them, without them and with false ones, the venue says and does
 * the same, or the audit objects.
 */
@Tag("slow")
class SnapshotTest {
  /** A forger's balance, with which a withdrawal would go through. */
  private static final String FORGED_BALANCE = "9000000.00";

  @AutoClose private final TestVenue venue = TestVenue.at(TestVenue.MONDAY);
  private final TestMarket market =
      venue.market().open("a", 1_000, "100.00").open("b", 0, "100000.00");

  @Test
  void forgedOnesAreFindingsAndNoAnswerChangesWithoutThem() {
    List<String> reads = aLongPast();
    List<List<JsonNode>> withSnapshots = answersTo(reads);
    venue.bean(AccountCache.class).store();
    assertThat(findings()).isEmpty();

    forgeEveryKindOfSnapshot();
    assertThat(findings())
        .contains(
            "the stored state of account a",
            "the snapshot of account a",
            "the snapshot of the book");

    venue.sql.execute("truncate query.account_snapshot, query.book_snapshot");
    restart();
    assertThat(venue.bean(AccountCache.class).all(market.id()))
        .noneMatch(account -> account.balance().equals(Money.parse(FORGED_BALANCE)));
    assertThat(answersTo(reads)).isEqualTo(withSnapshots);
  }

  @Test
  void aRestartGoesOnFromTheStoredAccountsWithTheirOldOrderIdsStillTaken() {
    aLongPast();
    venue.bean(AccountCache.class).store();
    long storedTo = venue.bean(JournalReader.class).head();
    market.deposit("b", "1.00").ok();
    List<AccountState> before = accounts();

    restart();

    assertThat(accounts()).isEqualTo(before);
    assertThat(venue.bean(AccountCache.class).storedTo()).isEqualTo(storedTo);
    assertThat(offerUnderAnOldOrderId().code()).isEqualTo("ALREADY_EXISTS");
  }

  @Test
  void theAuditFindsEveryWayInWhichTheStoredAccountsCanBeWrong() {
    market.sell("a", 5, "10.00");
    venue.bean(AccountCache.class).store();
    venue.settle();
    SnapshotPart part = SnapshotPart.all(venue.sql).get(0);
    Map<String, Consumer<ObjectNode>> faults =
        Map.of(
            "fees", entry -> entry.withObject("/account").put("fees", "1.23"),
            "order ids", entry -> entry.withObject("/account").putArray("orderIds"),
            "time priority", entry -> entry.withObject("/account").put("orderPosition", 1),
            "link", entry -> entry.withObject("/account/access").put("subject", "somebody"),
            "an earlier event", entry -> entry.put("sequence", 0),
            "an event that never was", entry -> entry.put("sequence", 999),
            "missing", entry -> entry.withObject("/account/state").put("marketId", "elsewhere"));
    faults.forEach(
        (name, fault) -> {
          JsonNode entries = part.unpack(JsonNode.class);
          entries
              .valueStream()
              .filter(entry -> entry.at("/account/state/accountId").asString().equals("a"))
              .forEach(entry -> fault.accept((ObjectNode) entry));
          venue.sql.update(
              "update journal.snapshot set body = ?",
              (Object) SnapshotPart.pack(entries.valueStream().toList()));
          // A verification is kept until the journal grows.
          market.deposit("b", "1.00").ok();
          assertThat(findings()).as(name).containsOnly("the stored state of account a");
        });
  }

  @Test
  void unreadableOnesAreFindingsThatARebuildMends() {
    aLongPast();
    venue.sql.update("update query.account_snapshot set snapshot = '{}'");
    venue.sql.update("update query.book_snapshot set orders = ''");
    assertThat(findings()).contains("the snapshot of account a", "the snapshot of the book");

    venue.rebuild(ReadModel.accounts);
    market.deposit("b", "1.00").ok();
    assertThat(findings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "snapshot = 'x'",
        "snapshot = '{}'",
        "snapshot = replace(snapshot, '\"certificates\":', '\"certificates\":9')",
        "latest = 'epoch'",
        "digest = null"
      })
  void aDamagedOneStopsNothingAndIsMendedByTheNext(String damage) {
    Runnable aSnapshotsWorth =
        () -> IntStream.range(0, 16).forEach(i -> market.deposit("a", "1.00").ok());
    aSnapshotsWorth.run();
    String past = "/accounts/a?asOfPosition=" + venue.bean(JournalReader.class).head();
    JsonNode before = market.read(past);
    String undamaged = "select count(*) from query.account_snapshot where " + PastAccount.UNDAMAGED;
    assertThat(venue.sql.queryForObject(undamaged, Integer.class)).isOne();
    assertThat(venue.sql.update("update query.account_snapshot set " + damage)).isOne();
    assertThat(venue.sql.queryForObject(undamaged, Integer.class)).isZero();
    assertThat(market.read(past)).isEqualTo(before);
    aSnapshotsWorth.run();
    assertThat(market.account("a", "cash")).isEqualTo("132.00");
    assertThat(findings()).isEmpty();
  }

  /** Returns what to read of it, at every stage. */
  private List<String> aLongPast() {
    List<String> reads =
        new ArrayList<>(
            List.of(
                "/accounts/a/statement?limit=2",
                "/accounts/a/events?limit=50",
                "/accounts/a/annual-statements/2027",
                "/members/broker/executions?limit=1"));
    var random = new Random(15);
    for (int week = 0; week < 3; week++) {
      for (int i = 0; i < 25; i++) {
        String cancelled = market.sell("a", 1, "99.00");
        if (random.nextInt(15) == 0) {
          market.deposit("a", "1.00").ok();
          venue.moveTo(Amsterdam.format(venue.now().plus(Duration.ofMinutes(50))));
          Stream.of("asOf=" + venue.now(), "asOfPosition=" + venue.bean(JournalReader.class).head())
              .forEach(
                  moment ->
                      reads.addAll(
                          List.of(
                              "/accounts/a?" + moment,
                              "/register?limit=1&" + moment,
                              "/book?" + moment)));
        }
        venue.operator.send("DELETE", market.path("a") + "/orders/" + cancelled, new byte[0]).ok();
      }
      String order = market.sell("a", 5, "10.00");
      if (week == 0) {
        market.buy("b", 100, "10.00");
      }
      market.runRound();
      reads.addAll(
          List.of(
              "/accounts/a/orders/" + order + "/explanations",
              "/accounts/a/orders/" + order + "/events"));
    }
    venue.settle();
    return reads;
  }

  private void forgeEveryKindOfSnapshot() {
    JsonNode forged = SnapshotPart.all(venue.sql).get(0).unpack(JsonNode.class);
    forged.forEach(
        entry -> ((ObjectNode) entry.at("/account/state")).put("balance", FORGED_BALANCE));
    venue.sql.update(
        "update journal.snapshot set body = ?",
        (Object) SnapshotPart.pack(forged.valueStream().toList()));
    venue.sql.update(
        "update query.account_snapshot set movements = 0 where position = (select max(position) from query.account_snapshot)");
    venue.sql.update("update query.book_snapshot set orders = '[]'");
  }

  private List<AccountState> accounts() {
    return venue.bean(AccountCache.class).accounts(market.id(), account -> true);
  }

  private Reply offerUnderAnOldOrderId() {
    JsonNode orderId = market.list("/accounts/a/orders").get(0).get("orderId");
    return market.post(
        "/accounts/a/orders",
        "orderId",
        orderId,
        "side",
        "SELL",
        "quantity",
        1,
        "limitPrice",
        "9.00");
  }

  private void restart() {
    venue.restart(Amsterdam.format(venue.now()));
  }

  private List<List<JsonNode>> answersTo(List<String> reads) {
    return reads.stream().map(this::pages).toList();
  }

  private List<String> findings() {
    return TestMarket.each(market.read("/audit/verification").get("findings"), "subject");
  }

  private List<JsonNode> pages(String read) {
    List<JsonNode> pages = new ArrayList<>(List.of(market.read(read)));
    while (pages.get(pages.size() - 1).path("next").isString()) {
      pages.add(
          market.read(read + "&cursor=" + pages.get(pages.size() - 1).get("next").asString()));
    }
    return pages;
  }
}
