package dev.uncross.command.message.telling;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.machinery.journal.Chunks;
import dev.uncross.command.market.member.MemberState;
import dev.uncross.command.message.outbox.Recipient;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.member.MemberEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Who there is to tell. Whether somebody is told depends on how things stood at the event, and
 * where they are told on how they stand now.
 */
@Component
record Recipients(AccountCache accounts, JournalReader journal, PersonalData personalData) {
  Recipient account(String stream) {
    return Recipient.of(accounts.lastKnown(stream).orElseThrow());
  }

  /** By account id. */
  List<Recipient> holders(String marketId, long position, Predicate<AccountState> wanted) {
    List<Recipient> found = new ArrayList<>();
    for (List<AccountState> some : Chunks.of(accounts.accounts(marketId, account -> true), 5_000)) {
      Set<String> changed =
          journal.changedAfter(position, some.stream().map(AccountState::stream).toList());
      for (AccountState now : some) {
        AccountState then = changed.contains(now.stream()) ? at(now.stream(), position) : now;
        if (then != null && then.closedAt() == null && wanted.test(then)) {
          found.add(Recipient.of(now));
        }
      }
    }
    return found;
  }

  /** Those that had been admitted by then, and have not been terminated. */
  List<Recipient> members(String marketId, long position) {
    return journal.streamsUnder(Streams.MEMBERS).stream()
        .filter(stream -> journal.first(stream).orElseThrow().position() < position)
        .map(this::state)
        .filter(member -> !member.terminated())
        .map(
            member ->
                new Recipient(Streams.member(member.memberId()), marketId, member.contactRef()))
        .toList();
  }

  Recipient member(String stream) {
    return new Recipient(stream, null, state(stream).contactRef());
  }

  private MemberState state(String stream) {
    MemberState member = null;
    for (StoredEvent stored : journal.stream(stream)) {
      member = MemberState.fold(member, (MemberEvent) stored.decode());
    }
    return requireNonNull(member);
  }

  private @Nullable AccountState at(String stream, long position) {
    AccountState account = null;
    for (StoredEvent stored : journal.stream(stream)) {
      if (stored.position() <= position) {
        account = AccountState.fold(account, (AccountEvent) stored.decode());
      }
    }
    return account;
  }
}
