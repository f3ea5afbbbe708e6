package dev.uncross.command.register.holder;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.input.HolderDetails;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.EmailAddresses;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.view.Balances;
import dev.uncross.shared.account.AccountState;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Opens an account. Only the operator can give it an opening holding. */
@Component
public class OpeningAccount
    implements UseCase<OpeningAccount.Request, OpeningAccount.OpenedAccount> {

  private final Accounts accounts;

  OpeningAccount(Accounts accounts) {
    this.accounts = accounts;
  }

  public record Request(String marketId, NewAccount account) implements Personal.OfAccount {
    @Override
    public String accountId() {
      return account.accountId();
    }
  }

  public record NewAccount(
      String accountId,
      String memberId,
      String name,
      @Nullable String iban,
      @Nullable Long certificates,
      @Nullable Address address,
      @Nullable Language language,
      @Nullable String email) {
    public NewAccount {
      Ids.check("accountId", accountId);
      Ids.check("memberId", memberId);
      iban = iban == null ? null : Identifiers.iban("iban", iban);
      Check.between("certificates", requireNonNullElse(certificates, 0L), 0, Check.MAX_QUANTITY);
    }
  }

  public record OpenedAccount(
      String accountId,
      String memberId,
      String paymentReference,
      @JsonUnwrapped Balances position) {}

  @Override
  public OpenedAccount decide(Transaction transaction, Caller caller, Request request) {
    NewAccount wanted = request.account();
    caller.checkMember(wanted.memberId());
    long certificates = requireNonNullElse(wanted.certificates(), 0L);
    if (certificates > 0 && caller.role() != Role.OPERATOR) {
      throw new Refusal(Code.FORBIDDEN, "Only the operator can book an opening holding.");
    }
    Holder holder =
        HolderDetails.checked(wanted.name(), wanted.address(), wanted.language())
            .reachedAt(EmailAddresses.optional(wanted.email()));
    AccountState account =
        accounts.open(
            transaction,
            request.marketId(),
            wanted.accountId(),
            wanted.memberId(),
            holder,
            wanted.iban(),
            certificates);

    return new OpenedAccount(
        account.accountId(), account.memberId(), account.paymentReference(), Balances.of(account));
  }

  @Override
  public boolean needsApproval(Request request) {
    return requireNonNullElse(request.account().certificates(), 0L) > 0;
  }
}
