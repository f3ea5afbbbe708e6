package dev.uncross.command.machinery.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.command.machinery.journal.Committed;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.machinery.journal.KeyTaken;
import dev.uncross.command.machinery.journal.KeyedAnswer;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.format.Chain;
import dev.uncross.format.Json;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.MediaType;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Runs the current HTTP request as a journal transaction, once per idempotency key. */
@Component
public class Writes {
  private static final Logger log = LoggerFactory.getLogger(Writes.class);
  private static final String KEY_HEADER = "Idempotency-Key";
  private static final Pattern KEY = Pattern.compile("[ -~]{1,200}");

  private final Journal journal;
  private final JournalReader reader;
  private final JdbcOperations jdbc;
  private final HttpServletRequest request;
  private final HttpServletResponse response;

  Writes(
      Journal journal,
      JournalReader reader,
      JdbcOperations jdbc,
      HttpServletRequest request,
      HttpServletResponse response) {
    this.journal = journal;
    this.reader = reader;
    this.jdbc = jdbc;
    this.request = request;
    this.response = response;
  }

  /**
   * Commits the work and answers with its result, which must hold no personal data.
   *
   * @param body what the request carried, as far as it tells this request from another
   */
  public <R> Answer<R> commit(Object body, Function<Transaction, R> work) {
    return answer(body, work, journal::transact);
  }

  /** The same through {@link Journal#transactAlone}. */
  public <R> Answer<R> commitAlone(Object body, Function<Transaction, R> work) {
    return answer(body, work, journal::transactAlone);
  }

  /**
   * Holds the answer back for scheduled work that the write has made due, so that the answer's
   * position covers it. The write stands if that work fails: the schedule takes it up again.
   */
  public void thenAwait(Runnable dueWork) {
    try {
      dueWork.run();
      answerAt(reader.head());
    } catch (RuntimeException e) {
      log.warn("Work that followed from a write is left to the schedule", e);
    }
  }

  private void answerAt(long position) {
    response.setHeader(Routes.POSITION_HEADER, Long.toString(position));
  }

  private <R> Answer<R> answer(
      Object body,
      Function<Transaction, R> work,
      BiFunction<String, Function<Transaction, String>, Committed<String>> transact) {
    String caller = Caller.current().actor();
    String key = key();
    String fingerprint = key == null ? "" : fingerprint(body);
    Committed<String> committed;
    try {
      committed =
          transact.apply(
              caller,
              transaction -> {
                String json = Json.API.writeValueAsString(work.apply(transaction));
                if (key != null) {
                  transaction.keep(new KeyedAnswer(caller, key, fingerprint, json));
                }
                return json;
              });
    } catch (Refusal | KeyTaken stopped) {
      // A repeat is often refused because of its own first success, so a refusal looks here too.
      committed = firstAnswer(caller, key, fingerprint).orElseThrow(() -> stopped);
    }
    answerAt(committed.position());
    // Set now, so that no Accept header can turn a stored write into a 406.
    response.setContentType(MediaType.APPLICATION_JSON_VALUE);
    return new Answer<>(committed.result());
  }

  private Optional<Committed<String>> firstAnswer(
      String caller, @Nullable String key, String fingerprint) {
    if (key == null) {
      return Optional.empty();
    }
    RowMapper<Committed<String>> ifSameRequest =
        (row, number) -> {
          if (!fingerprint.equals(row.getString("fingerprint"))) {
            throw new Refusal(
                Code.IDEMPOTENCY_KEY_REUSED,
                "The key " + key + " was first used with another route or body.");
          }
          return new Committed<>(row.getString("body"), row.getLong("position"));
        };
    return jdbc
        .query(
            "select * from journal.answer where caller = ? and idempotency_key = ?",
            ifSameRequest,
            caller,
            key)
        .stream()
        .findFirst();
  }

  private @Nullable String key() {
    String key = request.getHeader(KEY_HEADER);
    if (key != null && !KEY.matcher(key).matches()) {
      throw Refusal.invalid(KEY_HEADER + " must be 1 to 200 printable ASCII characters.");
    }
    return key;
  }

  /** Leaves nulls out, so that a field added in a later version does not change it. */
  private String fingerprint(Object body) {
    JsonNode content = Json.STORED.valueToTree(body);
    if (content instanceof ObjectNode fields) {
      fields.removeNulls();
    }
    String whole = request.getMethod() + " " + request.getRequestURI() + " " + content;
    return HexFormat.of().formatHex(Chain.sha256().digest(whole.getBytes(UTF_8)));
  }
}
