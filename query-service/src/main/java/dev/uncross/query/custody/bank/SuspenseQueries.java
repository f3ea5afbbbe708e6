package dev.uncross.query.custody.bank;

import dev.uncross.plumbing.personal.LineDetails;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.bank.BankReasons;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.money.Money;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** The statement lines that wait for the operator. */
@Component
public class SuspenseQueries {
  private static final String LINES =
      """
      select l.*, said.value as details, holder.value as holder, iban.value as iban, note.value as text
      from query.statement_line l
      left join personal.detail said on said.ref = l.details_ref
      left join personal.detail holder on holder.ref = l.holder_ref
      left join personal.detail iban on iban.ref = l.iban_ref
      left join personal.detail note on note.ref = l.text_ref
      where market_id = ? and reason is not null""";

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
   * @param accountId the account that it seems to be for, if any
   * @param resolvedTo null while it waits
   * @param proposedTo with {@code proposedId}, the assignment that it probably needs
   * @param proposedDepositId the deposit booked by hand that it seems to be
   * @param bankReason why the bank returned or recalled it, in words
   * @param partOf the line that was split to make it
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
      @Nullable String resolvedId,
      @Nullable Resolution proposedTo,
      @Nullable String proposedId,
      @Nullable String proposedDepositId,
      @Nullable String bankReason,
      @Nullable String partOf) {}

  public Listing<SuspendedLine> suspense(String marketId, boolean resolved, Paging paging) {
    markets.state(marketId);
    return paging.query(
        jdbc,
        LINES + (resolved ? " and resolution is not null" : " and resolution is null"),
        "position",
        SuspenseQueries::lineOf,
        marketId);
  }

  public SuspendedLine line(String marketId, String lineId) {
    return Rows.only(
        jdbc.query(LINES + " and line_id = ?", SuspenseQueries::lineOf, marketId, lineId),
        "Line " + lineId);
  }

  private static SuspendedLine lineOf(ResultSet row, int number) throws SQLException {
    String json = row.getString("details");
    LineDetails said =
        json != null
            ? LineDetails.parse(json)
            : LineDetails.of(row.getString("holder"), row.getString("iban"), row.getString("text"));
    return new SuspendedLine(
        row.getString("line_id"),
        row.getObject("booked_on", LocalDate.class),
        Rows.money(row, "amount"),
        SuspenseReason.valueOf(row.getString("reason")),
        orNull(said.name()),
        orNull(said.iban()),
        orNull(said.text()),
        row.getString("account_id"),
        Rows.enumOrNull(row, "resolution", Resolution.class),
        row.getString("target"),
        Rows.enumOrNull(row, "likely_to", Resolution.class),
        row.getString("likely_id"),
        row.getString("likely_deposit"),
        said.bankCode().isEmpty() ? null : BankReasons.inWords(said.bankCode()),
        row.getString("part_of"));
  }

  private static @Nullable String orNull(String text) {
    return text.isEmpty() ? null : text;
  }
}
