package dev.uncross.command.register.newcomer;

import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.plumbing.worker.Workers;
import dev.uncross.shared.newcomer.NewcomerEvent;
import dev.uncross.shared.newcomer.RequestStatus;
import java.time.Clock;
import java.time.Duration;
import org.springframework.stereotype.Component;

/** Erases the requests that nobody has decided in time. */
@Component
public class Lapsing {
  private final Journal journal;
  private final Newcomers newcomers;
  private final DecidingRequest deciding;
  private final Clock clock;

  Lapsing(
      Journal journal,
      Newcomers newcomers,
      DecidingRequest deciding,
      Clock clock,
      Workers workers) {
    this.journal = journal;
    this.newcomers = newcomers;
    this.deciding = deciding;
    this.clock = clock;
    workers.warmUp(
        "account-requests",
        Duration.ofSeconds(30),
        () -> {
          catchUp();
          return false;
        });
  }

  public void catchUp() {
    for (NewcomerEvent.AccountRequested request :
        newcomers
            .allWaiting()
            .filter(each -> !clock.instant().isBefore(each.lapsesAt()))
            .toList()) {
      journal.run(
          transaction -> {
            if (newcomers
                .in(transaction, request.marketId())
                .waiting()
                .containsKey(request.requestId())) {
              deciding.forget(transaction, request, RequestStatus.LAPSED);
            }
          });
    }
  }
}
