package dev.uncross.query.oversight.trail;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.shared.event.Streams;
import java.util.List;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** The orders that a rule refused. They have streams of their own, apart from their account's. */
@Component
public record RefusedOrders(JdbcOperations jdbc) {
  /** An account's last so many, the latest first. */
  public List<StoredEvent> last(String marketId, String accountId, int count) {
    return jdbc.query(
        "select position, stream, sequence, type, revision, actor, payload from journal.event where type = 'OrderRefused' and left(stream, -32) = ? order by position desc limit ?",
        JournalReader::row,
        Streams.refusals(marketId, accountId),
        count);
  }
}
