package dev.uncross.query.custody.bank;

import dev.uncross.plumbing.custody.HoldFacts;
import dev.uncross.plumbing.database.Columns;
import dev.uncross.shared.money.Money;
import java.util.List;
import java.util.Set;
import org.springframework.jdbc.core.JdbcOperations;

/** A market's accounts in the read models. Ask at one moment of them. */
record ProjectedRegister(JdbcOperations jdbc, String marketId, Money fees)
    implements HoldFacts.Register {
  @Override
  public List<HoldFacts.Standing> withDebtors(Set<String> accountIds) {
    return jdbc.query(
        """
        select *, frozen_at is not null as frozen from query.account
        where market_id = ? and (balance < 0 or account_id in (select unnest(?::text[])))""",
        Columns.of(HoldFacts.Standing.class),
        marketId,
        accountIds.toArray(String[]::new));
  }
}
