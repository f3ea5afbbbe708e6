package dev.uncross.plumbing.access;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalHead;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.AccountLinked;
import dev.uncross.shared.account.AccountEvent.AccountMoved;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.AccountEvent.AccountUnlinked;
import dev.uncross.shared.event.Streams;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/**
 * Knows whose each account is: with the member that opened it unless it has moved since, and linked
 * to at most one person.
 */
@Component
public class AccountOwners {
  private final JournalReader journal;
  private final JournalHead head;
  private final Cache<String, String> openedWith =
      Caffeine.newBuilder().maximumSize(500_000).build();
  private final Map<String, String> movedTo = new ConcurrentHashMap<>();
  private final Map<AccountKey, String> linkedTo = new ConcurrentHashMap<>();
  private final Map<String, List<AccountKey>> linksOf = new ConcurrentHashMap<>();
  private volatile long knownTo;
  private long lastChange;

  AccountOwners(JournalReader journal, JournalHead head) {
    this.journal = journal;
    this.head = head;
  }

  /** Names an account among those of all markets. */
  public record AccountKey(String marketId, String accountId) {}

  /**
   * The accounts of which a caller is the participant now, in the order in which they were linked.
   */
  public List<AccountKey> accountsOf(Caller caller) {
    if (caller.role() == Role.PARTICIPANT) {
      return List.of(
          new AccountKey(requireNonNull(caller.marketId()), requireNonNull(caller.accountId())));
    }
    return caller.role() == Role.PERSON ? linkedTo(caller.subject()) : List.of();
  }

  public List<AccountKey> linkedTo(String subject) {
    follow(journal.head());
    return linksOf.getOrDefault(subject, List.of());
  }

  /** The subject of the person who is linked to an account now. */
  public Optional<String> personOf(String marketId, String accountId) {
    follow(journal.head());
    return Optional.ofNullable(linkedTo.get(new AccountKey(marketId, accountId)));
  }

  /** As the journal stands now. Refuses if the account does not exist. */
  String memberOf(String marketId, String accountId) {
    follow(journal.head());
    String stream = Streams.account(marketId, accountId);
    String moved = movedTo.get(stream);
    return moved != null
        ? moved
        : openedWith.get(
            stream,
            name ->
                journal
                    .first(name)
                    .map(first -> ((AccountOpened) first.decode()).memberId().intern())
                    .orElseThrow(
                        () -> Refusal.notFound("Account " + accountId + " in market " + marketId)));
  }

  private synchronized void follow(long position) {
    if (knownTo < position) {
      long committed = Math.max(position, head.position());
      for (StoredEvent change : journal.changesOfOwnerAfter(lastChange)) {
        apply((AccountEvent) change.decode());
        lastChange = change.position();
      }
      knownTo = committed;
    }
  }

  private void apply(AccountEvent event) {
    if (event instanceof AccountMoved moved) {
      movedTo.put(event.stream(), moved.memberId().intern());
    } else if (event instanceof AccountLinked linked) {
      link(unlink(event), linked.subject());
    } else if (event instanceof AccountUnlinked) {
      unlink(event);
    }
  }

  private AccountKey unlink(AccountEvent event) {
    var account = new AccountKey(event.marketId().intern(), event.accountId());
    String former = linkedTo.remove(account);
    if (former != null) {
      linksOf.computeIfPresent(
          former, (subject, all) -> all.stream().filter(each -> !each.equals(account)).toList());
    }
    return account;
  }

  private void link(AccountKey account, String subject) {
    linkedTo.put(account, subject);
    linksOf.merge(
        subject,
        List.of(account),
        (all, added) -> Stream.concat(all.stream(), added.stream()).toList());
  }
}
