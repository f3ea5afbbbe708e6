package dev.uncross.command.machinery.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.uncross.command.Given;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountEvent.AccountClosed;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.testing.Concurrently;
import dev.uncross.testing.Eventually;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Work that depends on a whole market keeps only that market waiting, and only if it must. */
class IsolationTest {
  private final TwoNodes nodes = new TwoNodes();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final CountDownLatch release = new CountDownLatch(1);

  @AfterEach
  void stop() throws Exception {
    release.countDown();
    threads.shutdown();
    nodes.close();
  }

  @Test
  void workIsDecidedAgainIfAnEventThatItWatchesComesFirst() {
    assertThat(attemptsWhenInterruptedBy(closing("watched", "other-account"))).isEqualTo(2);
  }

  @Test
  void anEventOfAnotherMarketDoesNotDisturbIt() {
    assertThat(attemptsWhenInterruptedBy(closing("elsewhere", "other-account"))).isEqualTo(1);
  }

  @Test
  void aWatchedEventInTheSameCommitCountsToo() {
    var watch = new Watch(0, Set.of(Selection.EVERYTHING.inMarket("m")));
    List<Append> together =
        List.of(append("account/m/a", Watch.NOTHING), append("account/m/b", watch));

    assertThat(nodes.tables.<List<Append.Outcome>>locked(head -> head.store(together, Instant.MIN)))
        .containsExactly(new Append.Stored(1), new Append.Conflict());
  }

  @Test
  void aRefusalIsNotGivenOnWhatHasChangedMeanwhile() {
    var attempts = new AtomicInteger();
    String answer =
        nodes
            .get(0)
            .read(
                transaction -> {
                  transaction.watchMarket("m");
                  if (attempts.incrementAndGet() == 1) {
                    storeOnOtherNode(closing("m", "a")).join();
                    throw Refusal.notFound("Half of it");
                  }
                  return "whole";
                });

    assertThat(answer).isEqualTo("whole");
  }

  @Test
  void everyWriterOfOneMarketSeesAllThatCameBefore() {
    List<Long> seen =
        Concurrently.run(
            30,
            task ->
                nodes
                    .get(task % 2)
                    .transact(
                        "test",
                        transaction -> {
                          transaction.watchMarket("m");
                          transaction.record(closing("m", "a" + task));
                          return nodes.reader.head();
                        })
                    .result());

    assertThat(seen).containsExactlyInAnyOrderElementsOf(LongStream.range(0, 30).boxed().toList());
  }

  @Test
  void aReservedMarketWaitsOnEveryNodeWhileOthersGoOn() {
    CompletableFuture<Void> reserving = reserveUntilReleased("busy");
    CompletableFuture<Void> waiting = storeOnOtherNode(closing("busy", "late"));

    storeOnOtherNode(closing("free", "a")).join();
    nodes.get(0).run(transaction -> transaction.record(closing("free", "b")));
    release.countDown();
    CompletableFuture.allOf(reserving, waiting).join();

    assertThat(nodes.reader.scan(0, nodes.reader.head(), Selection.EVERYTHING))
        .extracting(StoredEvent::stream)
        .containsExactly(
            "account/free/a", "account/free/b", "account/busy/first", "account/busy/late");
  }

  @Test
  void aCrowdAtAReservedMarketIsToldToComeBack() {
    CompletableFuture<Void> reserving = reserveUntilReleased("busy");
    List<CompletableFuture<Void>> crowd =
        IntStream.range(0, 17).mapToObj(i -> storeOnOtherNode(closing("busy", "a" + i))).toList();

    assertThatThrownBy(CompletableFuture.anyOf(crowd.toArray(CompletableFuture[]::new))::join)
        .hasMessageContaining("Market busy is busy with a large write. Nothing was stored");
    release.countDown();
    reserving.join();
    Eventually.until("the others are stored", () -> nodes.reader.head() == 17);
  }

  @Test
  void whatAReservedAttemptWroteElsewhereGoesWithItsConflict() {
    nodes.jdbc.execute("create table side (attempt int)");
    var attempts = new AtomicInteger();
    nodes
        .get(0)
        .run(
            transaction -> {
              transaction.reserve("m");
              transaction.events(Streams.account("other", "a"));
              int attempt = attempts.incrementAndGet();
              if (attempt == 1) {
                storeOnOtherNode(closing("other", "a")).join();
              }
              transaction.record(closing("m", "a"));
              transaction.alsoWrite(sql -> sql.update("insert into side values (?)", attempt));
            });

    assertThat(nodes.jdbc.queryForList("select attempt from side", Integer.class))
        .containsExactly(2);
  }

  @Test
  void healthSaysSoWhileTheHeadIsHeldAlsoIfNobodyWrites() {
    nodes.tables.locked(
        head -> {
          Eventually.until("it is reported", this::isStalled);
          return true;
        });

    Eventually.until("it is over", () -> !isStalled());
  }

  @Test
  void andAlsoIfEveryWriteFailsAtOnce() {
    nodes.jdbc.execute("alter table journal.head rename to gone");
    Eventually.until("it is reported", this::isStalled);

    nodes.jdbc.execute("alter table journal.gone rename to head");
    Eventually.until("it is over", () -> !isStalled());
  }

  private boolean isStalled() {
    return catchThrowable(() -> nodes.writers.get(1).requireNotStalledFor(Duration.ofMillis(300)))
        != null;
  }

  private int attemptsWhenInterruptedBy(Event other) {
    var attempts = new AtomicInteger();
    nodes
        .get(0)
        .run(
            transaction -> {
              transaction.watchMarket("watched");
              if (attempts.incrementAndGet() == 1) {
                CompletableFuture.runAsync(
                        () -> nodes.get(0).run(own -> own.record(other)), threads)
                    .join();
              }
              transaction.record(closing("watched", "a"));
            });
    return attempts.get();
  }

  private CompletableFuture<Void> reserveUntilReleased(String marketId) {
    var held = new CompletableFuture<Boolean>();
    CompletableFuture<Void> done =
        CompletableFuture.runAsync(
            () ->
                nodes
                    .get(0)
                    .run(
                        transaction -> {
                          transaction.reserve(marketId);
                          held.complete(true);
                          Eventually.until("it is released", () -> release.getCount() == 0);
                          transaction.record(closing(marketId, "first"));
                        }),
            threads);
    held.join();
    return done;
  }

  private CompletableFuture<Void> storeOnOtherNode(Event event) {
    return CompletableFuture.runAsync(
        () -> nodes.get(1).run(transaction -> transaction.record(event)), threads);
  }

  private static Append append(String stream, Watch watch) {
    var event = new Append.NewEvent(stream, 0, new AccountClosed("m", "a", Instant.EPOCH), "{}");
    return new Append(
        "test", Given.MONDAY, List.of(event), Map.of(stream, -1L), watch, null, List.of());
  }

  private static Event closing(String marketId, String accountId) {
    return new AccountClosed(marketId, accountId, Given.MONDAY);
  }
}
