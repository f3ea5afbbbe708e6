package dev.uncross.command.machinery.journal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import dev.uncross.format.EventCodec;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.shared.event.Event;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.axonframework.commandhandling.gateway.CommandGateway;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;

/**
 * One attempt at a piece of work on any number of streams. Its events are stored together, and only
 * if no stream that it read has changed by then. That one condition gives the cut-off too: an order
 * reads its market, so it cannot be stored after the event that closed the book.
 */
public final class Transaction {
  /** The database ends a session that holds a lock in silence, taking it for a frozen node. */
  private static final int EVENTS_BETWEEN_SIGNS_OF_LIFE = 2_000;

  private final JournalReader reader;
  private final List<StateCache<?>> caches;
  private final CommandGateway commands;
  private final Instant now;
  private final Isolation isolation;
  private final long start;
  private final Set<Selection> watched = new LinkedHashSet<>();
  private final List<Event> stagedEvents = new ArrayList<>();
  private final Map<String, View> views = new HashMap<>();
  private final List<Append.NewEvent> staged = new ArrayList<>();
  private final List<Consumer<JdbcOperations>> sideWrites = new ArrayList<>();
  private final Map<Class<?>, Object> attachments = new HashMap<>();
  private @Nullable KeyedAnswer answer;
  private boolean dryRun;

  /** A stream as this transaction sees it, with what it has staged there. */
  static final class View {
    private final @Nullable StateCache<?> cache;
    private final long storedVersion;
    private final List<Event> events;
    private long version;
    private @Nullable Object state;

    private View(
        @Nullable StateCache<?> cache, long version, @Nullable Object state, List<Event> events) {
      this.cache = cache;
      this.storedVersion = version;
      this.version = version;
      this.state = state;
      this.events = events;
    }

    /** The sequence number of its last event; -1 if it has none. */
    long version() {
      return version;
    }

    /** Null if it has no events, or its kind is not cached. */
    @Nullable Object state() {
      if (cache != null) {
        events.forEach(event -> state = fold(cache, state, event));
        events.clear();
      }
      return state;
    }

    /** All of them if its kind is not cached, and otherwise none. */
    List<Event> events() {
      return cache == null ? Collections.unmodifiableList(events) : List.of();
    }

    @SuppressWarnings("unchecked") // The state came from the one cache that covers this stream.
    private static <S> S fold(StateCache<S> cache, @Nullable Object state, Event event) {
      return cache.fold((S) state, event, 0);
    }
  }

  Transaction(
      JournalReader reader,
      List<StateCache<?>> caches,
      CommandGateway commands,
      Instant now,
      Isolation isolation,
      long start) {
    this.isolation = isolation;
    this.start = start;
    this.reader = reader;
    this.caches = caches;
    this.commands = commands;
    this.now = now;
  }

  /** The business time of everything decided in this attempt. */
  public Instant now() {
    return now;
  }

  /**
   * For work that depends on more than the streams it reads: it is stored only if no such event has
   * been stored since the attempt began.
   *
   * @return the position at which it began, up to which the work must have seen those events
   */
  public long watch(Selection events) {
    watched.add(events);
    return start;
  }

  /** The same for every event of a market. */
  public void watchMarket(String marketId) {
    watch(Selection.EVERYTHING.inMarket(marketId));
  }

  /** For work too long to do twice: starts it anew while nobody else can append to its market. */
  public void reserve(String marketId) {
    if (!isolation.holdsLock() && !dryRun) {
      throw new NeedsIsolation(Isolation.reserving(marketId));
    }
  }

  /** For short work that depends on all markets: starts it anew while nobody else can append. */
  public void requireExclusive() {
    if (isolation.level() != Isolation.Level.EXCLUSIVE) {
      throw new NeedsIsolation(Isolation.EXCLUSIVE);
    }
  }

  /** Runs work that decides everything and stores nothing. */
  public <R> R dryRun(Supplier<R> work) {
    if (isolation.level() == Isolation.Level.CACHED) {
      throw new NeedsIsolation(Isolation.CHECKED);
    }
    dryRun = true;
    R result = work.get();
    Stream.of(staged, stagedEvents, sideWrites).forEach(List::clear);
    answer = null;
    return result;
  }

  public boolean isDryRun() {
    return dryRun;
  }

  /** What it will store, so far. */
  public List<Event> staged() {
    return Collections.unmodifiableList(stagedEvents);
  }

  /** Has an aggregate decide a command. Its events are staged, and later commands see them. */
  public void send(AggregateCommand command) {
    commands.sendAndWait(command);
  }

  /** Sends commands in order, having read all their streams in one query. */
  public void sendAll(List<? extends AggregateCommand> all) {
    load(all.stream().map(AggregateCommand::stream).toList());
    all.forEach(this::send);
  }

  /** Sends a command whose handler answers. */
  public <R> R ask(AggregateCommand command, Class<R> answerType) {
    return answerType.cast(commands.sendAndWait(command));
  }

