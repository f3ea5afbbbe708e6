package dev.uncross.query.account.statement;

import dev.uncross.query.account.balance.AccountPast;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import java.util.List;
import org.springframework.stereotype.Component;

/** An account's movements. */
@Component
public class StatementQueries {

  private final AccountPast past;

  StatementQueries(AccountPast past) {
    this.past = past;
  }

  /** All of them, oldest first. */
  public List<Movement> movements(String marketId, String accountId) {
    return past.of(marketId, accountId).stream()
        .flatMap(step -> Movement.of(step.position(), step.event(), step.after()).stream())
        .toList();
  }

  public Listing<Movement> statement(String marketId, String accountId, Paging paging) {
    return paging.of(
        movements(marketId, accountId).stream()
            .map(movement -> new Paging.Keyed<>(movement.position(), movement)));
  }
}
