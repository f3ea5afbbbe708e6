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
import dev.uncross.shared.event.Streams;
import org.springframework.stereotype.Component;

/** Links a person to the account whose invitation they bring. */
@Component
public class Linking implements UseCase<Linking.InvitationCode, AccountOwners.AccountKey> {
  private final Accounts accounts;
  private final PersonalData personalData;

  Linking(Accounts accounts, PersonalData personalData) {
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
            requireNonNull(Streams.marketOf(stream)),
            stream.substring(stream.lastIndexOf('/') + 1));
    accounts.send(
        transaction,
        new LinkPerson(
            account.marketId(), account.accountId(), ref, caller.subject(), transaction.now()));
    return account;
  }
}
