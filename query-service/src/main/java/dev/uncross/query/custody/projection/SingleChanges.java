package dev.uncross.query.custody.projection;

import dev.uncross.plumbing.database.Columns;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.shared.account.AccountEvent.CashCorrected;
import dev.uncross.shared.account.CorrectionCause;
import dev.uncross.shared.bank.BankEvent.IbanBlockChanged;
import dev.uncross.shared.bank.BankEvent.LineReopened;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.BankEvent.StatementImported;
import dev.uncross.shared.bank.BankEvent.SuspenseResolved;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.market.MarketEvent.CustodianIbanChanged;
import dev.uncross.shared.market.MarketEvent.DividendCancelled;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import java.util.Optional;
import org.springframework.jdbc.core.JdbcOperations;

/** The changes that are rare enough to get statements of their own. */
record SingleChanges(JdbcOperations jdbc) {
  /** To be run once all that came before is written. */
  Optional<Runnable> of(Event event, long position) {
    Runnable change = null;
    if (event instanceof MarketCreated created) {
      change = () -> use(created.marketId(), created.custodianIbanRef());
    } else if (event instanceof CustodianIbanChanged changed) {
      change = () -> use(changed.marketId(), changed.ibanRef());
    } else if (event instanceof StatementImported statement) {
      change = () -> statement(statement, position);
    } else if (event instanceof SuspenseResolved resolved) {
      change = () -> resolve(resolved);
    } else if (event instanceof LineReopened reopened) {
      change = () -> reopen(reopened);
    } else if (event instanceof PayoutFileCreated file) {
      change = () -> file(file);
    } else if (event instanceof IbanBlockChanged block) {
      change =
          () ->
              jdbc.update(
                  block.blocked()
                      ? "insert into blocked_iban values (?, ?) on conflict do nothing"
                      : "delete from blocked_iban where market_id = ? and iban_ref = ?",
                  block.marketId(),
                  block.ibanRef());
    } else if (event instanceof CashCorrected cash
        && cash.cause() == CorrectionCause.DEPOSIT_REVERSED) {
      change =
          () ->
              jdbc.update(
                  "update deposit set reversed = true where market_id = ? and deposit_id = ?",
                  cash.marketId(),
                  cash.reference());
    } else if (event instanceof DividendCancelled cancelled) {
      change =
          () ->
              jdbc.update(
                  "delete from dividend_share where market_id = ? and number = ?",
                  cancelled.marketId(),
                  cancelled.dividend());
    }
    return Optional.ofNullable(change);
  }

  private void use(String marketId, String ibanRef) {
    jdbc.update(
        "insert into bank_account values (?, ?, true) on conflict do nothing", marketId, ibanRef);
    jdbc.update(
        "update bank_account set in_use = (iban_ref = ?) where market_id = ?", ibanRef, marketId);
  }

  private void statement(StatementImported statement, long position) {
    jdbc.update(
        """
    with used as (update bank_account set claimed_at = coalesce(claimed_at, ?) where market_id = ? and in_use returning *)
    insert into statement select market_id, ?, ?, ?, ?, ?, iban_ref from used""",
        position,
        statement.marketId(),
        statement.statement(),
        statement.from(),
        statement.to(),
        statement.opening().euros(),
        statement.closing().euros());
  }

  private void resolve(SuspenseResolved resolved) {
    jdbc.update(
        "update statement_line set resolution = ?, target = ? where market_id = ? and line_id = ?",
        resolved.resolution().name(),
        resolved.target(),
        resolved.marketId(),
        resolved.lineId());
  }

  private void reopen(LineReopened reopened) {
    jdbc.update(
        """
    update statement_line
    set resolution = null, target = null, reason = coalesce(reason, 'REOPENED'), details_ref = coalesce(?, details_ref)
    where market_id = ? and line_id = ?""",
        reopened.detailsRef(),
        reopened.marketId(),
        reopened.lineId());
    jdbc.update(
        "update deposit set line_id = null where market_id = ? and line_id = ?",
        reopened.marketId(),
        reopened.lineId());
  }

  private void file(PayoutFileCreated file) {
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
    update payment p set status = 'FILED', file = c.file, reason_ref = null
    from unnest(?::text[], ?::text[], ?::bigint[]) c (market_id, id, file)
    where p.market_id = c.market_id and p.payment_id = c.id""");
  }
}
