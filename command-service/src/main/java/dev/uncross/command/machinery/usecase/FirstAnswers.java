package dev.uncross.command.machinery.usecase;

import dev.uncross.command.machinery.journal.Committed;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import java.util.Optional;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.stereotype.Component;

/** The answers that were stored under idempotency keys. */
@Component
class FirstAnswers {
  private final JdbcOperations jdbc;

  FirstAnswers(JdbcOperations jdbc) {
    this.jdbc = jdbc;
  }

  /** Refuses if the key was used for another request. */
  Optional<Committed<String>> find(Caller caller, IdempotencyKey key) {
    RowMapper<Committed<String>> ifSameRequest =
        (row, number) -> {
          if (!key.fingerprint().equals(row.getString("fingerprint"))) {
            throw new Refusal(
                Code.IDEMPOTENCY_KEY_REUSED,
                "The key " + key.value() + " was first used with another route or body.");
          }
          return new Committed<>(row.getString("body"), row.getLong("position"));
        };
    return jdbc
        .query(
            "select * from journal.answer where caller = ? and idempotency_key = ?",
            ifSameRequest,
            caller.actor(),
            key.value())
        .stream()
        .findFirst();
  }
}
