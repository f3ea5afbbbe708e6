package dev.uncross.command.oversight.rebuild;

import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.shared.venue.ReadModel;
import dev.uncross.shared.venue.VenueEvent.RebuildRequested;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** A write, so it comes here; the query service finds the request in the journal. */
@RestController
@Tag(name = "Operations")
class RebuildRoutes {
  private final Writes writes;

  RebuildRoutes(Writes writes) {
    this.writes = writes;
  }

  record RequestedRebuild(ReadModel projection, Instant requestedAt) {}

  @Operation(summary = "Rebuild a projection from the journal, while it goes on answering")
  @Allowed(OPERATOR)
  @PostMapping("/api/projections/{projection}/rebuild")
  @ResponseStatus(HttpStatus.ACCEPTED)
  Answer<RequestedRebuild> rebuildProjection(@PathVariable ReadModel projection) {
    return writes.commit(
        "",
        transaction -> {
          transaction.record(new RebuildRequested(projection, transaction.now()));
          return new RequestedRebuild(projection, transaction.now());
        });
  }
}
