package dev.uncross.query.account.balance;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.text.PlainName;
import dev.uncross.query.machinery.read.Paging;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/**
 * Finds accounts by the words of a name or parts of them, or by a whole id, IBAN or payment
 * reference.
 */
@Component
class AccountSearch {
  private static final int MAX_LENGTH = 200;
  private static final String FOUND =
      """
      select position from query.account_name
      where market_id = ? and position > ? and ? in ('', member_id)
        and (name like all(?) or account_id = ? or payment_reference = ? or position = any(array(
          select a.position from personal.detail iban join query.account a
            on a.market_id = ? and a.account_id = split_part(iban.owner, '/', 3) and a.iban_ref = iban.ref
          where iban.kind = 'IBAN' and iban.value = ?)))
      order by position limit ?""";

  private final JdbcOperations jdbc;

  AccountSearch(JdbcOperations jdbc) {
    this.jdbc = jdbc;
  }

  /** The positions at which they were opened: a page of them, and one more. */
  long[] find(String marketId, @Nullable String memberId, String typed, Paging paging) {
    if (typed.length() > MAX_LENGTH || typed.indexOf(0) >= 0) {
      throw Refusal.invalid("q must be text of at most " + MAX_LENGTH + " characters.");
    }
    String words = PlainName.of(typed);
    // No plain name has a question mark.
    String[] patterns =
        Stream.of((words.isEmpty() ? "?" : words).split(" ", -1))
            .map(word -> "%" + word + "%")
            .toArray(String[]::new);
    String capitals = typed.strip().toUpperCase(Locale.ROOT);
    String compact = capitals.replaceAll("[\\s\\h.-]", "");
    return jdbc
        .queryForList(
            FOUND,
            Long.class,
            marketId,
            paging.after(),
            requireNonNullElse(memberId, ""),
            patterns,
            capitals,
            compact,
            marketId,
            compact,
            paging.size() + 1)
        .stream()
        .mapToLong(Long::longValue)
        .toArray();
  }
}
