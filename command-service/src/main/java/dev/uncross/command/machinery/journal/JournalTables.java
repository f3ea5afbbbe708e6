package dev.uncross.command.machinery.journal;

import static java.util.stream.Collectors.toSet;

import dev.uncross.format.Chain;
import dev.uncross.format.Link;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.database.Columns;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.ReplicationGuard;
import dev.uncross.plumbing.journal.StreamVersion;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * The SQL of appending. Whoever holds the head row's lock is the only writer on any node. A market
 * is reserved by an advisory lock, which every append to that market tries to share.
 */
@Component
class JournalTables {
  /** Bounds the size of one statement; a larger append takes several in its one transaction. */
  private static final int ROWS_PER_INSERT = 5_000;

  /** With the hash of a market's id, the key of its advisory lock. */
  private static final int MARKET_LOCKS = 1;

  private final JdbcOperations jdbc;
  private final JournalReader reader;
  private final TransactionTemplate transactions;
  private final ReplicationGuard guard;

  JournalTables(
      JdbcOperations jdbc,
      JournalReader reader,
      PlatformTransactionManager transactionManager,
      ReplicationGuard guard) {
    this.reader = reader;
    this.jdbc = jdbc;
    this.guard = guard;
    this.transactions = new TransactionTemplate(transactionManager);
    transactions.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);
  }

  /** Locks the head, runs the work and commits. */
  <T> T locked(Function<LockedHead, T> work) {
    return commit(() -> work, result -> true);
  }

  /**
   * Reserves a market, decides an append and stores it. The head is locked only for the events
   * themselves, so other markets go on while it decides and writes to other tables.
   */
  Append.Outcome storeReserved(
      String marketId, Supplier<Append> decide, Supplier<Instant> decidedSince) {
    return commit(
        () -> {
          jdbc.queryForObject(
              "select pg_advisory_xact_lock(?, hashtext(?))::text",
              String.class,
              MARKET_LOCKS,
              marketId);
          Append append = decide.get();
          append.sideWrites().forEach(write -> write.accept(jdbc));
          return head -> head.store(List.of(append.withoutSideWrites()), decidedSince.get()).get(0);
        },
        Append.Stored.class::isInstance);
  }

  /** In one database transaction: prepares work, locks the head, and runs that work. */
  private <T> T commit(Supplier<Function<LockedHead, T>> prepare, Predicate<T> keep) {
    record Done<T>(T result, LockedHead locked) {}
    long epoch = guard.epoch();
    Done<T> done =
        transactions.execute(
            status -> {
              Function<LockedHead, T> work = prepare.get();
              Link head =
                  jdbc.queryForObject(
                      "select position, encode(hash, 'hex') from journal.head for update",
                      (row, number) -> new Link(row.getLong(1), row.getString(2)));
              guard.requireIn(jdbc, head);
              var locked = new LockedHead(head.position(), new Chain(head.hash()));
              T result = work.apply(locked);
              if (!keep.test(result)) {
                status.setRollbackOnly();
              }
              return new Done<>(result, locked);
            });
    if (keep.test(done.result())) {
      // Locking the row wrote to the log, so even a commit without events has waited for the
      // standby.
      guard.stored(new Link(done.locked().position, done.locked().chain.head()), epoch);
      reader.stored(done.locked().events);
    }
    return done.result();
  }

  private record Row(
      long position,
      String stream,
      long sequence,
      String type,
      int revision,
      String actor,
      String payload,
      String hash) {
    static Row of(StoredEvent event, String hash) {
      return new Row(
          event.position(),
          event.stream(),
          event.sequence(),
          event.type(),
          event.revision(),
          event.actor(),
          event.payload(),
          hash);
    }
  }

  private record Key(String caller, String idempotencyKey) {
    static Key of(KeyedAnswer answer) {
      return new Key(answer.caller(), answer.key());
    }
  }

  private record AnswerRow(Key key, String fingerprint, String body, long position) {}

  /** The end of the journal, while nobody else can move it. */
  final class LockedHead {
    private final Chain chain;
    private final List<StoredEvent> events = new ArrayList<>();
    private final List<AnswerRow> answers = new ArrayList<>();
    private long position;

    private LockedHead(long position, Chain chain) {
      this.position = position;
      this.chain = chain;
    }

    /** Stores each append whose conditions hold. One that fails them fails alone. */
    List<Append.Outcome> store(List<Append> appends, Instant decidedSince) {
      Set<StreamVersion> outdated = outdatedVersions(appends);
      Set<Key> takenKeys = takenKeys(appends);
      Set<String> reserved = reservedMarkets(appends);
      long before = position;
      List<Append.Outcome> outcomes = new ArrayList<>();
      for (Append append : appends) {
        KeyedAnswer answer = append.answer();
        Optional<String> barred = append.markets().filter(reserved::contains).findFirst();
        if (barred.isPresent()) {
          outcomes.add(new Append.Reserved(barred.get()));
        } else if (answer != null && takenKeys.contains(Key.of(answer))) {
          outcomes.add(new Append.Repeat());
        } else if (append.decidedAt().isBefore(decidedSince)
            || versionsOf(append).anyMatch(outdated::contains)
            || isBroken(append.watch(), before)) {
          outcomes.add(new Append.Conflict());
        } else {
          accept(append, outdated, takenKeys);
          outcomes.add(new Append.Stored(position));
        }
      }
      insertEvents();
      Columns.of(AnswerRow.class).insert(jdbc, "journal.answer", answers);
      return outcomes;
    }

    private boolean isBroken(Watch watch, long storedUpTo) {
      return !watch.selections().isEmpty()
          && (events.stream().anyMatch(watch::isBrokenBy) || watch.isBrokenIn(reader, storedUpTo));
    }

    private void accept(Append append, Set<StreamVersion> outdated, Set<Key> takenKeys) {
      for (Append.NewEvent event : append.events()) {
        events.add(event.at(++position, append.actor()));
        outdated.add(new StreamVersion(event.stream(), event.sequence() - 1));
      }
      KeyedAnswer answer = append.answer();
      if (answer != null) {
        answers.add(new AnswerRow(Key.of(answer), answer.fingerprint(), answer.body(), position));
        takenKeys.add(Key.of(answer));
      }
      append.sideWrites().forEach(write -> write.accept(jdbc));
    }

    private void insertEvents() {
      for (List<StoredEvent> slice : Chunks.of(events, ROWS_PER_INSERT)) {
        List<Row> rows = new ArrayList<>();
        slice.forEach(event -> rows.add(Row.of(event, chain.add(event))));
        Columns.of(Row.class)
            .write(
                jdbc,
                """
                with added as (select * from $rows),
                moved as (
                  update journal.head set (position, hash) =
                    (select position, decode(hash, 'hex') from added order by position desc limit 1))
                insert into journal.event (position, stream, sequence, type, revision, actor, payload, hash)
                select position, stream, sequence, type, revision, actor, payload, decode(hash, 'hex')
                from added""",
                rows);
      }
    }
  }

  /** Those that others have reserved. The rest cannot be reserved until this commit is over. */
  private Set<String> reservedMarkets(List<Append> appends) {
    String[] markets = appends.stream().flatMap(Append::markets).distinct().toArray(String[]::new);
    return markets.length == 0
        ? Set.of()
        : Set.copyOf(
            jdbc.queryForList(
                "select id from unnest(?::text[]) id where not pg_try_advisory_xact_lock_shared(?, hashtext(id))",
                String.class,
                markets,
                MARKET_LOCKS));
  }

  /** The versions that have been followed by another event since they were read. */
  private Set<StreamVersion> outdatedVersions(List<Append> appends) {
    Set<StreamVersion> read = appends.stream().flatMap(JournalTables::versionsOf).collect(toSet());
    Columns<StreamVersion> versions = Columns.of(StreamVersion.class);
    return new HashSet<>(
        versions.query(
            jdbc,
            "select given.* from $rows join journal.event e on e.stream = given.stream and e.sequence = given.sequence + 1",
            read,
            versions));
  }

  private Set<Key> takenKeys(List<Append> appends) {
    List<Key> wanted =
        appends.stream().map(Append::answer).filter(Objects::nonNull).map(Key::of).toList();
    Columns<Key> keys = Columns.of(Key.class);
    return new HashSet<>(
        keys.query(
            jdbc,
            "select given.* from $rows join journal.answer using (caller, idempotency_key)",
            wanted,
            keys));
  }

  private static Stream<StreamVersion> versionsOf(Append append) {
    return StreamVersion.of(append.versions()).stream();
  }
}
