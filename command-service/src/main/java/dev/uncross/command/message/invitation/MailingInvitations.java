package dev.uncross.command.message.invitation;

import static java.util.stream.Collectors.toMap;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.state.Markets;
import dev.uncross.command.message.outbox.MailSetup;
import dev.uncross.command.message.outbox.Outbox;
import dev.uncross.command.message.outbox.Route;
import dev.uncross.command.register.invitation.InvitationCodes;
import dev.uncross.command.register.invitation.Inviting;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.keys.CheckpointKeys;
import dev.uncross.plumbing.keys.Signer;
import dev.uncross.plumbing.message.Delivery;
import dev.uncross.plumbing.message.MessageKind;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountEvent.InvitationIssued;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.message.MessageEvent.InvitationsMailed;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Invites holders by e-mail, and by letter if that is wanted. A code that the operator gave out
 * before stays good.
 */
@Component
public record MailingInvitations(
    Markets markets,
    AccountCache accounts,
    Inviting inviting,
    Outbox outbox,
    MailSetup setup,
    PersonalData personalData,
    CheckpointKeys keys)
    implements UseCase<MailingInvitations.Request, MailingInvitations.MailedInvitations> {
  private static final Duration TOO_SOON = Duration.ofDays(7);

  /** Without an account it is for the whole register. */
  public record Request(String marketId, @Nullable String accountId, NewMailing mailing) {}

  /**
   * Whom to invite, of those who have not joined.
   *
   * @param remind also those whose invitation is still good
   * @param post also those without a working e-mail address, by letter
   */
  public record NewMailing(@Nullable Boolean remind, @Nullable Boolean post) {}

  /** {@code leftOut} is how many have no address by which it could go. */
  public record MailedInvitations(
      int invitations, long emails, long letters, int leftOut, Instant expiresAt) {}

  @Override
  public MailedInvitations decide(Transaction transaction, Caller caller, Request request) {
    String marketId = markets.current(transaction, request.marketId()).marketId();
    boolean remind = Boolean.TRUE.equals(request.mailing().remind());
    boolean post = Boolean.TRUE.equals(request.mailing().post());
    if (setup.urlOf("/").isEmpty() || (!setup.mails() && !post)) {
      throw new Refusal(
          Code.WRONG_PHASE,
          setup.urlOf("/").isEmpty()
              ? "An invitation links to the venue's pages, so uncross.site-url must be set first."
              : "The venue has no mail server. Set spring.mail.host, or invite by letter.");
    }
    List<AccountState> wanted =
        request.accountId() == null
            ? inviting.uninvited(transaction, marketId, remind)
            : List.of(accounts.in(transaction, marketId, request.accountId()));
    if (wanted.stream().anyMatch(account -> account.closedAt() != null)) {
      throw new Refusal(
          Code.ACCOUNT_CLOSED,
          "The account is closed, so there is nothing to invite its holder to.");
    }
    Map<String, Holder> holders = outbox.holders(wanted.stream().map(AccountState::holderRef));
    Set<String> refused = outbox.refusedAmong(holders.values());
    Function<AccountState, Delivery> way =
        account ->
            Route.of(
                    MessageKind.INVITATION,
                    null,
                    holders.get(account.holderRef()),
                    refused,
                    setup.mails())
                .delivery();
    List<AccountState> reached =
        wanted.stream()
            .filter(
                account ->
                    way.apply(account) == Delivery.EMAIL_WAITING
                        || (post && way.apply(account) == Delivery.LETTER_WAITING))
            .toList();
    if (reached.isEmpty()) {
      throw new Refusal(
          Code.WRONG_PHASE,
          wanted.isEmpty()
              ? "Every holder has joined, or has an invitation that is still good. You can remind those."
              : "Nobody who is left to invite has a working e-mail address"
                  + (post ? " or a postal one." : ". You can invite them by letter."));
    }
    if (request.accountId() == null) {
      transaction.reserve(marketId);
    }
    if (remind
        && transaction.events(Streams.messages(marketId)).stream()
            .anyMatch(
                event ->
                    event instanceof InvitationsMailed last
                        && last.invitations() > 1
                        && last.at().plus(TOO_SOON).isAfter(transaction.now()))) {
      Warnings.add(transaction, "The last mailing is less than a week old.");
    }
    Inviting.Invited invited =
        inviting.invite(transaction, caller, reached, codesToKeep(transaction, reached));
    transaction.record(new InvitationsMailed(marketId, reached.size(), remind, transaction.now()));
    long emails = reached.stream().map(way).filter(Delivery.EMAIL_WAITING::equals).count();
    return new MailedInvitations(
        reached.size(),
        emails,
        reached.size() - emails,
        wanted.size() - reached.size(),
        invited.expiresAt());
  }

  private Map<String, String> codesToKeep(Transaction transaction, List<AccountState> reached) {
    transaction.load(reached.stream().map(AccountState::stream).toList());
    List<InvitationIssued> good =
        reached.stream()
            .flatMap(account -> accounts.invitation(transaction, account.stream()).stream())
            .toList();
    Map<String, String> seeds =
        personalData.findAll(good.stream().map(InvitationIssued::codeRef).toList());
    Signer key = keys.signer();
    return good.stream()
        .filter(
            invitation ->
                new InvitationCodes(key, seeds.getOrDefault(invitation.codeRef(), ""))
                    .find(invitation.stream(), invitation.codeRef())
                    .isPresent())
        .collect(toMap(InvitationIssued::stream, InvitationIssued::codeRef));
  }
}
