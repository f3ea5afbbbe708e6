package dev.uncross.command.machinery.journal;

import static java.util.Comparator.comparingLong;

import dev.uncross.format.Chain;
import dev.uncross.format.EventCodec;
import dev.uncross.format.Link;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.JournalReader.Stretch;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.shared.account.AccountEvent.AccountLinked;
import dev.uncross.shared.account.AccountEvent.AccountMoved;
import dev.uncross.shared.account.AccountEvent.AccountUnlinked;
import dev.uncross.shared.event.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** A journal in a list. */
public final class MemoryReader extends JournalReader {
  private final List<StoredEvent> events = new ArrayList<>();
  private final List<String> hashes = new ArrayList<>();
  private final NavigableMap<String, List<StoredEvent>> streams = new TreeMap<>();
  private final Chain chain = new Chain(Chain.ORIGIN);

  public MemoryReader() {
    super(null, null);
  }

  void add(Append append) {
    for (Append.NewEvent event : append.events()) {
      StoredEvent stored = event.at(events.size() + 1, append.actor());
      events.add(stored);
      hashes.add(chain.add(stored));
      streams.computeIfAbsent(event.stream(), name -> new ArrayList<>()).add(stored);
    }
  }

  @Override
  public long head() {
    return events.size();
  }

  @Override
  public Link headLink() {
    return new Link(head(), chain.head());
  }

  @Override
  public void readChain(long after, long upTo, BiConsumer<StoredEvent, String> consumer) {
    for (int i = (int) after; i < upTo; i++) {
      consumer.accept(events.get(i), hashes.get(i));
    }
  }

  @Override
  public Stretch read(long after, long head, Selection selection, int limit) {
    return new Stretch(
        events.subList((int) after, (int) Math.max(after, head)).stream()
            .filter(selection::includes)
            .toList(),
        Math.max(after, head));
  }

  @Override
  public List<StoredEvent> tails(Map<String, Long> lastSeen) {
    List<StoredEvent> tails = new ArrayList<>();
    lastSeen.forEach(
        (name, sequence) -> {
          List<StoredEvent> stream = streams.getOrDefault(name, List.of());
          tails.addAll(stream.subList(sequence.intValue() + 1, stream.size()));
        });
    tails.sort(comparingLong(StoredEvent::position));
    return tails;
  }

  @Override
  public List<StoredEvent> changesOfOwnerAfter(long position) {
    return read(
            position,
            head(),
            Selection.of(AccountMoved.class, AccountLinked.class, AccountUnlinked.class),
            0)
        .events();
  }

  @Override
  public Optional<StoredEvent> first(String stream) {
    return streams.getOrDefault(stream, List.of()).stream().findFirst();
  }

  @Override
  public long lastPosition(String stream, Class<? extends Event> type) {
    return stream(stream).stream()
        .filter(stored -> stored.type().equals(EventCodec.typeOf(type).value()))
        .mapToLong(StoredEvent::position)
        .max()
        .orElseThrow();
  }

  @Override
  public List<String> streamsUnder(String prefix) {
    return List.copyOf(streams.subMap(prefix, prefix + "~").keySet());
  }
}
