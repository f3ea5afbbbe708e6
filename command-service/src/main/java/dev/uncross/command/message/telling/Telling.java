package dev.uncross.command.message.telling;

import dev.uncross.command.message.outbox.Draft;
import dev.uncross.command.message.outbox.Outbox;
import dev.uncross.command.message.outbox.Recipient;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.shared.account.AccountState;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The messages of one stretch of the journal, as they are written. They commit together with the
 * position after it.
 */
public final class Telling {
  private static final int ROWS_AT_ONCE = 1_000;

  private final Outbox outbox;
  private final Recipients recipients;
  private final List<Outbox.Addressed> waiting = new ArrayList<>();
  private final Map<String, Object> remembered = new HashMap<>();
  private Outbox.Occasion occasion = new Outbox.Occasion(0, Instant.EPOCH);

  Telling(Outbox outbox, Recipients recipients) {
    this.outbox = outbox;
    this.recipients = recipients;
  }

  /** What the following messages tell of. */
  public void of(long position, Instant at) {
    occasion = new Outbox.Occasion(position, at);
  }

  public long position() {
    return occasion.position();
  }

  public Recipient account(String stream) {
    return recipients.account(stream);
  }

  /** An operator's reason, or other free text; null if there is none. */
  public @Nullable String note(@Nullable String ref) {
    return ref == null
        ? null
        : remember(ref, String.class, () -> recipients.personalData().find(ref).orElse(""));
  }

  public void tell(String accountStream, Draft draft) {
    tell(account(accountStream), draft);
  }

  public void tell(Recipient to, Draft draft) {
    add(new Outbox.Addressed(to, occasion, draft, null));
  }

  /** Those of a market's accounts that were open at the event, and as wanted then. */
  public void tellHolders(String marketId, Predicate<AccountState> wanted, Draft draft) {
    Map<Language, String> shared = new EnumMap<>(Language.class);
    recipients
        .holders(marketId, position(), wanted)
        .forEach(to -> add(new Outbox.Addressed(to, occasion, draft, shared)));
  }

  /** All open accounts, and all members. */
  public void tellEverybody(String marketId, Draft draft) {
    recipients.members(marketId, position()).forEach(member -> tell(member, draft));
    tellHolders(marketId, account -> true, draft);
  }

  /** For a change to earlier messages, which include those of this stretch. */
  public Outbox outbox() {
    flush();
    return outbox;
  }

  /** Looks something up once for the rest of the stretch, or until it is forgotten. */
  public <T> T remember(String name, Class<T> type, Supplier<T> lookUp) {
    return type.cast(remembered.computeIfAbsent(name, first -> lookUp.get()));
  }

  public void forget(String name) {
    remembered.remove(name);
  }

  void flush() {
    if (!waiting.isEmpty()) {
      outbox.add(waiting);
      waiting.clear();
    }
  }

  private void add(Outbox.Addressed message) {
    waiting.add(message);
    if (waiting.size() >= ROWS_AT_ONCE) {
      flush();
    }
  }
}
