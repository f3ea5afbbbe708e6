package dev.uncross.command.register.holder;

import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.account.state.AccountCommand.ChangeContraIban;
import dev.uncross.command.account.state.AccountCommand.ChangeHolder;
import dev.uncross.command.account.state.AccountCommand.CloseAccount;
import dev.uncross.command.account.state.AccountCommand.ErasePersonalData;
import dev.uncross.command.account.state.Accounts;
import dev.uncross.command.account.state.HolderDetails;
import dev.uncross.command.custody.bank.PaymentsUnderWay;
import dev.uncross.command.custody.dividend.Dividends;
import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.event.Streams;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import java.time.Period;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Accounts")
class HolderRoutes {
  private final Writes writes;
  private final Accounts accounts;
  private final Dividends dividends;
  private final PaymentsUnderWay payments;
  private final Period retention;

  HolderRoutes(
      Writes writes,
      Accounts accounts,
      Dividends dividends,
      PaymentsUnderWay payments,
      @Value("${uncross.retention:P7Y}") String retention) {
    this.writes = writes;
    this.accounts = accounts;
    this.dividends = dividends;
    this.payments = payments;
    this.retention = Period.parse(retention);
  }

  record NewHolder(String name, @Nullable Address address, @Nullable Language language) {}

  record NewIban(String iban, String reason) {
    NewIban {
      iban = Identifiers.iban("iban", iban);
      Check.text("reason", reason);
    }
  }

  record AccountStanding(String accountId, @Nullable Instant closedAt, boolean erased) {
    static AccountStanding of(AccountState account) {
      return new AccountStanding(account.accountId(), account.closedAt(), account.erased());
    }
  }

  @Operation(
      summary =
          "Replace the holder's name, address and language; issued invoices keep the old ones")
  @Allowed({OPERATOR, MEMBER})
  @PutMapping(Routes.ACCOUNT + "/holder")
  Answer<AccountStanding> changeHolder(
      @PathVariable String marketId, @PathVariable String accountId, @RequestBody NewHolder body) {
    Holder holder = HolderDetails.checked(body.name(), body.address(), body.language());
    return writes.commit(
        body,
        transaction -> {
          String ref =
              Vault.of(transaction)
                  .keep(Streams.account(marketId, accountId), Vault.Kind.HOLDER, holder.toJson());
          return AccountStanding.of(
              accounts.send(
                  transaction, new ChangeHolder(marketId, accountId, ref, transaction.now())));
        });
  }

  @Operation(summary = "Change the contra IBAN, with a reason")
  @Allowed(OPERATOR)
  @PutMapping(Routes.ACCOUNT + "/iban")
  Answer<AccountStanding> changeIban(
      @PathVariable String marketId, @PathVariable String accountId, @RequestBody NewIban body) {
    String stream = Streams.account(marketId, accountId);
    return writes.commit(
        body,
        transaction -> {
          Vault vault = Vault.of(transaction);
          var change =
              new ChangeContraIban(
                  marketId,
                  accountId,
                  vault.keep(stream, Vault.Kind.IBAN, body.iban()),
                  vault.keep(stream, Vault.Kind.NOTE, body.reason()),
                  transaction.now());
          return AccountStanding.of(accounts.send(transaction, change));
        });
  }

  @Operation(summary = "Close an empty account")
  @Allowed({OPERATOR, MEMBER})
  @PostMapping(Routes.ACCOUNT + "/closure")
  Answer<AccountStanding> closeAccount(
      @PathVariable String marketId, @PathVariable String accountId) {
    return writes.commit(
        "",
        transaction -> {
          if (dividends.isOwedTo(
              transaction, accounts.locate(transaction, marketId, accountId).market(), accountId)) {
            throw new Refusal(
                Code.ACCOUNT_NOT_EMPTY,
                "The account is entitled to a dividend that has not been paid yet.");
          }
          return AccountStanding.of(
              accounts.send(transaction, new CloseAccount(marketId, accountId, transaction.now())));
        });
  }

  @Operation(summary = "Erase a closed account's personal data, once the retention period is over")
  @Allowed(OPERATOR)
  @PostMapping(Routes.ACCOUNT + "/erasure")
  Answer<AccountStanding> erasePersonalData(
      @PathVariable String marketId, @PathVariable String accountId) {
    return writes.commit(
        "",
        transaction -> {
          AccountState erased =
              accounts.send(
                  transaction,
                  new ErasePersonalData(marketId, accountId, retention, transaction.now()));
          if (payments.of(marketId).isPaying(accountId)) {
            throw new Refusal(
                Code.ACCOUNT_NOT_EMPTY, "A payment to the holder is not on a bank statement yet.");
          }
          Vault.of(transaction).erase(Streams.account(marketId, accountId));
          return AccountStanding.of(erased);
        });
  }
}
