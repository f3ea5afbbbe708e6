package dev.uncross.query.machinery.projection;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.shared.venue.ReadModel;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Operations")
public class ProjectionRoutes {
  private final ReadModels readModels;
  private final Rebuilder rebuilder;

  ProjectionRoutes(ReadModels readModels, Rebuilder rebuilder) {
    this.readModels = readModels;
    this.rebuilder = rebuilder;
  }

  /** {@code rebuiltTo} is the position that a rebuild has reached, and null if there is none. */
  public record ProjectionStatus(
      ReadModel name, long position, long lag, boolean rebuilding, @Nullable Long rebuiltTo) {}

  @Operation(summary = "Each projection's position, lag and rebuild")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping("/api/projections")
  public Listing<ProjectionStatus> projections() {
    Map<ReadModel, Long> rebuilds = rebuilder.underWay();
    return new Listing<>(
        Arrays.stream(ReadModel.values())
            .map(
                name ->
                    new ProjectionStatus(
                        name,
                        readModels.position(),
                        readModels.lag(),
                        rebuilds.containsKey(name),
                        rebuilds.get(name)))
            .toList(),
        null);
  }
}
