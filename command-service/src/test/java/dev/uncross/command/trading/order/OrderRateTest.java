package dev.uncross.command.trading.order;

import static dev.uncross.command.MemoryMarket.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.problem.Code;
import org.junit.jupiter.api.Test;

class OrderRateTest {
  private static final Caller WEST = new Caller(Role.MEMBER, "one", "west", null, null);

  private long nanos;
  private final OrderRate rate = new OrderRate(10, () -> nanos);

  @Test
  void noSecondHasMoreThanTheLimitOverAllOfAMembersTokens() {
    rate.take(WEST, 6);
    nanos += 600_000_000;
    assertThat(refusal(() -> rate.take(WEST, 5))).isEqualTo(Code.TOO_MANY_REQUESTS);
    rate.take(new Caller(Role.MEMBER, "two", "west", null, null), 4);
    assertThat(refusal(() -> rate.take(WEST, 1))).isEqualTo(Code.TOO_MANY_REQUESTS);
    assertThat(refusal(() -> rate.take(new Caller(Role.MEMBER, "one", "east", null, null), 10)))
        .isNull();
    nanos += 400_000_000;
    assertThat(refusal(() -> rate.take(WEST, 7))).isEqualTo(Code.TOO_MANY_REQUESTS);
    assertThat(refusal(() -> rate.take(WEST, 6))).isNull();
  }

  @Test
  void withoutTheSettingThereIsNoLimit() {
    assertThat(refusal(() -> new OrderRate(0).take(WEST, 1_000_000))).isNull();
  }
}
