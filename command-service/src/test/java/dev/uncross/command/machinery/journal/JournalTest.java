package dev.uncross.command.machinery.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.tuple;

import dev.uncross.command.Given;
import dev.uncross.format.Chain;
import dev.uncross.format.Link;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.ReplicationGuard;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.RoundEvent;
import dev.uncross.shared.member.MemberEvent.MemberAdmitted;
import dev.uncross.testing.Concurrently;
import dev.uncross.testing.Eventually;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;

/** The journal's guarantees, with two nodes on one database. */
class JournalTest {
  private final TwoNodes nodes = new TwoNodes();
  private final JdbcTemplate jdbc = nodes.jdbc;
  private final ReplicationGuard guard = nodes.guard;
  private final JournalReader reader = nodes.reader;
  private final JournalTables tables = nodes.tables;

  @AfterEach
  void stop() throws Exception {
    nodes.close();
  }

  @Test
  void aReaderSeesEveryEventWhenALargeAppendOverlapsSmallOnes() {
    int total = 15_000 + 6 * 100;
    List<Long> seen = new ArrayList<>();
    Concurrently.run(
        8,
        task -> {
          if (task == 0) {
            Eventually.until(
                "the reader has seen it all",
                () -> {
                  reader
                      .scan(seen.size(), reader.head(), Selection.EVERYTHING)
                      .forEach(event -> seen.add(event.position()));
                  return seen.size() >= total;
                });
          } else if (task == 1) {
            nodes
                .get(0)
                .run(
                    transaction ->
                        IntStream.range(0, 15_000)
                            .forEach(i -> transaction.record(event("large"))));
          } else {
            IntStream.range(0, 100)
                .forEach(
                    i ->
                        nodes
                            .get(1)
                            .run(transaction -> transaction.record(event("small-" + task))));
          }
          return task;
        });
    assertThat(seen).isEqualTo(LongStream.rangeClosed(1, total).boxed().toList());
    assertThat(brokenLinks()).isZero();
  }

  @Test
  void contendedTransactionsAllSucceedAndEachSeesTheOneBefore() {
    List<Integer> counted =
        Concurrently.run(
            40,
            task ->
                nodes
                    .get(task % 2)
                    .transact(
                        "test",
                        transaction -> {
                          transaction.record(event("contended"));
                          return transaction.events(Streams.member("contended")).size();
                        })
                    .result());
    assertThat(counted)
        .containsExactlyInAnyOrderElementsOf(IntStream.rangeClosed(1, 40).boxed().toList());
    assertThat(brokenLinks()).isZero();
  }

  @Test
  void workIsDecidedAgainIfAStreamThatItOnlyReadHasChanged() {
    List<Boolean> sawItOpen = new ArrayList<>();
    nodes
        .get(0)
        .run(
            transaction -> {
              boolean open = transaction.events(Streams.member("gate")).isEmpty();
              sawItOpen.add(open);
              if (open) {
                CompletableFuture.runAsync(
                        () -> nodes.get(1).run(other -> other.record(event("gate"))))
                    .join();
                transaction.record(event("order"));
              }
            });
    assertThat(sawItOpen).containsExactly(true, false);
    assertThat(reader.stream(Streams.member("order"))).isEmpty();
  }

  @Test
  void anAppendThatFailsItsConditionsFailsAlone() {
    var key = new KeyedAnswer("caller", "key", "print", "{}");
    assertThat(
            tables.<List<Append.Outcome>>locked(
                head ->
                    head.store(
                        List.of(
                            first("a", key), first("a", null), first("b", key), first("c", null)),
                        Instant.MIN)))
        .containsExactly(
            new Append.Stored(1), new Append.Conflict(), new Append.Repeat(), new Append.Stored(2));
  }

