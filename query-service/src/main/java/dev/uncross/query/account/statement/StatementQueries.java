package dev.uncross.query.account.statement;

import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.query.account.balance.AccountPast;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Paging;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** An account's movements. */
@Component
public class StatementQueries {

  private final AccountPast past;
  private final PersonalData personalData;

  StatementQueries(AccountPast past, PersonalData personalData) {
    this.personalData = personalData;
    this.past = past;
  }

  /** All of them, oldest first. */
  public List<Movement> movements(String marketId, String accountId) {
    return described(after(marketId, accountId, 0).toList());
  }

  /** The last so many, oldest first. */
  public List<Movement> lastMovements(String marketId, String accountId, int count) {
    return described(past.lastMovements(marketId, accountId, count).toList());
  }

  public Listing<Movement> statement(String marketId, String accountId, Paging paging) {
    Listing<AccountPast.Step> page =
        paging.of(
            after(marketId, accountId, paging.after())
                .map(step -> new Paging.Keyed<>(step.position(), step)));
    return new Listing<>(described(page.items()), page.next());
  }

  private Stream<AccountPast.Step> after(String marketId, String accountId, long position) {
    past.opening(marketId, accountId);
    return past.movementsAfter(marketId, accountId, new Moment(null, position));
  }

  private List<Movement> described(List<AccountPast.Step> steps) {
    Map<String, String> notes =
        personalData.findAll(
            steps.stream()
                .map(step -> step.effect().reasonRef())
                .filter(Objects::nonNull)
                .toList());
    return steps.stream().map(step -> Movement.of(step, notes)).toList();
  }
}
