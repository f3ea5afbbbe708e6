package dev.uncross.command.message.mail;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.message.telling.Messenger;
import dev.uncross.command.register.holder.ChangingHolder;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.message.MessageEvent.EmailBounced;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Notes that a holder's mail has come back. The venue reads no mail, so it learns of that only from
 * the operator.
 */
@Component
public record ReportingBounce(ChangingHolder changingHolder, Messenger messenger)
    implements UseCase<ReportingBounce.Request, ReportingBounce.ReportedBounce> {
  private static final int USUAL_DAYS = 7;

  public record Request(String marketId, String accountId, Bounce bounce) {}

  /**
   * What was mailed from this day on counts as not delivered. Without one, that is the last week's
   * mail.
   */
  public record Bounce(@Nullable LocalDate since) {}

  public record ReportedBounce(String accountId, LocalDate since) {}

  @Override
  public ReportedBounce decide(Transaction transaction, Caller caller, Request request) {
    LocalDate today = Amsterdam.dateOf(transaction.now());
    LocalDate since = requireNonNullElse(request.bounce().since(), today.minusDays(USUAL_DAYS));
    Check.that(!since.isAfter(today), "since is " + since + ", which is still to come.");
    Holder holder = changingHolder.current(transaction, request.marketId(), request.accountId());
    if (holder.email() == null) {
      throw new Refusal(
          Code.WRONG_PHASE, "Account " + request.accountId() + " has no e-mail address.");
    } else if (holder.address() == null) {
      Warnings.add(
          transaction,
          "Account "
              + request.accountId()
              + " has no postal address either, so nothing will reach its holder.");
    }
    transaction.record(
        new EmailBounced(request.marketId(), request.accountId(), since, transaction.now()));
    return new ReportedBounce(request.accountId(), since);
  }

  @Override
  public Optional<Runnable> dueWork(Request request) {
    return Optional.of(messenger::catchUp);
  }
}
