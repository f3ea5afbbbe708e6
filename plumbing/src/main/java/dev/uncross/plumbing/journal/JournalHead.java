package dev.uncross.plumbing.journal;

import dev.uncross.plumbing.worker.Workers;
import java.time.Duration;
import org.springframework.stereotype.Component;

/**
 * The last committed position that this process knows of. Its own commits raise it at once, and a
 * poll brings those of other nodes.
 */
@Component
public class JournalHead extends Watermark {
  private static final Duration POLL = Duration.ofMillis(25);

  public JournalHead(JournalReader journal, Workers workers) {
    workers.repeat("journal-head", POLL, () -> raise(journal.head()));
  }
}
