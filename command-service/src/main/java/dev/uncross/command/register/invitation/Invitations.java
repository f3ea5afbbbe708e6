package dev.uncross.command.register.invitation;

import static java.util.stream.Collectors.toSet;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.market.member.Members;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.shared.account.AccountEvent.AccountMoved;
import dev.uncross.shared.account.AccountEvent.InvitationIssued;
import dev.uncross.shared.account.AccountState;
import java.util.List;
import java.util.Set;
import org.springframework.stereotype.Component;

/**
 * Says which invitations still count. A member sees the code of one that it makes, so that code is
 * worth no more than the member's own say over the account: it ends when the account moves, or the
 * member is terminated. The operator's invitations outlast both.
 */
@Component
class Invitations {
  private final JournalReader journal;
  private final Members members;

  Invitations(JournalReader journal, Members members) {
    this.journal = journal;
    this.members = members;
  }

  /** Those of these accounts whose last invitation has ended with its member's say. */
  List<AccountState> voidAmong(Transaction transaction, List<AccountState> accounts) {
    Set<String> everMoved =
        journal.changesOfOwnerAfter(0).stream()
            .filter(change -> change.is(AccountMoved.class))
            .map(StoredEvent::stream)
            .collect(toSet());
    return accounts.stream()
        .filter(
            account -> {
              boolean terminated = members.in(transaction, account.memberId()).terminated();
              return (terminated || everMoved.contains(account.stream()))
                  && isVoid(account, terminated);
            })
        .toList();
  }

  private boolean isVoid(AccountState account, boolean terminated) {
    boolean byMember = false;
    boolean movedSince = false;
    for (StoredEvent event : journal.stream(account.stream())) {
      if (event.is(InvitationIssued.class)) {
        byMember = event.actor().startsWith(Role.MEMBER + ":");
        movedSince = false;
      }
      movedSince |= event.is(AccountMoved.class);
    }
    return byMember && (movedSince || terminated);
  }
}
