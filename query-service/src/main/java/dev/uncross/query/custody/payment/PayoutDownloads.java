package dev.uncross.query.custody.payment;

import java.util.Set;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/**
 * Which payout files an operator has fetched. It only serves a reminder, and so is no part of the
 * journal.
 */
@Component
public class PayoutDownloads {
  private final JdbcOperations jdbc;

  PayoutDownloads(JdbcOperations jdbc) {
    this.jdbc = jdbc;
  }

  public Set<Integer> of(String marketId) {
    return Set.copyOf(
        jdbc.queryForList(
            "select number from query.payout_download where market_id = ?",
            Integer.class,
            marketId));
  }

  void note(String marketId, int number) {
    jdbc.update(
        "insert into query.payout_download values (?, ?) on conflict do nothing", marketId, number);
  }
}
