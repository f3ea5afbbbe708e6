package dev.uncross.query.trading.feed;

import static java.util.Objects.requireNonNull;

import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.machinery.projection.Recorded;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.member.MemberQueries;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.market.state.RoundView;
import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketState;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** The executions of the accounts that were with a member at the time. */
@Component
public class ExecutionQueries {
  private static final String EXECUTIONS =
      """
      select f.position, e.type, e.revision, e.payload from query.feed f,
        lateral (select * from journal.event where position = f.position offset 0) e
      where f.member_id = ? and e.type = 'OrderExecuted' and starts_with(e.stream, ?) and f.position < ?""";

  private final JdbcOperations jdbc;
  private final MarketQueries markets;
  private final MemberQueries members;

  ExecutionQueries(JdbcOperations jdbc, MarketQueries markets, MemberQueries members) {
    this.jdbc = jdbc;
    this.markets = markets;
    this.members = members;
  }

  /**
   * Of one round, or of all that are settled. A running round is refused, so that no list looks
   * whole that is not.
   */
  public Listing<Execution> executions(
      String marketId, String memberId, @Nullable Integer round, Paging paging) {
    MarketState market = markets.state(marketId);
    members.member(memberId);
    RoundView last;
    long from = 0;
    if (round == null) {
      last = markets.lastSettledRound(market).orElse(null);
    } else {
      last = markets.round(marketId, round);
      if (last.status() == RoundView.Status.RUNNING) {
        throw new Refusal(Code.WRONG_PHASE, "Round " + round + " is not settled yet.");
      }
      from = round == 1 ? 0 : endOf(markets.round(marketId, round - 1));
    }
    return Paging.of(paging.size(), Long.toString(Math.max(from, paging.after())))
        .query(
            jdbc,
            EXECUTIONS,
            "f.position",
            (row, number) -> Execution.of((OrderExecuted) Recorded.of(row).event()),
            memberId,
            Streams.account(marketId, ""),
            last == null ? 0 : endOf(last));
  }

  private static long endOf(RoundView settled) {
    return requireNonNull(settled.checkpoint()).position() + 1;
  }
}
