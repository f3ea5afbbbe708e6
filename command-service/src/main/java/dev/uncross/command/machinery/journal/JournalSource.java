package dev.uncross.command.machinery.journal;

import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalHead;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.axonframework.common.stream.BlockingStream;
import org.axonframework.eventhandling.GenericEventMessage;
import org.axonframework.eventhandling.GenericTrackedEventMessage;
import org.axonframework.eventhandling.GlobalSequenceTrackingToken;
import org.axonframework.eventhandling.TrackedEventMessage;
import org.axonframework.eventhandling.TrackingToken;
import org.axonframework.messaging.StreamableMessageSource;
import org.jspecify.annotations.Nullable;

/** Feeds an Axon event processor a selection of the journal. Its token is a journal position. */
public final class JournalSource implements StreamableMessageSource<TrackedEventMessage<?>> {
  /** Small, because an event can hold a whole chunk of allocations. */
  private static final int PAGE = 20;

  private final JournalReader reader;
  private final JournalHead head;
  private final Selection selection;

  private final long floor;

  /** Only one market's events, and none up to the floor, wherever the token is. */
  public JournalSource(
      JournalReader reader, JournalHead head, Selection selection, String marketId, long floor) {

    this.floor = floor;
    this.reader = reader;
    this.head = head;
    this.selection = selection.inMarket(marketId);
  }

  @Override
  public TrackingToken createTailToken() {
    return new GlobalSequenceTrackingToken(0);
  }

  @Override
  public BlockingStream<TrackedEventMessage<?>> openStream(@Nullable TrackingToken token) {
    return new Cursor(Math.max(floor, token == null ? 0 : token.position().orElseThrow()));
  }

  private final class Cursor implements BlockingStream<TrackedEventMessage<?>> {
    /** Between reads that found nothing, so that a busy journal is not asked after every commit. */
    private static final Duration PAUSE = Duration.ofMillis(15);

    private final Deque<TrackedEventMessage<?>> buffer = new ArrayDeque<>();
    private long reached;

    Cursor(long reached) {
      this.reached = reached;
    }

    @Override
    public Optional<TrackedEventMessage<?>> peek() {
      while (buffer.isEmpty() && reached < head.position()) {
        JournalReader.Stretch stretch = reader.read(reached, head.position(), selection, PAGE);
        stretch.events().forEach(event -> buffer.add(message(event)));
        reached = stretch.reached();
        if (head.position() - reached < PAGE) {
          break;
        }
      }
      return Optional.ofNullable(buffer.peek());
    }

    @Override
    public boolean hasNextAvailable(int timeout, TimeUnit unit) throws InterruptedException {
      long deadline = System.nanoTime() + unit.toNanos(timeout);
      while (peek().isEmpty()) {
        long left = deadline - System.nanoTime();
        if (left <= 0) {
          return false;
        }
        Thread.sleep(PAUSE.toMillis());
        head.await(reached + 1, Duration.ofNanos(left));
      }
      return true;
    }

    @Override
    public TrackedEventMessage<?> nextAvailable() throws InterruptedException {
      while (buffer.isEmpty()) {
        hasNextAvailable(1, TimeUnit.SECONDS);
      }
      return buffer.remove();
    }

    @Override
    public void close() {
      buffer.clear();
    }
  }

  private static TrackedEventMessage<?> message(StoredEvent event) {
    return new GenericTrackedEventMessage<>(
        new GlobalSequenceTrackingToken(event.position()),
        new GenericEventMessage<>(event.decode()));
  }
}
