package dev.uncross.command.message.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.message.outbox.Finishing;
import dev.uncross.command.register.holder.ChangingHolder;
import dev.uncross.plumbing.access.AccountOwners.AccountKey;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.keys.CheckpointKeys;
import dev.uncross.plumbing.personal.Email;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.event.Streams;
import java.security.MessageDigest;
import org.springframework.stereotype.Component;

/**
 * Lets the e-mail address that a holder has given count, for whoever brings the code that was
 * mailed to it.
 */
@Component
public record ConfirmingEmail(ChangingHolder changingHolder, CheckpointKeys keys)
    implements UseCase<ConfirmingEmail.Request, AccountKey> {
  public record Request(AccountKey account, String code) {}

  @Override
  public AccountKey decide(Transaction transaction, Caller caller, Request request) {
    AccountKey account = request.account();
    Holder holder = changingHolder.current(transaction, account.marketId(), account.accountId());
    Email.Unconfirmed given = holder.unconfirmed();
    if (given != null
        && isFor(request, given.email())
        && transaction.now().isBefore(given.expiresAt())) {
      changingHolder.requireNotFrozen(transaction, account.marketId(), account.accountId());
      changingHolder.change(
          transaction,
          account.marketId(),
          account.accountId(),
          old -> old.reachedAt(given.email()));
    } else if (holder.email() == null || !isFor(request, holder.email())) {
      throw Refusal.notFound("An address that waits for this code");
    }
    return account;
  }

  private boolean isFor(Request request, Email email) {
    String code =
        Finishing.confirmationCode(
            keys.signer(),
            Streams.account(request.account().marketId(), request.account().accountId()),
            email.id());
    return MessageDigest.isEqual(code.getBytes(UTF_8), request.code().getBytes(UTF_8));
  }
}
