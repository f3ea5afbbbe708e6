package dev.uncross.query.custody.bank;

import static java.util.Objects.requireNonNull;

import dev.uncross.plumbing.database.Columns;
import dev.uncross.query.machinery.projection.Projection;
import dev.uncross.query.machinery.projection.Recorded;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.shared.account.AccountEvent.CashDeposited;
import dev.uncross.shared.account.AccountEvent.CashWithdrawn;
import dev.uncross.shared.account.AccountEvent.DepositConfirmed;
import dev.uncross.shared.account.AccountEvent.DividendPaid;
import dev.uncross.shared.bank.BankEvent;
import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.BankEvent.StatementImported;
import dev.uncross.shared.bank.BankEvent.SuspenseResolved;
import dev.uncross.shared.bank.BankEvent.Suspension;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.venue.ReadModel;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** Writes what is new before what refers to it, so that a batch can hold both. */
@Component
class BankProjection implements Projection {
  private final JdbcOperations jdbc;

  BankProjection(JdbcOperations jdbc) {
    this.jdbc = jdbc;
  }

  @Override
  public ReadModel name() {
    return ReadModel.bank;
  }

  @Override
  public List<String> tables() {
    return List.of(
        "statement",
        "statement_line",
        "awaited_deposit",
        "payment",
        "payout_file",
        "dividend_payment");
  }

  @Override
  public List<Class<?>> events() {
    return List.of(
        BankEvent.class,
        CashDeposited.class,
        DepositConfirmed.class,
        CashWithdrawn.class,
        DividendPaid.class);
  }

  @Override
  public void apply(List<Recorded> batch) {
    statements(of(batch, StatementImported.class));
    lines(of(batch, LineBooked.class));
    resolutions(of(batch, SuspenseResolved.class));
    deposits(batch);
    newPayments(batch);
    of(batch, PayoutFileCreated.class).forEach(file -> payoutFile(file.event()));
    paidPayments(batch);
    dividends(of(batch, DividendPaid.class));
  }

  private record At<E>(long position, E event) {}

  private record Key(String marketId, String id) {}

  private record NewPayment(
      String marketId, long position, Payout payout, PaymentGround ground, Instant at) {}

  private static <E> List<At<E>> of(List<Recorded> batch, Class<E> type) {
    return batch.stream()
        .filter(each -> type.isInstance(each.event()))
        .map(each -> new At<>(each.position(), type.cast(each.event())))
        .toList();
  }

  private void statements(List<At<StatementImported>> imported) {
    for (At<StatementImported> each : imported) {
      StatementImported s = each.event();
      jdbc.update(
          "insert into statement values (?, ?, ?, ?, ?, ?)",
          s.marketId(),
          s.statement(),
          s.from(),
          s.to(),
          s.opening().euros(),
          s.closing().euros());
    }
  }

  private void lines(List<At<LineBooked>> lines) {
    Function<At<LineBooked>, Optional<Suspension>> suspension =
        row -> Optional.ofNullable(row.event().suspension());
    Columns.of(lines)
        .text(row -> row.event().marketId())
        .text(row -> row.event().lineId())
        .number(At::position)
        .number(row -> row.event().statement())
        .text(row -> row.event().bookedOn())
        .text(row -> row.event().amount())
        .text(row -> row.event().balanceBefore().plus(row.event().amount()))
        .text(row -> row.event().accountId())
        .text(row -> suspension.apply(row).map(Suspension::reason).orElse(null))
        .text(row -> suspension.apply(row).map(Suspension::holderRef).orElse(null))
        .text(row -> suspension.apply(row).map(Suspension::ibanRef).orElse(null))
        .text(row -> suspension.apply(row).map(Suspension::textRef).orElse(null))
        .write(
            jdbc,
            """
            insert into statement_line
            select * from unnest(?::text[], ?::text[], ?::bigint[], ?::bigint[], ?::text[]::date[],
                                 ?::text[]::numeric[], ?::text[]::numeric[], ?::text[], ?::text[],
                                 ?::text[], ?::text[], ?::text[])""");
  }

  private void resolutions(List<At<SuspenseResolved>> resolutions) {
    for (At<SuspenseResolved> each : resolutions) {
      SuspenseResolved r = each.event();
      jdbc.update(
          "update statement_line set resolution = ?, target = ? where market_id = ? and line_id = ?",
          r.resolution().name(),
          r.target(),
          r.marketId(),
          r.lineId());
    }
  }

