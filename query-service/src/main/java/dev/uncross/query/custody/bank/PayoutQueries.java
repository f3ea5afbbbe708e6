package dev.uncross.query.custody.bank;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.machinery.file.Downloads;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.money.Money;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Bank")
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

  @Operation(summary = "List the withdrawals and returns")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/payments")
  public Listing<PaymentView> payments(
      @PathVariable String marketId,
      @RequestParam(required = false) @Nullable PaymentStatus status,
      Paging paging) {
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

  @Operation(summary = "List the payout files")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(Routes.MARKET + "/payout-files")
  public Listing<PayoutFile> payoutFiles(@PathVariable String marketId, Paging paging) {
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

  @Operation(summary = "Download a payout file as pain.001.001.09")
  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping(
      path = Routes.MARKET + "/payout-files/{number}",
      produces = MediaType.APPLICATION_XML_VALUE)
  ResponseEntity<byte[]> payoutFile(@PathVariable String marketId, @PathVariable int number) {
    var file =
        (PayoutFileCreated)
            journal
                .first(Streams.payoutFile(marketId, number))
                .orElseThrow(() -> Refusal.notFound("Payout file " + number))
                .decode();
    return Downloads.of(
        marketId + "-payouts-" + number + ".xml",
        MediaType.APPLICATION_XML,
        Pain001.write(file, personalData));
  }
}
