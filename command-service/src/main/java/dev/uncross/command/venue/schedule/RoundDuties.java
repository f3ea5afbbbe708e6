package dev.uncross.command.venue.schedule;

import dev.uncross.command.account.state.Sweep;
import dev.uncross.command.machinery.job.Job;
import dev.uncross.command.market.state.Due;
import dev.uncross.command.market.state.Duty;
import dev.uncross.command.market.state.MarketCommand.EndMonth;
import dev.uncross.command.market.state.MarketCommand.OpenBook;
import dev.uncross.command.market.state.MarketCommand.StartScheduledRound;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.Schedule;
import java.time.Instant;
import java.util.function.Consumer;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Expires orders at a month's end, starts the round, and opens the book after it. */
@Component
@Order(Duty.ROUNDS)
record RoundDuties(Sweep sweep) implements Duty {
  @Override
  public void list(MarketState market, Consumer<Due> agenda) {
    String id = market.marketId();
    Schedule schedule = market.schedule();
    agenda.accept(
        new Due(schedule.nextExpiryAt(), "expiry", () -> endingMonth(id, schedule.nextExpiryAt())));
    agenda.accept(
        new Due(
            schedule.nextRound().at(),
            "round",
            () -> Job.sending(now -> new StartScheduledRound(id, now))));
    if (schedule.opensAt() != null) {
      agenda.accept(
          new Due(
              schedule.opensAt(),
              Due.OPENING,
              () -> Job.sending(now -> new OpenBook(id, null, now))));
    }
  }

  private Job endingMonth(String marketId, Instant at) {
    return sweep
        .expiringOrders(marketId, Amsterdam.dateOf(at).minusDays(1))
        .then(Job.sending(now -> new EndMonth(marketId, now)));
  }
}
