package dev.uncross.query.custody.bank;

import dev.uncross.plumbing.personal.Holder;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.money.Money;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** The statement lines that wait for the operator. */
@Component
public class SuspenseQueries {
  private final JdbcOperations jdbc;
  private final MarketQueries markets;

  SuspenseQueries(JdbcOperations jdbc, MarketQueries markets) {
    this.jdbc = jdbc;
    this.markets = markets;
  }

  /**
   * A statement line for the operator to look at.
   *
   * @param amount negative for a debit
   * @param accountId the account whose reference it quotes, if any
   * @param resolvedTo null while it waits
   */
  public record SuspendedLine(
      String lineId,
      LocalDate bookedOn,
      Money amount,
      SuspenseReason reason,
      @Nullable String name,
      @Nullable String iban,
      @Nullable String text,
      @Nullable String accountId,
      @Nullable Resolution resolvedTo,
      @Nullable String resolvedId) {}

  public Listing<SuspendedLine> suspense(String marketId, boolean resolved, Paging paging) {
    markets.state(marketId);
    return paging.query(
        jdbc,
        """
        select l.*, holder.value as holder, iban.value as iban, note.value as text
        from query.statement_line l
        left join personal.detail holder on holder.ref = l.holder_ref
        left join personal.detail iban on iban.ref = l.iban_ref
        left join personal.detail note on note.ref = l.text_ref
        where market_id = ? and reason is not null and (resolution is not null) = ?""",
        "position",
        (row, number) ->
            new SuspendedLine(
                row.getString("line_id"),
                row.getObject("booked_on", LocalDate.class),
                Rows.money(row, "amount"),
                SuspenseReason.valueOf(row.getString("reason")),
                Optional.ofNullable(row.getString("holder"))
                    .map(json -> Holder.parse(json).name())
                    .orElse(null),
                row.getString("iban"),
                row.getString("text"),
                row.getString("account_id"),
                Rows.enumOrNull(row, "resolution", Resolution.class),
                row.getString("target")),
        marketId,
        resolved);
  }
}
