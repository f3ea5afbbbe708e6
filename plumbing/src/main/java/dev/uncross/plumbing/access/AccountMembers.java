package dev.uncross.plumbing.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalHead;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountEvent.AccountMoved;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.event.Streams;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.stereotype.Component;

/** Knows which member each account is with: the one that opened it, unless it has moved since. */
@Component
class AccountMembers {
  private final JournalReader journal;
  private final JournalHead head;
  private final Cache<String, String> openedWith =
      Caffeine.newBuilder().maximumSize(500_000).build();
  private final Map<String, String> movedTo = new ConcurrentHashMap<>();
  private volatile long knownTo;
  private long lastMove;

  AccountMembers(JournalReader journal, JournalHead head) {
    this.journal = journal;
    this.head = head;
  }

  /** As the journal stands now. Refuses if the account does not exist. */
  String current(String marketId, String accountId) {
    return at(journal.head(), marketId, accountId);
  }

  /**
   * As far as this node has heard, which takes a query for each commit and not for each request.
   */
  String lastHeard(String marketId, String accountId) {
    return at(head.position(), marketId, accountId);
  }

  private String at(long position, String marketId, String accountId) {
    if (knownTo < position) {
      follow(position);
    }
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
      for (StoredEvent move : journal.movesAfter(lastMove)) {
        movedTo.put(move.stream(), ((AccountMoved) move.decode()).memberId().intern());
        lastMove = move.position();
      }
      knownTo = committed;
    }
  }
}
