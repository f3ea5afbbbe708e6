package dev.uncross.command.trading.order;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;

/**
 * Limits the orders that a member, or a participant with a token of its own, sends to this node in
 * any second of real time.
 */
@Component
class OrderRate {
  private static final long SECOND = Duration.ofSeconds(1).toNanos();

  private final int limit;
  private final LongSupplier nanos;
  private final Cache<String, Deque<Long>> sentAt =
      Caffeine.newBuilder().expireAfterAccess(Duration.ofMinutes(1)).build();

  @Autowired
  OrderRate(@Value("${uncross.orders-per-second:0}") int limit) {
    this(limit, System::nanoTime);
  }

  /** A limit of 0 is none. */
  OrderRate(int limit, LongSupplier nanos) {
    Check.between("uncross.orders-per-second", limit, 0, 1_000_000);
    this.limit = limit;
    this.nanos = nanos;
  }

  /** The limit for a write with so many orders. */
  Consumer<Caller> on(int orders) {
    return caller -> take(caller, orders);
  }

  /** Counts so many orders, or refuses them all and counts none. */
  void take(Caller caller, int orders) {
    if (limit == 0 || caller.role() == Role.OPERATOR) {
      return;
    }
    Deque<Long> times =
        sentAt.get(
            requireNonNullElse(caller.memberId(), caller.actor()), sender -> new ArrayDeque<>());
    synchronized (times) {
      long now = nanos.getAsLong();
      while (!times.isEmpty() && now - times.getFirst() >= SECOND) {
        times.removeFirst();
      }
      if (times.size() + orders > limit) {
        throw new Refusal(
            Code.TOO_MANY_REQUESTS,
            "You may send "
                + limit
                + " orders a second. Nothing was done; "
                + (orders > limit ? "send fewer at once." : "try again."));
      }
      times.addAll(Collections.nCopies(orders, now));
    }
  }
}
