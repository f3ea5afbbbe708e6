package dev.uncross.command.message.outbox;

import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.event.Streams;
import org.jspecify.annotations.Nullable;

/**
 * An account or a member.
 *
 * @param owner its stream
 * @param marketId null for a member who is told of no one market
 * @param holderRef null for a member who has no contact details
 */
public record Recipient(String owner, @Nullable String marketId, @Nullable String holderRef) {
  public static Recipient of(AccountState account) {
    return new Recipient(account.stream(), account.marketId(), account.holderRef());
  }

  /** The same as it was known under other details. */
  public Recipient knownBy(String ref) {
    return new Recipient(owner, marketId, ref);
  }

  public boolean isMember() {
    return owner.startsWith(Streams.MEMBERS);
  }

  /** The path of its own page. */
  public String page() {
    return marketId == null
        ? "/home"
        : "/markets/" + marketId + (isMember() ? "/members/" : "/accounts/") + Streams.idIn(owner);
  }
}
