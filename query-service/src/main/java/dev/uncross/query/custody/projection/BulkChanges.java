package dev.uncross.query.custody.projection;

import static java.util.Objects.requireNonNull;

import dev.uncross.plumbing.database.Columns;
import dev.uncross.query.custody.payment.PaymentGround;
import dev.uncross.shared.account.AccountEvent.CashDeposited;
import dev.uncross.shared.account.AccountEvent.CashWithdrawn;
import dev.uncross.shared.account.AccountEvent.DepositConfirmed;
import dev.uncross.shared.account.AccountEvent.DividendPaid;
import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.bank.BankEvent.LineEvent;
import dev.uncross.shared.bank.BankEvent.PaymentStatusChanged;
import dev.uncross.shared.bank.BankEvent.SuspenseResolved;
import dev.uncross.shared.bank.BankEvent.Suspension;
import dev.uncross.shared.bank.Disposition;
import dev.uncross.shared.bank.LikelyMatch;
import dev.uncross.shared.bank.PaymentStatus;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.event.Event;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.jdbc.core.JdbcOperations;

/**
 * Gathers the changes that come by the thousand, and writes each table once: new rows, then the
 * last word on each.
 */
final class BulkChanges {
  private final JdbcOperations jdbc;
  private final List<At<LineBooked>> lines = new ArrayList<>();
  private final List<At<CashDeposited>> deposits = new ArrayList<>();
  private final List<DepositConfirmed> confirmations = new ArrayList<>();
  private final List<NewPayment> payments = new ArrayList<>();
  private final Map<List<String>, PaymentStatusChanged> statuses = new LinkedHashMap<>();
  private final List<DividendPaid> shares = new ArrayList<>();

  private record At<E>(long position, E event) {}

  private record NewPayment(
      String marketId, long position, Payout payout, PaymentGround ground, Instant at) {}

  BulkChanges(JdbcOperations jdbc) {
    this.jdbc = jdbc;
  }

  void add(Event event, long position) {
    if (event instanceof LineBooked line) {
      lines.add(new At<>(position, line));
      if (line.disposition() == Disposition.PAID) {
        line.paymentIds().forEach(id -> paid(line, id));
      }
    } else if (event instanceof SuspenseResolved resolved) {
      resolved(resolved, position);
    } else if (event instanceof CashDeposited deposit) {
      deposits.add(new At<>(position, deposit));
    } else if (event instanceof DepositConfirmed confirmed) {
      confirmations.add(confirmed);
    } else if (event instanceof CashWithdrawn withdrawn) {
      payments.add(
          new NewPayment(
              withdrawn.marketId(),
              position,
              Payout.of(withdrawn),
              withdrawn.idle() ? PaymentGround.IDLE_CASH : PaymentGround.WITHDRAWAL,
              event.at()));
    } else if (event instanceof PaymentStatusChanged changed) {
      statuses.put(List.of(changed.marketId(), changed.paymentId()), changed);
    } else if (event instanceof DividendPaid share) {
      shares.add(share);
    }
  }

  void write() {
    writeLines();
    writeDeposits();
    writePayments();
    Columns.of(shares)
        .text(DividendPaid::marketId)
        .number(DividendPaid::dividend)
        .text(DividendPaid::accountId)
        .text(DividendPaid::cashChange)
        .write(
            jdbc,
            "insert into dividend_share select * from unnest(?::text[], ?::bigint[], ?::text[], ?::text[]::numeric[])");
    Stream.of(lines, deposits, confirmations, payments, shares).forEach(List::clear);
    statuses.clear();
  }

  private void resolved(SuspenseResolved resolved, long position) {
    Payout payout = resolved.payout();
    if (payout != null) {
      payments.add(
          new NewPayment(
              resolved.marketId(), position, payout, PaymentGround.RETURN, resolved.at()));
    } else if (resolved.resolution() == Resolution.PAYMENT && resolved.amount().signum() < 0) {
      paid(resolved, requireNonNull(resolved.target()));
    }
  }

  private void paid(LineEvent line, String paymentId) {
    add(
        new PaymentStatusChanged(
            line.marketId(), paymentId, PaymentStatus.PAID, line.lineId(), null, null, line.at()),
        0);
  }

