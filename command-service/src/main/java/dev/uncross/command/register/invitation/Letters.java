package dev.uncross.command.register.invitation;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.keys.CheckpointKeys;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.shared.account.AccountEvent.InvitationIssued;
import dev.uncross.shared.account.AccountState;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Puts the codes of invitations that have been stored beside their holders' names. */
@Component
class Letters {
  private final JournalReader journal;
  private final CheckpointKeys keys;
  private final AccountCache accounts;
  private final PersonalData personalData;

  Letters(
      JournalReader journal,
      CheckpointKeys keys,
      AccountCache accounts,
      PersonalData personalData) {
    this.journal = journal;
    this.keys = keys;
    this.accounts = accounts;
    this.personalData = personalData;
  }

  /** The code is null in a dry run. */
  record Invitation(@Nullable String code, Instant expiresAt) {}

  record Letter(String accountId, Holder holder, String code) {}

  /** By account. The position is that of the write's last event. */
  Map<String, String> codes(Inviting.Invited invited, long position) {
    var codes = new InvitationCodes(keys.signer(), invited.seed());
    Map<String, String> byAccount = new HashMap<>();
    for (StoredEvent stored :
        journal.scan(position - invited.invitations(), position, Selection.EVERYTHING)) {
      var invitation = (InvitationIssued) stored.decode();
      byAccount.put(invitation.accountId(), codes.codeOf(invitation));
    }
    return byAccount;
  }

  List<Letter> letters(String marketId, Inviting.Invited invited, long position) {
    Map<String, String> codes = codes(invited, position);
    List<AccountState> reached =
        accounts.accounts(
            marketId, account -> codes.containsKey(account.accountId()) && !account.erased());
    Map<String, String> holders =
        personalData.findAll(reached.stream().map(AccountState::holderRef).toList());
    return reached.stream()
        .map(
            account ->
                new Letter(
                    account.accountId(),
                    Holder.parse(requireNonNull(holders.get(account.holderRef()))),
                    requireNonNull(codes.get(account.accountId()))))
        .toList();
  }
}
