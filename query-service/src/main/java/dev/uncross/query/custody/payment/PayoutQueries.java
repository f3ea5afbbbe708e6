package dev.uncross.query.custody.payment;

import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.machinery.projection.ReadModels;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.BankReasons;
import dev.uncross.shared.bank.HoldReason;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.money.Money;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** Payments and the files that carry them. */
@Component
public class PayoutQueries {
  private static final String PAYMENTS =
      """
      select p.*, note.value as note from query.payment p
      left join personal.detail note on note.ref = p.reason_ref
      where market_id = ?""";

  private final JdbcOperations jdbc;
  private final ReadModels readModels;
  private final HoldQueries holds;
  private final MarketQueries markets;
  private final JournalReader journal;
  private final PersonalData personalData;

  PayoutQueries(
      JdbcOperations jdbc,
      ReadModels readModels,
      HoldQueries holds,
      MarketQueries markets,
      JournalReader journal,
      PersonalData personalData) {
    this.jdbc = jdbc;
    this.readModels = readModels;
    this.holds = holds;
    this.markets = markets;
    this.journal = journal;
    this.personalData = personalData;
  }

  /**
   * A withdrawal, or a return of idle cash or of a suspended credit.
   *
   * @param heldBecause null unless it waits and may not go into a file yet
   * @param reason in words: why it is held, or was cancelled, rejected or returned
   * @param bankCode the bank's own code for that
   * @param lineId the statement line that last paid or returned it
   */
  public record PaymentView(
      String paymentId,
      @Nullable String accountId,
      Money amount,
      PaymentGround ground,
      PaymentStatus status,
      @Nullable Integer file,
      Instant createdAt,
      @Nullable HoldReason heldBecause,
      @Nullable String reason,
      @Nullable String bankCode,
      @Nullable String lineId) {}

  /** A file keeps its bytes, so one with {@code cancelled} payments must not be sent any more. */
  public record PayoutFile(
      int number,
      String messageId,
      LocalDate executionDate,
      int payments,
      Money total,
      Instant createdAt,
      int cancelled) {}

  public Listing<PaymentView> payments(
      String marketId, @Nullable PaymentStatus status, Paging paging) {
    return readModels.atOneMoment(
        position -> {
          MarketState market = markets.state(marketId);
          Map<String, HoldReason> held =
              status == null || status == PaymentStatus.WAITING
                  ? holds.of(market).decide()
                  : Map.of();
          return paging.query(
              jdbc,
              PAYMENTS + (status == null ? " and ? = ''" : " and status = ?"),
              "position",
              (row, number) -> paymentOf(row, held.get(row.getString("payment_id"))),
              marketId,
              status == null ? "" : status.name());
        });
  }

  /** Without saying whether it is held. */
  public PaymentView payment(String marketId, String paymentId) {
    return Rows.only(
        jdbc.query(
            PAYMENTS + " and payment_id = ?",
            (row, number) -> paymentOf(row, null),
            marketId,
            paymentId),
        "Payment " + paymentId);
  }

  public Listing<PayoutFile> payoutFiles(String marketId, Paging paging) {
    markets.state(marketId);
    return paging.query(
        jdbc,
        """
        select *, (select count(*) from query.payment p
                   where p.market_id = f.market_id and p.status = 'CANCELLED' and p.file = f.number) as cancelled
        from query.payout_file f where market_id = ?""",
        "number",
        (row, number) ->
            new PayoutFile(
                row.getInt("number"),
                row.getString("message_id"),
                row.getObject("execution_date", LocalDate.class),
                row.getInt("payments"),
                Rows.money(row, "total"),
                Rows.instant(row, "created_at"),
                row.getInt("cancelled")),
        marketId);
  }

  public byte[] pain001(String marketId, int number) {
    var file =
        (PayoutFileCreated)
            journal
                .first(Streams.payoutFile(marketId, number))
                .orElseThrow(() -> Refusal.notFound("Payout file " + number))
                .decode();
    return Pain001.write(file, personalData);
  }

  private static PaymentView paymentOf(ResultSet row, @Nullable HoldReason held)
      throws SQLException {
    String code = row.getString("bank_code");
    String reason = code == null ? row.getString("note") : BankReasons.inWords(code);
    return new PaymentView(
        row.getString("payment_id"),
        row.getString("account_id"),
        Rows.money(row, "amount"),
        PaymentGround.valueOf(row.getString("ground")),
        PaymentStatus.valueOf(row.getString("status")),
        row.getObject("file", Integer.class),
        Rows.instant(row, "created_at"),
        held,
        held == null ? reason : held.words(),
        code,
        row.getString("line_id"));
  }
}
