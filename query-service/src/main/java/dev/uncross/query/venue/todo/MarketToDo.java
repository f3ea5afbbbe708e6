package dev.uncross.query.venue.todo;

import dev.uncross.query.oversight.approval.ApprovalQueries;
import dev.uncross.query.register.newcomer.NewcomerQueries;
import dev.uncross.shared.bank.Holds;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.MarketState;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** What has been stopped, proposed or asked for in a market. */
@Component
record MarketToDo(JdbcOperations jdbc, ApprovalQueries approvals, NewcomerQueries newcomers)
    implements ToDoSource {
  @Override
  public void addTo(ToDo.Builder list, MarketState market, CustodyBook book, Holds holds) {
    list.flag(ToDoKind.MARKET_SUSPENDED, market.suspension() != null);
    list.each(ToDoKind.PROPOSAL, approvals.pendingFor(market.marketId()).stream());
    list.each(ToDoKind.ACCOUNT_REQUESTS, newcomers.waitingIn(newcomers.state(market.marketId())));
    list.each(
        ToDoKind.RULE_CHANGE_PENDING,
        market.pending().ruleChanges().stream().map(RuleChangeAnnounced::ruleChangeId));
    list.each(
        ToDoKind.MEMBER_TERMINATED,
        jdbc
            .queryForList(
                """
                select account_id from query.account where market_id = ? and closed_at is null
                and member_id in (select member_id from query.member where terminated_at is not null) order by position""",
                String.class,
                market.marketId())
            .stream());
  }
}
