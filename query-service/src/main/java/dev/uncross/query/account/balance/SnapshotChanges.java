package dev.uncross.query.account.balance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import dev.uncross.format.Chain;
import dev.uncross.format.Json;
import dev.uncross.plumbing.database.Columns;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.StreamVersion;
import dev.uncross.query.machinery.projection.Recorded;
import dev.uncross.shared.account.AccountEvent;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.jdbc.core.JdbcOperations;

/** The snapshots that fall due in a batch, each folded on from the one before. */
final class SnapshotChanges {
  private SnapshotChanges() {}

  private record Stretch(String stream, long after, long through) {}

  private record Row(
      String stream,
      long position,
      Instant latest,
      long movements,
      String snapshot,
      String digest) {
    static Row of(PastAccount account) {
      String json = Json.STORED.writeValueAsString(account);
      String all =
          "%s %s %s %s %s"
              .formatted(
                  account.stream(),
                  account.position(),
                  ChronoUnit.MICROS.between(Instant.EPOCH, account.latestInMicros()),
                  account.movements(),
                  json);
      return new Row(
          account.stream(),
          account.position(),
          account.latestInMicros(),
          account.movements(),
          json,
          HexFormat.of().formatHex(Chain.sha256().digest(all.getBytes(UTF_8))));
    }
  }

  static void write(List<Recorded> batch, JdbcOperations jdbc) {
    Map<String, Long> due = new HashMap<>();
    for (Recorded recorded : batch) {
      if (recorded.event() instanceof AccountEvent
          && PastAccount.isStoredAt(recorded.stream(), recorded.sequence())) {
        due.put(recorded.stream(), recorded.sequence());
      }
    }
    if (due.isEmpty()) {
      return;
    }
    Map<String, PastAccount> last =
        Columns.of(StreamVersion.class)
            .query(
                jdbc,
                "select s.snapshot from $rows, lateral (select * from account_snapshot where stream = given.stream and "
                    + PastAccount.UNDAMAGED
                    + " order by position desc limit 1) s",
                StreamVersion.of(due),
                PastAccount::of)
            .stream()
            .collect(toMap(PastAccount::stream, snapshot -> snapshot));
    List<Stretch> stretches =
        due.entrySet().stream()
            .map(
                each ->
                    new Stretch(
                        each.getKey(),
                        Optional.ofNullable(last.get(each.getKey()))
                            .map(PastAccount::sequence)
                            .orElse(-1L),
                        each.getValue()))
            .toList();
    List<Row> snapshots = new ArrayList<>();
    for (Recorded recorded :
        Columns.of(Stretch.class)
            .query(
                jdbc,
                """
            select e.* from $rows join journal.event e
              on e.stream = given.stream and e.sequence > given.after and e.sequence <= given.through
            order by e.position""",
                stretches,
                (row, number) -> Recorded.of(JournalReader.row(row, number)))) {
      PastAccount next =
          last.compute(
              recorded.stream(),
              (stream, before) ->
                  PastAccount.fold(before, recorded.position(), (AccountEvent) recorded.event()));
      if (PastAccount.isStoredAt(next.stream(), next.sequence())) {
        snapshots.add(Row.of(next));
      }
    }
    Columns.of(Row.class)
        .insert(
            jdbc,
            "account_snapshot",
            snapshots,
            // A fold that began before a damaged row comes past it, and mends it.
            "on conflict (stream, position) do update set (latest, movements, snapshot, digest) = (excluded.latest, excluded.movements, excluded.snapshot, excluded.digest)");
  }
}