  /** Reads streams in one query, ahead of the commands that will need them. */
  public void load(Collection<String> streams) {
    Map<String, Long> seen = new HashMap<>();
    for (String stream : streams) {
      if (views.containsKey(stream)) {
        continue;
      }
      StateCache.Snapshot<?> cached = snapshotOf(stream);
      if (cached != null && isolation.level() == Isolation.Level.CACHED) {
        views.put(stream, viewOf(stream, new ArrayList<>()));
      } else {
        seen.put(stream, cached == null ? -1 : cached.sequence());
      }
    }
    if (seen.isEmpty()) {
      return;
    }
    Map<String, List<Event>> uncached = new HashMap<>();
    for (StoredEvent event : reader.tails(seen)) {
      StateCache<?> cache = cacheOf(event.stream());
      if (cache != null) {
        cache.advance(event);
      } else {
        uncached.computeIfAbsent(event.stream(), stream -> new ArrayList<>()).add(event.decode());
      }
    }
    for (String stream : seen.keySet()) {
      views.put(
          stream, viewOf(stream, requireNonNullElseGet(uncached.get(stream), ArrayList::new)));
    }
  }

  private View viewOf(String stream, List<Event> uncached) {
    StateCache.Snapshot<?> snapshot = snapshotOf(stream);
    return snapshot == null
        ? new View(cacheOf(stream), uncached.size() - 1L, null, uncached)
        : new View(cacheOf(stream), snapshot.sequence(), snapshot.state(), uncached);
  }

  /** The state of a cached kind of stream; empty if it has no events. */
  @SuppressWarnings("unchecked") // The state came from the one cache that covers this stream.
  public <S> Optional<S> state(StateCache<S> cache, String stream) {
    return Optional.ofNullable((S) view(stream).state());
  }

  /** All the events of a stream whose kind is not cached. */
  public List<Event> events(String stream) {
    return view(stream).events();
  }

  /** The last so many events that a stream of any kind had before this transaction. */
  public List<Event> lastStored(String stream, int count) {
    return reader.tails(Map.of(stream, Math.max(-1, view(stream).storedVersion - count))).stream()
        .map(StoredEvent::decode)
        .toList();
  }

  /** Stages an event. Call it directly only for a fact that no aggregate has a say in. */
  public void record(Event event) {
    String stream = event.stream();
    View view = view(stream);
    long sequence = ++view.version;
    staged.add(new Append.NewEvent(stream, sequence, event, EventCodec.encode(event)));
    stagedEvents.add(event);
    view.events.add(event);
    if (isolation.holdsLock() && staged.size() % EVENTS_BETWEEN_SIGNS_OF_LIFE == 0) {
      reader.head();
    }
  }

  /**
   * The same for the first event of a stream, without looking it up. The append checks that it is.
   */
  public void recordFirst(Event event) {
    views.computeIfAbsent(event.stream(), stream -> viewOf(stream, new ArrayList<>()));
    record(event);
  }

  /** Has a statement commit with the events, or not at all. */
  public void alsoWrite(Consumer<JdbcOperations> statement) {
    sideWrites.add(statement);
  }

  /** This attempt's one object of a class, made on first use. */
  public <T> T attachment(Class<T> type, Function<Transaction, T> create) {
    if (!attachments.containsKey(type)) {
      attachments.put(type, create.apply(this));
    }
    return type.cast(requireNonNull(attachments.get(type)));
  }

  /** The same without making one. */
  public <T> Optional<T> attached(Class<T> type) {
    return Optional.ofNullable(type.cast(attachments.get(type)));
  }

  /** Stores the answer with the events, on condition that its key is still free. */
  public void keep(KeyedAnswer keyed) {
    answer = keyed;
  }

  View view(String stream) {
    if (!views.containsKey(stream)) {
      load(List.of(stream));
    }
    return requireNonNull(views.get(stream));
  }

  Append toAppend(String actor) {
    Map<String, Long> versions = new HashMap<>();
    views.forEach((stream, view) -> versions.put(stream, view.storedVersion));
    return new Append(actor, now, staged, versions, watch(), answer, sideWrites);
  }

  Watch watch() {
    return new Watch(start, watched);
  }

  @Nullable String watchedMarket() {
    return watched.stream()
        .map(Selection::marketId)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** Gives the caches the events that have just been stored, the last of them at this position. */
  void storedUpTo(long position) {
    for (int i = 0; i < staged.size(); i++) {
      Append.NewEvent stored = staged.get(i);

      StateCache<?> cache = cacheOf(stored.stream());
      if (cache != null) {
        cache.advance(
            stored.stream(), stored.sequence(), position - staged.size() + 1 + i, stored::event);
      }
    }
  }

  private StateCache.@Nullable Snapshot<?> snapshotOf(String stream) {
    StateCache<?> cache = cacheOf(stream);
    return cache == null ? null : cache.snapshot(stream);
  }

  private @Nullable StateCache<?> cacheOf(String stream) {
    for (StateCache<?> cache : caches) {
      if (cache.covers(stream)) {
        return cache;
      }
    }
    return null;
  }
}
