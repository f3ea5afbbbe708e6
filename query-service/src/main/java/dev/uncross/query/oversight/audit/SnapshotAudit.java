package dev.uncross.query.oversight.audit;

import dev.uncross.audit.Findings;
import dev.uncross.format.Json;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.snapshot.SnapshotPart;
import dev.uncross.query.account.balance.PastAccount;
import dev.uncross.query.account.balance.RestingOrder;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.RoundSettled;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.jdbc.core.JdbcOperations;
import tools.jackson.core.JacksonException;

/**
 * Folds a market from the start of the journal, and holds every stored snapshot against that. One
 * that is missing does no harm.
 */
final class SnapshotAudit {
  static final String RULE = "snapshot";
  private static final Selection EVENTS = Selection.of(AccountEvent.class, RoundSettled.class);

  private final JdbcOperations jdbc;
  private final String marketId;
  private final Findings findings;
  private final Map<String, PastAccount> accounts = new HashMap<>();
  private final Map<String, RestingOrder> book = new LinkedHashMap<>();

  SnapshotAudit(JdbcOperations jdbc, String marketId, Findings findings) {
    this.jdbc = jdbc;
    this.marketId = marketId;
    this.findings = findings;
  }

  /** The read models must have reached the position. */
  void compare(JournalReader journal, long position) {
    var forCommands = new StoredAccountsAudit(SnapshotPart.all(jdbc), marketId, findings);
    Set<Long> unseen =
        new HashSet<>(
            jdbc.queryForList(
                """
        select position from query.account_snapshot where stream > ? and stream < ? and position <= ?
        union all select position from query.book_snapshot where market_id = ? and position <= ?""",
                Long.class,
                Streams.account(marketId, ""),
                Streams.account(marketId, "~"),
                position,
                marketId,
                position));
    for (StoredEvent stored : journal.scan(0, position, EVENTS)) {
      if (marketId.equals(Streams.marketOf(stored.stream()))) {
        findings.moveTo(stored.position());
        Event event = stored.decode();
        if (event instanceof AccountEvent change) {
          forCommands.accept(stored, change);
          account(stored, change, unseen.remove(stored.position()));
        } else if (unseen.remove(stored.position())) {
          book(stored.position(), event.at());
        }
      }
    }
    forCommands.finish(position);
    unseen.forEach(stray -> findings.add(RULE, "a snapshot at position " + stray, null, "a row"));
  }

  private void account(StoredEvent stored, AccountEvent event, boolean hasSnapshot) {
    PastAccount folded =
        PastAccount.fold(accounts.get(event.accountId()), stored.position(), event);
    accounts.put(event.accountId(), folded);
    RestingOrder.fold(book, stored.position(), event);
    if (hasSnapshot) {
      findings.same(
          RULE,
          "the snapshot of account " + event.accountId(),
          List.of(
              List.of(
                  Json.STORED.writeValueAsString(folded),
                  folded.latestInMicros(),
                  folded.movements())),
          jdbc.query(
              "select * from query.account_snapshot where stream = ? and position = ?",
              (row, number) ->
                  List.of(
                      row.getString("snapshot"),
                      Rows.instant(row, "latest"),
                      row.getLong("movements")),
              stored.stream(),
              stored.position()));
    }
  }

  private void book(long position, Instant at) {
    String subject = "the snapshot of the book";
    try {
      findings.same(
          RULE,
          subject,
          List.of(List.copyOf(book.values())),
          jdbc.query(
              "select orders from query.book_snapshot where market_id = ? and position = ? and at = ?",
              (row, number) -> List.of(Rows.json(row, "orders", RestingOrder[].class)),
              marketId,
              position,
              Rows.time(at)));
    } catch (JacksonException e) {
      findings.add(RULE, subject, "one that can be read", e.getMessage());
    }
  }
}
