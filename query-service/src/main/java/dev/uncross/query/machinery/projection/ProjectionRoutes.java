package dev.uncross.query.machinery.projection;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.query.machinery.projection.ProjectionQueries.ProjectionStatus;
import dev.uncross.query.machinery.read.Listing;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Operations")
record ProjectionRoutes(ProjectionQueries queries) {

  @Operation(summary = "Each projection's position, lag and rebuild")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping("/api/projections")
  Listing<ProjectionStatus> projections() {
    return queries.projections();
  }
}
