package dev.uncross.plumbing.journal;

import dev.uncross.format.StoredEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * The events that this process has stored last. Its own readers follow close behind its writer, and
 * get them from here without a query and without decoding them.
 */
final class RecentEvents {
  private static final long MAX_CHARACTERS = 12_000_000;

  /** Each commit's events, by the position of its first. Those of other nodes leave gaps. */
  private final NavigableMap<Long, List<StoredEvent>> commits = new ConcurrentSkipListMap<>();

  private long characters;

  /** They must be in order, and safe on the standby. */
  synchronized void add(List<StoredEvent> commit) {
    if (!commit.isEmpty()) {
      commits.put(commit.get(0).position(), commit);
      characters += sizeOf(commit);
      while (characters > MAX_CHARACTERS) {
        characters -= sizeOf(commits.pollFirstEntry().getValue());
      }
    }
  }

  /** Empty unless every position that it would have to look at is here. */
  Optional<JournalReader.Stretch> read(long after, long end, Selection selection, int limit) {
    List<StoredEvent> selected = new ArrayList<>();
    long reached = after;
    while (reached < end && selected.size() < limit) {
      Map.Entry<Long, List<StoredEvent>> commit = commits.floorEntry(reached + 1);
      if (commit == null || commit.getKey() + commit.getValue().size() <= reached + 1) {
        return Optional.empty();
      }
      List<StoredEvent> events = commit.getValue();
      for (int i = (int) (reached + 1 - commit.getKey());
          i < events.size() && reached < end && selected.size() < limit;
          i++, reached++) {
        if (selection.includes(events.get(i))) {
          selected.add(events.get(i));
        }
      }
    }
    return Optional.of(new JournalReader.Stretch(selected, reached));
  }

  private static long sizeOf(List<StoredEvent> commit) {
    return commit.stream().mapToLong(event -> event.payload().length()).sum();
  }
}
