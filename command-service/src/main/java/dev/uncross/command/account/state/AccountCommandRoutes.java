package dev.uncross.command.account.state;

import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.uncross.command.account.state.AccountCommand.Deposit;
import dev.uncross.command.account.state.AccountCommand.Withdraw;
import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import dev.uncross.plumbing.http.Ids;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.view.Balances;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.money.Money;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Accounts")
class AccountCommandRoutes {
  private final Writes writes;
  private final Accounts accounts;

  AccountCommandRoutes(Writes writes, Accounts accounts) {
    this.writes = writes;
    this.accounts = accounts;
  }

  record NewAccount(
      String accountId,
      String memberId,
      String name,
      @Nullable String iban,
      @Nullable Long certificates,
      @Nullable Address address,
      @Nullable Language language) {
    NewAccount {
      Ids.check("accountId", accountId);
      Ids.check("memberId", memberId);
      iban = iban == null ? null : Identifiers.iban("iban", iban);
      Check.between("certificates", requireNonNullElse(certificates, 0L), 0, Check.MAX_QUANTITY);
    }
  }

  record OpenedAccount(
      String accountId,
      String memberId,
      String paymentReference,
      @JsonUnwrapped Balances position) {}

  record NewDeposit(Money amount, String iban) {
    NewDeposit {
      Check.amount("amount", amount);
      iban = Identifiers.iban("iban", iban);
    }
  }

  record BookedDeposit(String depositId, Money amount, @JsonUnwrapped Balances position) {}

  record NewWithdrawal(Money amount) {
    NewWithdrawal {
      Check.amount("amount", amount);
    }
  }

  record BookedWithdrawal(String paymentId, Money amount, @JsonUnwrapped Balances position) {}

  @Operation(summary = "Open an account; only the operator can give it an opening holding")
  @Allowed({OPERATOR, MEMBER})
  @PostMapping(Routes.MARKET + "/accounts")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<OpenedAccount> openAccount(@PathVariable String marketId, @RequestBody NewAccount body) {
    Caller caller = Caller.current();
    caller.checkMember(body.memberId());
    long certificates = requireNonNullElse(body.certificates(), 0L);
    if (certificates > 0 && caller.role() != Role.OPERATOR) {
      throw new Refusal(Code.FORBIDDEN, "Only the operator can book an opening holding.");
    }
    Holder holder = HolderDetails.checked(body.name(), body.address(), body.language());
    return writes.commit(
        body,
        transaction -> {
          AccountState account =
              accounts.open(
                  transaction,
                  marketId,
                  body.accountId(),
                  body.memberId(),
                  holder,
                  body.iban(),
                  certificates);
          return new OpenedAccount(
              account.accountId(),
              account.memberId(),
              account.paymentReference(),
              Balances.of(account));
        });
  }

  @Operation(summary = "Book a deposit ahead of its bank statement")
  @Allowed(OPERATOR)
  @PostMapping(Routes.ACCOUNT + "/deposits")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<BookedDeposit> deposit(
      @PathVariable String marketId, @PathVariable String accountId, @RequestBody NewDeposit body) {
    String depositId = Ids.compact();
    return writes.commit(
        body,
        transaction -> {
          AccountState before = accounts.locate(transaction, marketId, accountId).account();
          String ibanRef = accounts.refFor(transaction, before, body.iban());
          var deposit =
              new Deposit(
                  marketId, accountId, depositId, body.amount(), ibanRef, null, transaction.now());
          return new BookedDeposit(
              depositId, body.amount(), Balances.of(accounts.send(transaction, deposit)));
        });
  }

  @Operation(summary = "Withdraw free cash to the contra IBAN")
  @Allowed({OPERATOR, MEMBER, PARTICIPANT})
  @PostMapping(Routes.ACCOUNT + "/withdrawals")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<BookedWithdrawal> withdraw(
      @PathVariable String marketId,
      @PathVariable String accountId,
      @RequestBody NewWithdrawal body) {
    String paymentId = Ids.compact();
    return writes.commit(
        body,
        transaction -> {
          var withdraw =
              new Withdraw(marketId, accountId, paymentId, body.amount(), transaction.now());
          return new BookedWithdrawal(
              paymentId, body.amount(), Balances.of(accounts.send(transaction, withdraw)));
        });
  }
}
