package dev.uncross.command.message.mail;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.message.outbox.Outbox;
import dev.uncross.command.message.outbox.StoredMessage;
import dev.uncross.command.register.holder.ChangingHolder;
import dev.uncross.plumbing.access.AccountOwners.AccountKey;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.personal.Topic;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.event.Streams;
import org.springframework.stereotype.Component;

/**
 * Turns off the e-mails of one message's topic, for whoever brings the token that was mailed with
 * it.
 */
@Component
public record Unsubscribing(Outbox outbox, AccountCache accounts, ChangingHolder changingHolder)
    implements UseCase<Unsubscribing.Request, AccountKey> {
  public record Request(AccountKey account, Topic topic) {}

  public Request read(String token) {
    StoredMessage message =
        outbox
            .withToken(token)
            .filter(found -> found.topic() != null && !found.to().isMember())
            .orElseThrow(() -> Refusal.notFound("A message with this link"));
    return new Request(
        new AccountKey(requireNonNull(message.to().marketId()), Streams.idIn(message.to().owner())),
        requireNonNull(message.topic()));
  }

  /** A closed account gets no news, and its details no longer change. */
  @Override
  public AccountKey decide(Transaction transaction, Caller caller, Request request) {
    AccountKey account = request.account();
    if (accounts.in(transaction, account.marketId(), account.accountId()).closedAt() == null
        && changingHolder
            .current(transaction, account.marketId(), account.accountId())
            .wants(request.topic())) {
      changingHolder.change(
          transaction,
          account.marketId(),
          account.accountId(),
          old -> old.wanting(request.topic(), false));
    }
    return account;
  }
}
