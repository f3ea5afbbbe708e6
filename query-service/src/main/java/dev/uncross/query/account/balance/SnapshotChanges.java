package dev.uncross.query.account.balance;

import static java.util.stream.Collectors.toMap;

import dev.uncross.format.Json;
import dev.uncross.plumbing.database.Columns;
import dev.uncross.query.machinery.projection.Recorded;
import dev.uncross.shared.account.AccountEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.RowCallbackHandler;

/** The snapshots that fall due in a batch, each folded on from the one before. */
final class SnapshotChanges {
  private SnapshotChanges() {}

  static void write(List<Recorded> batch, JdbcOperations jdbc) {
    Map<String, Long> due = new HashMap<>();
    for (Recorded recorded : batch) {
      if (recorded.event() instanceof AccountEvent event
          && PastAccount.isStoredAt(event.stream(), recorded.sequence())) {
        due.put(event.stream(), recorded.sequence());
      }
    }
    if (due.isEmpty()) {
      return;
    }
    Map<String, PastAccount> last =
        jdbc
            .query(
                """
        select s.snapshot from unnest(?::text[]) due (stream),
          lateral (select * from account_snapshot where stream = due.stream order by position desc limit 1) s""",
                Columns.of(due.keySet()).text(stream -> stream)::bind,
                PastAccount::of)
            .stream()
            .collect(toMap(PastAccount::stream, snapshot -> snapshot));
    List<PastAccount> snapshots = new ArrayList<>();
    jdbc.query(
        """
        select e.* from unnest(?::text[], ?::bigint[], ?::bigint[]) due (stream, after, through)
        join journal.event e on e.stream = due.stream and e.sequence > due.after and e.sequence <= due.through
        order by e.position""",
        Columns.of(due.entrySet())
                .text(Map.Entry::getKey)
                .number(
                    each ->
                        Optional.ofNullable(last.get(each.getKey()))
                            .map(PastAccount::sequence)
                            .orElse(-1L))
                .number(Map.Entry::getValue)
            ::bind,
        (RowCallbackHandler)
            row -> {
              Recorded recorded = Recorded.of(row);
              PastAccount next =
                  last.compute(
                      recorded.event().stream(),
                      (stream, before) ->
                          PastAccount.fold(
                              before, recorded.position(), (AccountEvent) recorded.event()));
              if (PastAccount.isStoredAt(next.stream(), next.sequence())) {
                snapshots.add(next);
              }
            });
    Columns.of(snapshots)
        .text(PastAccount::stream)
        .number(PastAccount::position)
        .text(PastAccount::latestInMicros)
        .number(PastAccount::movements)
        .text(Json.STORED::writeValueAsString)
        .write(
            jdbc,
            "insert into account_snapshot select * from unnest(?::text[], ?::bigint[], ?::text[]::timestamptz[], ?::bigint[], ?::text[])");
  }
}
