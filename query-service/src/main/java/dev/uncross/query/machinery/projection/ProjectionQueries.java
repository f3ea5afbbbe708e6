package dev.uncross.query.machinery.projection;

import dev.uncross.query.machinery.read.Listing;
import dev.uncross.shared.venue.ReadModel;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** How far the projections are. */
@Component
public class ProjectionQueries {
  private final ReadModels readModels;
  private final Rebuilder rebuilder;

  ProjectionQueries(ReadModels readModels, Rebuilder rebuilder) {
    this.readModels = readModels;
    this.rebuilder = rebuilder;
  }

  /** {@code rebuiltTo} is the position that a rebuild has reached, and null if there is none. */
  public record ProjectionStatus(
      ReadModel name, long position, long lag, boolean rebuilding, @Nullable Long rebuiltTo) {}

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
