package dev.uncross.command.machinery.journal;

import static java.util.stream.Collectors.toSet;

import dev.uncross.format.Chain;
import dev.uncross.format.Link;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.database.Columns;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.ReplicationGuard;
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
    record Done<T>(T result, Link head) {}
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
              return new Done<>(result, new Link(locked.position, locked.chain.head()));
            });
    if (keep.test(done.result())) {
      // Locking the row wrote to the log, so even a commit without events has waited for the
      // standby.
      guard.stored(done.head(), epoch);
    }
    return done.result();
  }

  private record Row(StoredEvent event, String hash) {}

  private record AnswerRow(KeyedAnswer answer, long position) {}

  private record Version(String stream, long sequence) {}

  /** The end of the journal, while nobody else can move it. */
  final class LockedHead {
    private final Chain chain;
    private final List<Row> rows = new ArrayList<>();
    private final List<AnswerRow> answers = new ArrayList<>();
    private long position;

    private LockedHead(long position, Chain chain) {
      this.position = position;
      this.chain = chain;
    }

    /** Stores each append whose conditions hold. One that fails them fails alone. */
    List<Append.Outcome> store(List<Append> appends, Instant decidedSince) {
      Set<Version> outdated = outdatedVersions(appends);
      Set<List<String>> takenKeys = takenKeys(appends);
      Set<String> reserved = reservedMarkets(appends);
      long before = position;
      List<Append.Outcome> outcomes = new ArrayList<>();
      for (Append append : appends) {
        KeyedAnswer answer = append.answer();
        Optional<String> barred = append.markets().filter(reserved::contains).findFirst();
        if (barred.isPresent()) {
          outcomes.add(new Append.Reserved(barred.get()));
        } else if (answer != null && takenKeys.contains(keyOf(answer))) {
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
      insertAnswers();
      return outcomes;
    }

    private boolean isBroken(Watch watch, long storedUpTo) {
      return !watch.selections().isEmpty()
          && (rows.stream().map(Row::event).anyMatch(watch::isBrokenBy)
              || watch.isBrokenIn(reader, storedUpTo));
    }

    private void accept(Append append, Set<Version> outdated, Set<List<String>> takenKeys) {
      for (Append.NewEvent event : append.events()) {
        position++;
        var stored =
            new StoredEvent(
                position,
                event.stream(),
                event.sequence(),
                event.type().value(),
                event.type().revision(),
                append.actor(),
                event.payload());
        rows.add(new Row(stored, chain.add(stored)));
        outdated.add(new Version(event.stream(), event.sequence() - 1));
      }
      KeyedAnswer answer = append.answer();
      if (answer != null) {
        answers.add(new AnswerRow(answer, position));
        takenKeys.add(keyOf(answer));
      }
      append.sideWrites().forEach(write -> write.accept(jdbc));
    }

    private void insertEvents() {
      for (List<Row> slice : Chunks.of(rows, ROWS_PER_INSERT)) {
        Columns.of(slice)
            .number(row -> row.event().position())
            .text(row -> row.event().stream())
            .number(row -> row.event().sequence())
            .text(row -> row.event().type())
            .number(row -> row.event().revision())
            .text(row -> row.event().actor())
            .text(row -> row.event().payload())
            .text(Row::hash)
            .write(
                jdbc,
                """
                with added as (
                  select * from unnest(?::bigint[], ?::text[], ?::bigint[], ?::text[], ?::bigint[],
                                       ?::text[], ?::text[], ?::text[])
                    as e (position, stream, sequence, type, revision, actor, payload, hash)),
                moved as (
                  update journal.head set (position, hash) =
                    (select position, decode(hash, 'hex') from added order by position desc limit 1))
                insert into journal.event
                select position, stream, sequence, type, revision, actor, payload, decode(hash, 'hex')
                from added""");
      }
    }

    private void insertAnswers() {
      Columns.of(answers)
          .text(row -> row.answer().caller())
          .text(row -> row.answer().key())
          .text(row -> row.answer().fingerprint())
          .text(row -> row.answer().body())
          .number(AnswerRow::position)
          .write(
              jdbc,
              """
              insert into journal.answer
              select * from unnest(?::text[], ?::text[], ?::text[], ?::text[], ?::bigint[])""");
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
  private Set<Version> outdatedVersions(List<Append> appends) {
    Set<Version> read = appends.stream().flatMap(JournalTables::versionsOf).collect(toSet());
    return new HashSet<>(
        jdbc.query(
            """
            select seen.stream, seen.sequence
            from unnest(?::text[], ?::bigint[]) seen (stream, sequence)
            join journal.event e on e.stream = seen.stream and e.sequence = seen.sequence + 1""",
            Columns.of(read).text(Version::stream).number(Version::sequence)::bind,
            (row, number) -> new Version(row.getString(1), row.getLong(2))));
  }

  private Set<List<String>> takenKeys(List<Append> appends) {
    List<KeyedAnswer> answers =
        appends.stream().map(Append::answer).filter(Objects::nonNull).toList();
    if (answers.isEmpty()) {
      return new HashSet<>();
    }
    return new HashSet<>(
        jdbc.query(
            """
            select caller, idempotency_key
            from unnest(?::text[], ?::text[]) wanted (caller, idempotency_key)
            join journal.answer using (caller, idempotency_key)""",
            Columns.of(answers).text(KeyedAnswer::caller).text(KeyedAnswer::key)::bind,
            (row, number) -> List.of(row.getString(1), row.getString(2))));
  }

  private static Stream<Version> versionsOf(Append append) {
    return append.versions().entrySet().stream()
        .map(seen -> new Version(seen.getKey(), seen.getValue()));
  }

  private static List<String> keyOf(KeyedAnswer answer) {
    return List.of(answer.caller(), answer.key());
  }
}
