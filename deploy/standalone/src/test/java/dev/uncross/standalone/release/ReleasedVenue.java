package dev.uncross.standalone.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.query.machinery.projection.ReadModels;
import dev.uncross.standalone.PlantedFault;
import dev.uncross.standalone.TestVenue;
import dev.uncross.standalone.data.CheckpointKeyFiles;
import dev.uncross.standalone.data.DatabaseAddress;
import dev.uncross.standalone.data.LocalKey;
import dev.uncross.testing.Release;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;

/** Today's code on the database that a release left, with its last round still held halfway. */
final class ReleasedVenue {
  private ReleasedVenue() {}

  static TestVenue open(Release release) throws SQLException, IOException {
    DatabaseAddress database = TestVenue.emptyDatabase();
    DatabaseCopy.restore(release.folder("tables"), database.dataSource());
    new PlantedFault(database.dataSource()).failAppends(ReleaseStory.HALFWAY);
    Path keys = Files.createTempDirectory(Path.of("target"), "keys");
    Files.writeString(keys.resolve(CheckpointKeyFiles.PUBLIC_FILE), release.text("checkpoint.pub"));
    CheckpointKeyFiles.rotate(keys);
    var venue =
        new TestVenue(
            database,
            ReleaseStory.END,
            "uncross.checkpoint.public-keys-file",
            keys.resolve(CheckpointKeyFiles.PUBLIC_FILE),
            "uncross.checkpoint.private-key-file",
            keys.resolve("checkpoint.key"));
    // The subject of a sandbox's own token, to whom the story's idempotency keys belong.
    venue.operator = venue.as(new Caller(Role.OPERATOR, LocalKey.SUBJECT, null, null, null));
    assertThat(
            venue
                .bean(ReadModels.class)
                .reached()
                .await(release.export().size(), Duration.ofMinutes(1)))
        .isTrue();
    return venue;
  }
}
