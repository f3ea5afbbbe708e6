package dev.uncross.query.trading.feed;

import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.machinery.projection.EventIndex;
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
              return FeedProjection.FEEDS
                  .find(
                      jdbc,
                      EventIndex.Range.after(Math.max(each.priced(), paging.after()), memberId)
                          .through(each.settled()),
                      paging.size() + 1,
                      "e.type = 'OrderExecuted' and starts_with(e.stream, ?)",
                      Streams.account(marketId, ""))
                  .stream()
                  .map(
                      stored ->
                          new Paging.Keyed<>(
                              stored.position(),
                              Execution.of(
                                  (OrderExecuted) stored.decode(),
                                  each.revocationReason() != null)));
            }));
  }
}
