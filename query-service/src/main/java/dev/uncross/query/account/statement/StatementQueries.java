package dev.uncross.query.account.statement;

import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.query.account.balance.AccountPast;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.shared.account.AccountEvent.Correction;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
    List<AccountPast.Step> steps = past.of(marketId, accountId);
    Map<String, String> notes =
        personalData.findAll(
            steps.stream()
                .map(
                    step ->
                        step.event() instanceof Correction correction
                            ? correction.reasonRef()
                            : null)
                .filter(Objects::nonNull)
                .toList());
    return steps.stream()
        .flatMap(step -> Movement.of(step.position(), step.event(), step.after(), notes).stream())
        .toList();
  }

  public Listing<Movement> statement(String marketId, String accountId, Paging paging) {
    return paging.of(
        movements(marketId, accountId).stream()
            .map(movement -> new Paging.Keyed<>(movement.position(), movement)));
  }
}
