package dev.uncross.command.machinery.journal;

import dev.uncross.plumbing.id.Ids;
import java.util.concurrent.atomic.AtomicLong;
import org.axonframework.common.IdentifierFactory;

/**
 * Numbers Axon's messages. Its own random ids take a lock and a system call, several times to a
 * command, and no message's id is ever stored. A saga's is, so the prefix differs for each process.
 */
public final class MessageIds extends IdentifierFactory {
  private final String process = Ids.compact() + "-";
  private final AtomicLong issued = new AtomicLong();

  @Override
  public String generateIdentifier() {
    return process + issued.incrementAndGet();
  }
}