  private void writeLines() {
    Function<At<LineBooked>, Optional<Suspension>> why =
        row -> Optional.ofNullable(row.event().suspension());
    Function<At<LineBooked>, Optional<LikelyMatch>> likely =
        row -> Optional.ofNullable(row.event().likely());
    Columns.of(lines)
        .text(row -> row.event().marketId())
        .text(row -> row.event().lineId())
        .number(At::position)
        .number(row -> row.event().statement())
        .text(row -> row.event().bookedOn())
        .text(row -> row.event().amount())
        .text(row -> row.event().accountId())
        .text(row -> why.apply(row).map(Suspension::reason).orElse(null))
        .text(row -> row.event().detailsRef())
        .text(row -> why.apply(row).map(Suspension::holderRef).orElse(null))
        .text(row -> why.apply(row).map(Suspension::ibanRef).orElse(null))
        .text(row -> why.apply(row).map(Suspension::textRef).orElse(null))
        .text(row -> likely.apply(row).map(LikelyMatch::to).orElse(null))
        .text(row -> likely.apply(row).map(LikelyMatch::id).orElse(null))
        .text(row -> likely.apply(row).map(LikelyMatch::depositId).orElse(null))
        .text(row -> row.event().partOf())
        .text(row -> row.event().disposition().resolution())
        .write(
            jdbc,
            """
    insert into statement_line
    select c.market_id, line_id, position, s.bank_account, day::date, amount::numeric, account_id, reason,
           details, holder, iban, note, likely_to, likely_id, deposit, part_of, resolution
    from unnest(?::text[], ?::text[], ?::bigint[], ?::bigint[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[],
                ?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[])
        c (market_id, line_id, position, statement, day, amount, account_id, reason, details,
           holder, iban, note, likely_to, likely_id, deposit, part_of, resolution)
    join statement s on s.market_id = c.market_id and s.number = c.statement""");
  }

  private void writeDeposits() {
    Columns.of(deposits)
        .text(row -> row.event().marketId())
        .text(row -> row.event().depositId())
        .number(At::position)
        .text(row -> row.event().accountId())
        .text(row -> row.event().amount())
        .text(row -> row.event().at())
        .text(row -> row.event().lineId())
        .write(
            jdbc,
            """
    insert into deposit select * from unnest(
        ?::text[], ?::text[], ?::bigint[], ?::text[], ?::text[]::numeric[], ?::text[]::timestamptz[], ?::text[])""");
    Columns.of(confirmations)
        .text(DepositConfirmed::marketId)
        .text(DepositConfirmed::depositId)
        .text(DepositConfirmed::lineId)
        .write(
            jdbc,
            """
    update deposit d set line_id = c.line_id from unnest(?::text[], ?::text[], ?::text[]) c (market_id, id, line_id)
    where d.market_id = c.market_id and d.deposit_id = c.id""");
  }

  private void writePayments() {
    Columns.of(payments)
        .text(NewPayment::marketId)
        .text(row -> row.payout().paymentId())
        .number(NewPayment::position)
        .text(row -> row.payout().accountId())
        .text(row -> row.payout().amount())
        .text(row -> row.payout().ibanRef())
        .text(NewPayment::ground)
        .text(NewPayment::at)
        .write(
            jdbc,
            """
    insert into payment select * from unnest(?::text[], ?::text[], ?::bigint[], ?::text[], ?::text[]::numeric[],
        ?::text[], ?::text[], ?::text[]::timestamptz[])""");
    Columns.of(statuses.values())
        .text(PaymentStatusChanged::marketId)
        .text(PaymentStatusChanged::paymentId)
        .text(PaymentStatusChanged::status)
        .text(PaymentStatusChanged::lineId)
        .text(PaymentStatusChanged::bankCode)
        .text(PaymentStatusChanged::reasonRef)
        .write(
            jdbc,
            """
    update payment p set status = c.status, line_id = c.line_id, bank_code = c.code, reason_ref = c.reason
    from unnest(?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[]) c (market_id, id, status, line_id, code, reason)
    where p.market_id = c.market_id and p.payment_id = c.id""");
  }
}
