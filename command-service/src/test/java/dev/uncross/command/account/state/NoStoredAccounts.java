package dev.uncross.command.account.state;

import dev.uncross.plumbing.snapshot.SnapshotPart.Entry;
import java.util.function.Consumer;

/** For a venue without a database. */
public class NoStoredAccounts extends StoredAccounts {
  public NoStoredAccounts() {
    super(null, null, null, null);
  }

  @Override
  long load(Consumer<Entry> restore) {
    return 0;
  }
}
