package dev.uncross.plumbing.snapshot;

import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.AccountLinked;
import dev.uncross.shared.account.AccountEvent.AccountUnlinked;
import dev.uncross.shared.account.AccountEvent.InvitationIssued;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Which person may use an account.
 *
 * @param subject that of the person who is linked
 * @param invitation the last one, until it is used
 */
public record AccountAccess(@Nullable String subject, @Nullable InvitationIssued invitation) {
  public static final AccountAccess NONE = new AccountAccess(null, null);

  public boolean isInvitedAt(Instant now) {
    return invitation != null && now.isBefore(invitation.expiresAt());
  }

  AccountAccess after(AccountEvent event) {
    if (event instanceof InvitationIssued issued) {
      return new AccountAccess(subject, issued);
    } else if (event instanceof AccountLinked linked) {
      return new AccountAccess(linked.subject(), null);
    }
    return event instanceof AccountUnlinked ? NONE : this;
  }
}
