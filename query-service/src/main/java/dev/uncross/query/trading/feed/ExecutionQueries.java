package dev.uncross.query.trading.feed;

import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.machinery.projection.Recorded;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.member.MemberQueries;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.market.state.RoundSpan;
import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.event.Streams;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** The executions of the accounts that were with a member at the time. */
@Component
public class ExecutionQueries {
  private static final String EXECUTIONS =
      """
      select f.position, e.sequence, e.type, e.revision, e.payload from query.feed f,
        lateral (select * from journal.event where position = f.position offset 0) e
      where f.member_id = ? and e.type = 'OrderExecuted' and starts_with(e.stream, ?) and f.position < ? and f.position > ?
      order by f.position limit ?""";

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
    markets.state(marketId);
    members.member(memberId);
    Stream<RoundSpan> rounds =
        round == null
            ? markets.settledAfter(marketId, paging.after())
            : Stream.of(markets.span(marketId, round));
    return paging.of(
        rounds.flatMap(
            each -> {
              if (each.settled() == Long.MAX_VALUE) {
                throw new Refusal(Code.WRONG_PHASE, "Round " + round + " is not settled yet.");
              }
              return jdbc
                  .query(
                      EXECUTIONS,
                      (row, number) ->
                          new Paging.Keyed<>(
                              row.getLong("position"),
                              Execution.of(
                                  (OrderExecuted) Recorded.of(row).event(),
                                  each.revocationReason() != null)),
                      memberId,
                      Streams.account(marketId, ""),
                      each.settled(),
                      Math.max(each.priced(), paging.after()),
                      paging.size() + 1)
                  .stream();
            }));
  }
}
