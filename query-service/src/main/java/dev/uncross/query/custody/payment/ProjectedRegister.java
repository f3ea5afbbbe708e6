package dev.uncross.query.custody.payment;

import dev.uncross.plumbing.custody.HoldFacts;
import dev.uncross.query.machinery.read.Rows;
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
        "select * from query.account where market_id = ? and (balance < 0 or account_id in (select unnest(?::text[])))",
        (row, number) ->
            new HoldFacts.Standing(
                row.getString("account_id"),
                Rows.money(row, "balance"),
                Rows.money(row, "reserved_cash"),
                row.getString("iban_ref"),
                row.getObject("frozen_at") != null),
        marketId,
        accountIds.toArray(String[]::new));
  }
}
