package dev.uncross.command.message.mail;

import dev.uncross.command.message.outbox.StoredMessage;
import dev.uncross.plumbing.database.Columns;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** The e-mails that wait, in real time. */
@Component
record MailQueue(JdbcOperations jdbc) {
  /** With a 0, the key of the advisory lock that lets one node send at a time. */
  private static final int SENDER_LOCK = 2;

  /** Behind all that has not been tried, so that no failing mail holds up a good one. */
  private static final int RETRY_TURN = 2;

  record Backlog(long size, long ageSeconds) {}

  /**
   * The next one that is due, unless another node is sending. No row is locked, so no write can
   * come to wait for the mail server. The turn is this node's until its transaction ends, or it has
   * been silent for longer than any one mail can take.
   */
  Optional<StoredMessage> take() {
    boolean mine =
        Boolean.TRUE.equals(
            jdbc.queryForObject(
                "select pg_try_advisory_xact_lock(?, 0) from set_config('idle_in_transaction_session_timeout', '10min', true)",
                Boolean.class,
                SENDER_LOCK));
    return !mine
        ? Optional.empty()
        : jdbc
            .query(
                StoredMessage.SELECT
                    + "delivery = 'EMAIL_WAITING' and (retry_at is null or retry_at <= now()) order by turn, id limit 1",
                Columns.of(StoredMessage.class))
            .stream()
            .findAny();
  }

  void sent(StoredMessage message, Instant at) {
    jdbc.update(
        "update personal.message set delivery = 'EMAILED', delivered_at = ?, email = ?, email_id = ? where id = ? and delivery <> 'LETTER_FILED'",
        at.atOffset(ZoneOffset.UTC),
        message.route().email(),
        message.route().emailId(),
        message.id());
  }

  void drop(StoredMessage message) {
    jdbc.update("update personal.message set delivery = 'INBOX' where id = ?", message.id());
  }

  void postpone(StoredMessage message, Duration wait) {
    jdbc.update(
        "update personal.message set attempts = attempts + 1, turn = ?, retry_at = clock_timestamp() + ? * interval '1 millisecond' where id = ?",
        RETRY_TURN,
        wait.toMillis(),
        message.id());
  }

  Backlog backlog() {
    return jdbc.queryForObject(
        "select count(*) as size, coalesce(extract(epoch from now() - min(queued_at)), 0)::bigint as age_seconds from personal.message where delivery = 'EMAIL_WAITING'",
        Columns.of(Backlog.class));
  }
}
