package dev.uncross.command.register.invitation;

import static java.util.Comparator.comparing;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.account.state.AccountCommand.Invite;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.keys.CheckpointKeys;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.snapshot.AccountAccess;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.calendar.Amsterdam;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Invites the holder of one account, or of all in a market who have neither a link nor an
 * invitation.
 */
@Component
public class Inviting implements UseCase<Inviting.Request, Inviting.Invited> {
  private static final int DAYS_VALID = 60;
  private static final int MAX_AT_ONCE = 100_000;

  private final Markets markets;
  private final AccountCache accounts;
  private final CheckpointKeys keys;
  private final Invitations invitations;

  Inviting(Markets markets, AccountCache accounts, CheckpointKeys keys, Invitations invitations) {
    this.invitations = invitations;
    this.markets = markets;
    this.accounts = accounts;
    this.keys = keys;
  }

  /**
   * Without an account it is for the whole register, and with {@code renew} also for those whose
   * invitation is still good.
   */
  public record Request(String marketId, @Nullable String accountId, boolean renew) {}

  /**
   * The seed gives no code without the signing key. The invitations are the write's last events.
   */
  public record Invited(int invitations, Instant expiresAt, String seed) {}

  @Override
  public Invited decide(Transaction transaction, Caller caller, Request request) {
    String marketId = markets.current(transaction, request.marketId()).marketId();
    List<AccountState> invited =
        request.accountId() == null
            ? uninvited(transaction, request)
            : List.of(accounts.in(transaction, marketId, request.accountId()));
    var answer =
        new Invited(
            invited.size(),
            Amsterdam.startOf(Amsterdam.dateOf(transaction.now()).plusDays(DAYS_VALID + 1)),
            Ids.compact());
    var codes = new InvitationCodes(keys.signer(), answer.seed());
    List<Invite> invites =
        invited.stream()
            .map(
                account ->
                    new Invite(
                        marketId,
                        account.accountId(),
                        InvitationCodes.refOf(codes.codeFor(marketId, account.accountId())),
                        answer.expiresAt(),
                        transaction.now()))
            .toList();
    invites.forEach(
        invitation ->
            Vault.of(transaction).keepPointer(invitation.codeRef(), invitation.stream(), ""));
    transaction.sendAll(invites);
    return answer;
  }

  private List<AccountState> uninvited(Transaction transaction, Request request) {
    // So that two mailings cannot both reach one holder.
    transaction.watchMarket(request.marketId());
    Predicate<AccountAccess> invited =
        access -> !request.renew() && access.isInvitedAt(transaction.now());
    Function<Predicate<AccountAccess>, List<AccountState>> unlinked =
        wanted ->
            accounts.withAccess(request.marketId(), wanted.and(access -> access.subject() == null));
    List<AccountState> found =
        Stream.concat(
                unlinked.apply(invited.negate()).stream(),
                invitations.voidAmong(transaction, unlinked.apply(invited)).stream())
            .sorted(comparing(AccountState::accountId))
            .toList();
    if (found.isEmpty()) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "Every open account has a link, or an invitation that is still good. If their file is lost, renew the invitations.");
    }
    // A second renewal would reach the same holders again, so that takes all of them.
    return request.renew() ? found : found.subList(0, Math.min(found.size(), MAX_AT_ONCE));
  }
}
