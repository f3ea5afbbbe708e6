package dev.uncross.command.oversight.rebuild;

import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.oversight.rebuild.RequestingRebuild.RequestedRebuild;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.shared.venue.ReadModel;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Operations")
record RebuildRoutes(Writes writes, RequestingRebuild requestingRebuild) {

  @Operation(summary = "Rebuild a projection from the journal, while it goes on answering")
  @Allowed(OPERATOR)
  @PostMapping("/api/projections/{projection}/rebuild")
  @ResponseStatus(HttpStatus.ACCEPTED)
  Answer<RequestedRebuild> rebuildProjection(@PathVariable ReadModel projection) {
    return writes.run(requestingRebuild, new RequestingRebuild.Request(projection));
  }
}
