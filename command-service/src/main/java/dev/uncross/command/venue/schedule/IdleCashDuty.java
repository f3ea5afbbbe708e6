package dev.uncross.command.venue.schedule;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.account.state.Sweep;
import dev.uncross.command.machinery.job.Job;
import dev.uncross.command.market.state.Due;
import dev.uncross.command.market.state.Duty;
import dev.uncross.command.market.state.MarketCommand.CompleteIdleCashReview;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.market.MarketState;
import java.time.Instant;
import java.time.LocalDate;
import java.util.function.Consumer;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Sends cash that has lain unused back to its holders. */
@Component
@Order(Duty.IDLE_CASH)
record IdleCashDuty(Sweep sweep) implements Duty {
  @Override
  public void list(MarketState market, Consumer<Due> agenda) {
    Instant at = market.schedule().nextIdleCashAt();
    if (at != null) {
      agenda.accept(new Due(at, "idle cash", () -> returning(market, at)));
    }
  }

  private Job returning(MarketState market, Instant at) {
    int days = requireNonNull(market.rules().idleCashWorkingDays());
    LocalDate since = market.rules().workingDays().before(Amsterdam.dateOf(at), days);
    return sweep
        .returningIdleCash(market.marketId(), Amsterdam.startOf(since))
        .then(Job.sending(now -> new CompleteIdleCashReview(market.marketId(), now)));
  }
}
