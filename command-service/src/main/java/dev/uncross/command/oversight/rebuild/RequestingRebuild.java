package dev.uncross.command.oversight.rebuild;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.shared.venue.ReadModel;
import dev.uncross.shared.venue.VenueEvent.RebuildRequested;
import java.time.Instant;
import org.springframework.stereotype.Component;

/** The query service finds the request in the journal. */
@Component
public class RequestingRebuild
    implements UseCase<RequestingRebuild.Request, RequestingRebuild.RequestedRebuild> {

  public record Request(ReadModel projection) {}

  public record RequestedRebuild(ReadModel projection, Instant requestedAt) {}

  @Override
  public RequestedRebuild decide(Transaction transaction, Caller caller, Request request) {
    transaction.record(new RebuildRequested(request.projection(), transaction.now()));
    return new RequestedRebuild(request.projection(), transaction.now());
  }
}
