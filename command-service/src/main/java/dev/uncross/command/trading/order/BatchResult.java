package dev.uncross.command.trading.order;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.view.OrderView;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What became of one of many orders. The status is the one that it would have had as a request of
 * its own.
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record BatchResult(
    int status,
    @Nullable String orderId,
    @Nullable LocalDate validUntil,
    @Nullable Code code,
    @Nullable String detail,
    @Nullable String rule) {
  private static final int CREATED = 201;

  static BatchResult of(OrderView placed) {
    return new BatchResult(
        CREATED, placed.orderId(), placed.terms().validUntil(), null, null, null);
  }

  static BatchResult of(Refusal refusal) {
    return new BatchResult(
        refusal.code().status(), null, null, refusal.code(), refusal.detail(), refusal.rule());
  }
}
