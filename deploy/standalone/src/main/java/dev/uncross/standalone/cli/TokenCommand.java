package dev.uncross.standalone.cli;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.standalone.data.LocalKey;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "token", description = "Issue a token from a data directory's local key.")
final class TokenCommand implements Runnable {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The venue's data directory (default: ${DEFAULT-VALUE}).")
  Path data = Path.of("data", "venue");

  @Option(
      names = "--role",
      description = "One of ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
  Role role = Role.OPERATOR;

  @Option(names = "--member", paramLabel = "ID", description = "A member's id.")
  @Nullable String memberId;

  @Option(names = "--market", paramLabel = "ID", description = "A participant's market.")
  @Nullable String marketId;

  @Option(names = "--account", paramLabel = "ID", description = "A participant's account.")
  @Nullable String accountId;

  @Option(
      names = "--subject",
      description =
          "Whom the journal records as acting: an id, not a name (default: ${DEFAULT-VALUE}).")
  String subject = LocalKey.SUBJECT;

  @Option(names = "--hours", description = "How long it is valid (default: ${DEFAULT-VALUE}).")
  int hours = 24;

  @Override
  public void run() {
    Check.between("--hours", hours, 1, 24 * 366);
    Caller caller =
        new Caller(role, Ids.check("--subject", subject), memberId, marketId, accountId);
    System.out.println(LocalKey.existingIn(data).token(caller, Duration.ofHours(hours)));
  }
}
