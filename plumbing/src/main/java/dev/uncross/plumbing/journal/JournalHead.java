package dev.uncross.plumbing.journal;

import dev.uncross.plumbing.worker.Workers;
import java.time.Duration;
import org.springframework.stereotype.Component;

/**
 * The last position that this process knows to be committed, and on the standby. Its own commits
 * raise it at once, and a poll brings those of other nodes.
 */
@Component
public class JournalHead extends Watermark {
  private static final Duration POLL = Duration.ofMillis(25);

  private static final Duration SILENCE = Duration.ofSeconds(5);

  private volatile boolean failing;
  private volatile boolean asking;
  private volatile long askedAtNanos;

  public JournalHead(ReplicationGuard guard, Workers workers) {
    workers.repeat("journal-head", POLL, () -> poll(guard));
  }

  /** Whether the database failed the last poll, or has left this one unanswered for long. */
  public boolean isOutOfReach() {
    return failing || (asking && System.nanoTime() - askedAtNanos > SILENCE.toNanos());
  }

  private void poll(ReplicationGuard guard) {
    askedAtNanos = System.nanoTime();
    asking = true;
    try {
      raise(guard.look());
      failing = false;
    } catch (RuntimeException e) {
      failing = true;
      throw e;
    } finally {
      asking = false;
    }
  }
}
