package dev.uncross.command.machinery.usecase;

import dev.uncross.command.machinery.journal.Committed;
import dev.uncross.command.machinery.journal.KeyedAnswer;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.journal.ReplicationGuard;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import java.util.Optional;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** The answers that were stored under idempotency keys. */
@Component
class FirstAnswers {

  /** Begins a stored fingerprint that is only a reference to one. */
  private static final String REFERENCE = "ref:";

  private final JdbcOperations jdbc;
  private final ReplicationGuard guard;
  private final PersonalData personalData;

  FirstAnswers(JdbcOperations jdbc, ReplicationGuard guard, PersonalData personalData) {
    this.jdbc = jdbc;
    this.guard = guard;
    this.personalData = personalData;
  }

  void keep(
      Transaction transaction, Caller caller, IdempotencyKey key, Object request, String answer) {
    String fingerprint =
        request instanceof Personal personal && personal.namesAnybody()
            ? REFERENCE
                + Vault.of(transaction)
                    .keep(personal.owner(transaction.now()), Vault.Kind.SECRET, key.fingerprint())
            : key.fingerprint();
    transaction.keep(new KeyedAnswer(caller.actor(), key.value(), fingerprint, answer));
  }

  /**
   * Refuses if the key was used for another request. Once that is erased, any request is its
   * repeat.
   */
  Optional<Committed<String>> find(Caller caller, IdempotencyKey key) {
    record Row(String fingerprint, Committed<String> answer) {}
    // An answer can be visible here, and not on the standby yet.
    Optional<Row> first =
        guard.read(
            () ->
                jdbc
                    .query(
                        "select * from journal.answer where caller = ? and idempotency_key = ?",
                        (row, number) ->
                            new Row(
                                row.getString("fingerprint"),
                                new Committed<>(row.getString("body"), row.getLong("position"))),
                        caller.actor(),
                        key.value())
                    .stream()
                    .findFirst(),
            found -> found.map(row -> row.answer().position()).orElse(0L));
    if (first
        .flatMap(row -> resolved(row.fingerprint()))
        .filter(known -> !known.equals(key.fingerprint()))
        .isPresent()) {
      throw new Refusal(
          Code.IDEMPOTENCY_KEY_REUSED,
          "The key " + key.value() + " was first used with another route or body.");
    }
    return first.map(Row::answer);
  }

  private Optional<String> resolved(String stored) {
    return stored.startsWith(REFERENCE)
        ? personalData.find(stored.substring(REFERENCE.length()))
        : Optional.of(stored);
  }
}
