package dev.uncross.query.register.invitation;

import dev.uncross.plumbing.database.Columns;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.query.market.state.MarketQueries;
import java.time.Clock;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** How far the holders are on board. */
@Component
public record InvitationQueries(JdbcOperations jdbc, MarketQueries markets, Clock clock) {
  /**
   * A market's open accounts. Each is one of {@code joined}, {@code invited}, {@code expired} and
   * {@code notInvited}.
   *
   * @param withoutEmail those that have not joined, and have no e-mail address
   */
  public record Onboarding(
      long accounts, long joined, long invited, long expired, long notInvited, long withoutEmail) {}

  public Onboarding onboarding(String marketId) {
    markets.state(marketId);
    return jdbc.queryForObject(
        """
        select count(*) as accounts, count(*) filter (where joined) as joined, count(*) filter (where not joined and good) as invited,
               count(*) filter (where not joined and not good) as expired, count(*) filter (where not joined and good is null) as not_invited,
               count(*) filter (where not joined and (select value::json -> 'email' is null from personal.detail where ref = holder_ref)) as without_email
        from (select coalesce(i.linked, false) as joined, i.expires_at > ? as good, a.holder_ref
              from query.account a left join query.invitation i using (market_id, account_id) where a.market_id = ? and a.closed_at is null) holders""",
        Columns.of(Onboarding.class),
        Rows.time(clock.instant()),
        marketId);
  }
}
