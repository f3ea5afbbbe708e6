package dev.uncross.query.custody.bank;

import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.money.Money;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** Payments and the files that carry them. */
@Component
public class PayoutQueries {
  private final JdbcOperations jdbc;
  private final MarketQueries markets;
  private final JournalReader journal;
  private final PersonalData personalData;

  PayoutQueries(
      JdbcOperations jdbc,
      MarketQueries markets,
      JournalReader journal,
      PersonalData personalData) {
    this.jdbc = jdbc;
    this.markets = markets;
    this.journal = journal;
    this.personalData = personalData;
  }

  /** A payment waits for a file, is in one, or has been seen on a statement. */
  public enum PaymentStatus {
    WAITING,
    FILED,
    PAID
  }

  public record PaymentView(
      String paymentId,
      @Nullable String accountId,
      Money amount,
      PaymentGround ground,
      PaymentStatus status,
      @Nullable Integer file,
      Instant createdAt) {}

  public record PayoutFile(
      int number,
      String messageId,
      LocalDate executionDate,
      int payments,
      Money total,
      Instant createdAt) {}

  public Listing<PaymentView> payments(
      String marketId, @Nullable PaymentStatus status, Paging paging) {
    markets.state(marketId);
    return paging.query(
        jdbc,
        """
        select * from (
          select *, case when paid then 'PAID' when file is null then 'WAITING' else 'FILED' end as status
          from query.payment) p
        where market_id = ? and ? in ('', status)""",
        "position",
        (row, number) ->
            new PaymentView(
                row.getString("payment_id"),
                row.getString("account_id"),
                Rows.money(row, "amount"),
                PaymentGround.valueOf(row.getString("ground")),
                PaymentStatus.valueOf(row.getString("status")),
                row.getObject("file", Integer.class),
                Rows.instant(row, "created_at")),
        marketId,
        status == null ? "" : status.name());
  }

  public Listing<PayoutFile> payoutFiles(String marketId, Paging paging) {
    markets.state(marketId);
    return paging.query(
        jdbc,
        "select * from query.payout_file where market_id = ?",
        "number",
        (row, number) ->
            new PayoutFile(
                row.getInt("number"),
                row.getString("message_id"),
                row.getObject("execution_date", LocalDate.class),
                row.getInt("payments"),
                Rows.money(row, "total"),
                Rows.instant(row, "created_at")),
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
}
