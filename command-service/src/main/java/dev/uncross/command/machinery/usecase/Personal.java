package dev.uncross.command.machinery.usecase;

import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.event.Streams;
import java.time.Instant;

/**
 * A request that may name somebody. Whatever is kept of it, even a digest, is kept with the
 * personal data, or it would confirm a guess after an erasure (rule 1.8).
 */
public interface Personal {
  default boolean namesAnybody() {
    return true;
  }

  /** With whose data it is erased. */
  default String owner(Instant now) {
    return Vault.requestsOf(Amsterdam.dateOf(now));
  }

  /** One that is about one account. */
  interface OfAccount extends Personal {
    String marketId();

    String accountId();

    default String stream() {
      return Streams.account(marketId(), accountId());
    }

    @Override
    default String owner(Instant now) {
      return stream();
    }
  }
}
