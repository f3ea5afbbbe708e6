package dev.uncross.plumbing.journal;

import java.time.Duration;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

/**
 * One reader's way through the journal. The reader is given the events that it selects, in order
 * and a stretch at a time. If it fails, it is given the same stretch again, and nothing is skipped.
 */
public final class Subscription extends Watermark {
  public static final int BATCH = 2_000;
  private static final Duration IDLE_WAIT = Duration.ofMillis(200);

  private final JournalReader journal;
  private final ReplicationGuard guard;
  private final Plan plan;
  private final Consumer<JournalReader.Stretch> reader;
  private final Lock reading = new ReentrantLock(true);
  private long epoch;
  private volatile boolean caughtUp;

  /**
   * What to follow, and how.
   *
   * @param name as health and the metrics show it
   * @param source how far it may read: the journal's head, or another subscription to stay behind
   * @param pause lets events gather between two looks
   */
  public record Plan(
      String name, Selection selection, Watermark source, Bookmark bookmark, Duration pause) {}

  Subscription(
      JournalReader journal,
      ReplicationGuard guard,
      Plan plan,
      Consumer<JournalReader.Stretch> reader) {
    this.journal = journal;
    this.guard = guard;
    this.plan = plan;
    this.reader = reader;
  }

  /** How many positions it is behind its source. */
  public long lag() {
    return Math.max(0, plan.source().position() - position());
  }

  /** Whether it has once read all that there was, since this process started. */
  public boolean hasCaughtUp() {
    return caughtUp;
  }

  /** Reads on the caller's thread, at least up to a position that is committed. */
  public void catchUp(long target) {
    while (position() < target) {
      readOn(target);
    }
  }

  /** Reads one stretch, if there is one soon, and says whether there is more. */
  boolean step() {
    if (!plan.bookmark().replays() && epoch != guard.epoch()) {
      // Another server may have the whole journal, and fewer of the rows that follow from it.
      epoch = guard.epoch();
      forget();
    }
    if (!plan.source().await(position() + 1, IDLE_WAIT)) {
      return position() == 0 && journal.head() > 0;
    }
    long target = plan.source().position();
    readOn(target);
    return position() < target;
  }

  private void readOn(long target) {
    reading.lock();
    try {
      raise(
          plan.bookmark()
              .move(
                  position(),
                  from -> {
                    JournalReader.Stretch stretch =
                        journal.read(from, target, plan.selection(), BATCH);
                    if (stretch.reached() > from) {
                      reader.accept(stretch);
                    }
                    return stretch.reached();
                  }));
      caughtUp = caughtUp || position() >= target;
    } finally {
      reading.unlock();
    }
  }
}
