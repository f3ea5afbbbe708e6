package dev.uncross.command.register.invitation;

import static java.util.Objects.requireNonNull;

import dev.uncross.command.account.state.AccountCommand.LinkPerson;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.plumbing.access.AccountOwners;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.event.Streams;
import java.util.List;
import org.springframework.stereotype.Component;

/** Links a person to the account whose invitation they bring. */
@Component
public class Linking implements UseCase<Linking.InvitationCode, AccountOwners.AccountKey> {
  private final Accounts accounts;
  private final PersonalData personalData;
  private final Invitations invitations;

  Linking(Accounts accounts, PersonalData personalData, Invitations invitations) {
    this.invitations = invitations;
    this.accounts = accounts;
    this.personalData = personalData;
  }

  public record InvitationCode(String code) {
    public InvitationCode {
      Check.text("code", code);
    }
  }

  @Override
  public AccountOwners.AccountKey decide(
      Transaction transaction, Caller caller, InvitationCode request) {
    String ref = InvitationCodes.refOf(request.code());
    String stream =
        personalData
            .ownerOf(ref)
            .orElseThrow(
                () ->
                    new Refusal(
                        Code.NOT_FOUND,
                        "No invitation has this code. Check it for a typing error."));
    var account =
        new AccountOwners.AccountKey(
            requireNonNull(Streams.marketOf(stream)), Streams.idIn(stream));
    AccountState linked =
        accounts.send(
            transaction,
            new LinkPerson(
                account.marketId(), account.accountId(), ref, caller.subject(), transaction.now()));
    if (!invitations.voidAmong(transaction, List.of(linked)).isEmpty()) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "This code came from a broker who no longer looks after the account. Ask for a new one.");
    }
    return account;
  }
}