  @Test
  void aFailedSideWriteTakesItsEventsWithItAndLeavesNoGap() {
    assertThatThrownBy(
            () ->
                nodes
                    .get(0)
                    .run(
                        transaction -> {
                          transaction.record(event("lost"));
                          transaction.alsoWrite(sql -> sql.execute("select 1 / 0"));
                        }))
        .hasStackTraceContaining("division by zero");
    nodes.get(0).run(transaction -> transaction.record(event("kept")));
    assertThat(reader.scan(0, reader.head(), Selection.EVERYTHING))
        .extracting(StoredEvent::position, StoredEvent::stream)
        .containsExactly(tuple(1L, "member/kept"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "update journal.event set payload = '{}'",
        "delete from journal.event",
        "truncate journal.event",
        "update journal.head set position = 0",
        "delete from journal.head",
        "delete from journal.answer"
      })
  void theDatabaseRefusesToChangeThePast(String sql) {
    nodes.get(0).run(transaction -> transaction.record(event("a")));
    assertThatThrownBy(() -> jdbc.execute(sql)).hasStackTraceContaining("append-only");
  }

  @Test
  void aJournalThatMayNotBeReadHasLostNothing() {
    nodes.get(0).run(transaction -> transaction.record(event("a")));
    // The head has moved on, so the link that was seen has to be looked up.
    var later = new Link(2, Chain.ORIGIN);
    assertThatThrownBy(
            () ->
                tables.locked(
                    head -> {
                      jdbc.execute("set local role pg_monitor");
                      guard.requireIn(jdbc, later);
                      return true;
                    }))
        .hasStackTraceContaining("permission denied");
    assertThat(guard.loss()).isEmpty();
  }

  @Test
  void aDecisionThatHasGrownOldIsNotStored() {
    var event =
        new Append.NewEvent(
            "member/a", 0, new MemberAdmitted("a", "Sample", null, Instant.EPOCH), "{}");
    var append =
        new Append("test", Given.MONDAY, List.of(event), Map.of(), Watch.NOTHING, null, List.of());
    assertThat(
            tables.<List<Append.Outcome>>locked(
                head -> head.store(List.of(append), Given.MONDAY.plusSeconds(1))))
        .containsExactly(new Append.Conflict());
  }

  @Test
  void theDatabaseRefusesAGapInAStream() {
    var event =
        new Append.NewEvent(
            "member/a", 1, new MemberAdmitted("a", "Sample", null, Instant.EPOCH), "{}");
    var append =
        new Append(
            "test",
            Given.MONDAY,
            List.of(event),
            Map.of("member/a", 0L),
            Watch.NOTHING,
            null,
            List.of());
    assertThatThrownBy(() -> tables.locked(head -> head.store(List.of(append), Instant.MIN)))
        .hasMessageContaining("member/a has no event before its number 1");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void noWorkIsDecidedOnAJournalThatWentBackHoweverFarItHasGrownSince(int grown) {
    nodes.get(0).run(transaction -> transaction.record(event("a")));
    nodes.get(0).run(transaction -> transaction.record(event("lost")));
    jdbc.execute(
        """
        set session_replication_role = replica;
        delete from journal.event where position = 2;
        insert into journal.event select n, 'member/' || n, 0, type, 1, actor, payload, sha256('') from journal.event, generate_series(2, 1 + %s) n;
        update journal.head set (position, hash) = (select position, hash from journal.event order by position desc limit 1)"""
            .formatted(grown));

    assertThatThrownBy(
            () ->
                nodes
                    .get(0)
                    .run(
                        transaction -> {
                          transaction.requireExclusive();
                          fail("It was decided");
                        }))
        .isInstanceOf(DataAccessException.class);
    assertThat(guard.loss().orElseThrow().words()).contains("positions 2 to 2");
    assertThatThrownBy(guard::look).isInstanceOf(DataAccessException.class);
  }

  @Test
  void anEventOfAnUnknownTypeStopsEvenAReaderThatDidNotAskForIt() {
    jdbc.update(
        "insert into journal.event values (1, 's', 0, 'FromTheFuture', 1, 'x', '{}', sha256(''))");
    StoredEvent unknown = reader.read(0, 1, Selection.of(RoundEvent.class), 10).events().get(0);
    assertThatThrownBy(unknown::decode).hasMessageContaining("FromTheFuture");
  }

  /** Recomputes the chain in SQL, from the documented format and not from the code that made it. */
  private int brokenLinks() {
    return jdbc.queryForObject(
        """
        select count(*) from (
          select hash, sha256(convert_to(
            coalesce(encode(lag(hash) over (order by position), 'hex'), repeat('0', 64)) || format(
              '{"position":%s,"stream":"%s","sequence":%s,"type":"%s","revision":%s,"actor":"%s","payload":%s',
              position, stream, sequence, type, revision, actor, payload), 'UTF8')) as expected
          from journal.event) links
        where hash <> expected""",
        Integer.class);
  }

  private static Append first(String stream, KeyedAnswer answer) {
    var event =
        new Append.NewEvent(
            stream, 0, new MemberAdmitted("a", "Sample", null, Instant.EPOCH), "{}");
    return new Append(
        "test",
        Given.MONDAY,
        List.of(event),
        Map.of(stream, -1L),
        Watch.NOTHING,
        answer,
        List.of());
  }

  private static Event event(String id) {
    return new MemberAdmitted(id, "Ünïcode \"name\" \\", null, Given.MONDAY);
  }
}
