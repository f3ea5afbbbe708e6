package dev.uncross.command.register.invitation;

import static java.util.Comparator.comparing;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.account.state.AccountCommand.Invite;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.keys.CheckpointKeys;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.snapshot.AccountAccess;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.calendar.Amsterdam;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
            ? uninvited(transaction, marketId, request.renew())
            : List.of(accounts.in(transaction, marketId, request.accountId()));
    if (invited.isEmpty()) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "Every open account has a link, or an invitation that is still good. If their file is lost, renew the invitations.");
    }
    // A second renewal would reach the same holders again, so that takes all of them.
    return invite(
        transaction,
        caller,
        request.renew() ? invited : invited.subList(0, Math.min(invited.size(), MAX_AT_ONCE)),
        Map.of());
  }

  /**
   * Issues an invitation for each account.
   *
   * @param keptRefs by the account's stream, the code that it has now and is to keep
   */
  public Invited invite(
      Transaction transaction,
      Caller caller,
      List<AccountState> invited,
      Map<String, String> keptRefs) {
    var answer =
        new Invited(
            invited.size(),
            Amsterdam.startOf(Amsterdam.dateOf(transaction.now()).plusDays(DAYS_VALID + 1)),
            Ids.compact());
    var codes = new InvitationCodes(keys.signer(), answer.seed());
    List<Invite> invites = new ArrayList<>();
    for (AccountState account : invited) {
      String ref = keptRefs.get(account.stream());
      if (ref == null) {
        ref = InvitationCodes.refOf(codes.codeFor(account.marketId(), account.accountId()));
        // A code that a member has seen is never given out again as the operator's.
        Vault.of(transaction)
            .keepPointer(
                ref, account.stream(), caller.role() == Role.OPERATOR ? answer.seed() : "");
      }
      invites.add(
          new Invite(
              account.marketId(), account.accountId(), ref, answer.expiresAt(), transaction.now()));
    }
    transaction.sendAll(invites);
    return answer;
  }

  /**
   * The open accounts without a link, by id. Those whose invitation is still good are among them
   * only if wanted.
   */
  public List<AccountState> uninvited(
      Transaction transaction, String marketId, boolean alsoInvited) {
    // So that two mailings cannot both reach one holder.
    transaction.watchMarket(marketId);
    Predicate<AccountAccess> invited =
        access -> !alsoInvited && access.isInvitedAt(transaction.now());
    Function<Predicate<AccountAccess>, List<AccountState>> unlinked =
        wanted -> accounts.withAccess(marketId, wanted.and(access -> access.subject() == null));
    return Stream.concat(
            unlinked.apply(invited.negate()).stream(),
            invitations.voidAmong(transaction, unlinked.apply(invited)).stream())
        .sorted(comparing(AccountState::accountId))
        .toList();
  }
}