  private void deposits(List<Recorded> batch) {
    Columns.of(
            of(batch, CashDeposited.class).stream()
                .map(At::event)
                .filter(deposit -> deposit.lineId() == null)
                .toList())
        .text(CashDeposited::marketId)
        .text(CashDeposited::depositId)
        .text(CashDeposited::amount)
        .write(
            jdbc,
            "insert into awaited_deposit select * from unnest(?::text[], ?::text[], ?::text[]::numeric[])");
    Columns.of(of(batch, DepositConfirmed.class))
        .text(row -> row.event().marketId())
        .text(row -> row.event().depositId())
        .write(
            jdbc,
            """
            delete from awaited_deposit d using unnest(?::text[], ?::text[]) c (market_id, id)
            where d.market_id = c.market_id and d.deposit_id = c.id""");
  }

  private void newPayments(List<Recorded> batch) {
    List<NewPayment> payments = new ArrayList<>();
    for (Recorded recorded : batch) {
      if (recorded.event() instanceof CashWithdrawn w) {
        payments.add(
            new NewPayment(
                w.marketId(),
                recorded.position(),
                Payout.of(w),
                w.idle() ? PaymentGround.IDLE_CASH : PaymentGround.WITHDRAWAL,
                w.at()));
      } else if (recorded.event() instanceof SuspenseResolved r && r.payout() != null) {
        payments.add(
            new NewPayment(
                r.marketId(), recorded.position(), r.payout(), PaymentGround.RETURN, r.at()));
      }
    }
    Columns.of(payments)
        .text(NewPayment::marketId)
        .text(row -> row.payout().paymentId())
        .number(NewPayment::position)
        .text(row -> row.payout().accountId())
        .text(row -> row.payout().amount())
        .text(NewPayment::ground)
        .text(NewPayment::at)
        .write(
            jdbc,
            """
            insert into payment
            select * from unnest(?::text[], ?::text[], ?::bigint[], ?::text[], ?::text[]::numeric[],
                                 ?::text[], ?::text[]::timestamptz[])""");
  }

  private void payoutFile(PayoutFileCreated file) {
    jdbc.update(
        "insert into payout_file values (?, ?, ?, ?, ?, ?, ?)",
        file.marketId(),
        file.file(),
        file.messageId(),
        file.executionDate(),
        file.payouts().size(),
        file.total().euros(),
        Rows.time(file.at()));
    Columns.of(file.payouts())
        .text(payout -> file.marketId())
        .text(Payout::paymentId)
        .number(payout -> file.file())
        .write(
            jdbc,
            """
            update payment p set file = c.file
            from unnest(?::text[], ?::text[], ?::bigint[]) c (market_id, id, file)
            where p.market_id = c.market_id and p.payment_id = c.id""");
  }

  private void paidPayments(List<Recorded> batch) {
    Set<Key> paid = new LinkedHashSet<>();
    for (Recorded recorded : batch) {
      if (recorded.event() instanceof LineBooked line) {
        line.paymentIds().forEach(id -> paid.add(new Key(line.marketId(), id)));
      } else if (recorded.event() instanceof SuspenseResolved r
          && r.resolution() == Resolution.PAYMENT) {
        paid.add(new Key(r.marketId(), requireNonNull(r.target())));
      }
    }
    Columns.of(paid)
        .text(Key::marketId)
        .text(Key::id)
        .write(
            jdbc,
            """
            update payment p set paid = true from unnest(?::text[], ?::text[]) c (market_id, id)
            where p.market_id = c.market_id and p.payment_id = c.id""");
  }

  private void dividends(List<At<DividendPaid>> paid) {
    if (!paid.isEmpty()) {
      jdbc.update(
          """
          insert into dividend_payment as d
          select market_id, number, sum(gross), sum(tax)
          from unnest(?::text[], ?::bigint[], ?::text[]::numeric[], ?::text[]::numeric[])
            c (market_id, number, gross, tax)
          group by market_id, number
          on conflict (market_id, number) do update
            set gross = d.gross + excluded.gross, tax = d.tax + excluded.tax""",
          Columns.of(paid)
                  .text(row -> row.event().marketId())
                  .number(row -> row.event().dividend())
                  .text(row -> row.event().gross())
                  .text(row -> row.event().tax())
              ::bind);
    }
  }
}
