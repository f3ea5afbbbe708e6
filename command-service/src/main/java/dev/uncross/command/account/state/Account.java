package dev.uncross.command.account.state;

import static java.util.Objects.requireNonNull;
import static org.axonframework.modelling.command.AggregateLifecycle.apply;

import dev.uncross.command.account.state.AccountCommand.CancelAnyOrder;
import dev.uncross.command.account.state.AccountCommand.CancelOrder;
import dev.uncross.command.account.state.AccountCommand.CloseAccount;
import dev.uncross.command.account.state.AccountCommand.ConfirmDeposit;
import dev.uncross.command.account.state.AccountCommand.Correct;
import dev.uncross.command.account.state.AccountCommand.Deposit;
import dev.uncross.command.account.state.AccountCommand.ErasePersonalData;
import dev.uncross.command.account.state.AccountCommand.ExecuteOrder;
import dev.uncross.command.account.state.AccountCommand.ExpireOrder;
import dev.uncross.command.account.state.AccountCommand.FreezeAccount;
import dev.uncross.command.account.state.AccountCommand.Invite;
import dev.uncross.command.account.state.AccountCommand.LinkPerson;
import dev.uncross.command.account.state.AccountCommand.MoveAccount;
import dev.uncross.command.account.state.AccountCommand.OpenAccount;
import dev.uncross.command.account.state.AccountCommand.PayDividend;
import dev.uncross.command.account.state.AccountCommand.PlaceOrder;
import dev.uncross.command.account.state.AccountCommand.ReleaseContraIban;
import dev.uncross.command.account.state.AccountCommand.ReturnIdleCash;
import dev.uncross.command.account.state.AccountCommand.UnfreezeAccount;
import dev.uncross.command.account.state.AccountCommand.Unlink;
import dev.uncross.command.account.state.AccountCommand.Withdraw;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.snapshot.AccountAccess;
import dev.uncross.plumbing.snapshot.AccountSnapshot;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.AccountClosed;
import dev.uncross.shared.account.AccountEvent.AccountFrozen;
import dev.uncross.shared.account.AccountEvent.AccountLinked;
import dev.uncross.shared.account.AccountEvent.AccountMoved;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.AccountEvent.AccountReopened;
import dev.uncross.shared.account.AccountEvent.AccountUnfrozen;
import dev.uncross.shared.account.AccountEvent.AccountUnlinked;
import dev.uncross.shared.account.AccountEvent.CashDeposited;
import dev.uncross.shared.account.AccountEvent.CashWithdrawn;
import dev.uncross.shared.account.AccountEvent.ContraIbanReleased;
import dev.uncross.shared.account.AccountEvent.Correction;
import dev.uncross.shared.account.AccountEvent.DepositConfirmed;
import dev.uncross.shared.account.AccountEvent.DividendPaid;
import dev.uncross.shared.account.AccountEvent.InvitationIssued;
import dev.uncross.shared.account.AccountEvent.OrderExpired;
import dev.uncross.shared.account.AccountEvent.PersonalDataErased;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.account.ApplicationEnd;
import dev.uncross.shared.account.Effect;
import dev.uncross.shared.account.MovementKind;
import dev.uncross.shared.account.OpenOrder;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.dividend.Entitlement;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.Phase;
import dev.uncross.shared.money.Money;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import org.axonframework.commandhandling.CommandHandler;
import org.axonframework.eventsourcing.EventSourcingHandler;
import org.axonframework.modelling.command.AggregateCreationPolicy;
import org.axonframework.modelling.command.AggregateIdentifier;
import org.axonframework.modelling.command.CreationPolicy;
import org.jspecify.annotations.Nullable;

/**
 * One participant's cash, certificates and order in one market. Having all three makes one order,
 * cover and delivery versus payment invariants of a single aggregate.
 */
public class Account {
  @AggregateIdentifier @Nullable String stream;
  private @Nullable AccountSnapshot snapshot;

  @CommandHandler
  @CreationPolicy(AggregateCreationPolicy.CREATE_IF_MISSING)
  void handle(OpenAccount command) {
    if (stream != null) {
      throw new Refusal(Code.ALREADY_EXISTS, "Account " + command.accountId() + " already exists.");
    }
    apply(
        new AccountOpened(
            command.marketId(),
            command.accountId(),
            command.memberId(),
            command.holderRef(),
            command.ibanRef(),
            command.paymentReference(),
            command.certificates(),
            command.now()));
  }

  @CommandHandler
  void handle(AccountCommand.Post command) {
    requireOpen();
    requireFreeCertificates(state(), -command.event().certificatesChange(), command.rule());
    command.event().effect().ifPresent(effect -> requireFreeCash(effect.amount().negated()));
    apply(command.event());
  }

  @CommandHandler
  void handle(Deposit command) {
    requireOpen();
    String contra = state().ibanRef();
    if (contra != null && command.ibanRef() != null && !contra.equals(command.ibanRef())) {
      throw new Refusal(
              Code.IBAN_MISMATCH,
              "Account "
                  + command.accountId()
                  + " takes money only from its contra IBAN, which is another.",
              "2.2(2)")
          .at("iban");
    }
    apply(
        new CashDeposited(
            command.marketId(),
            command.accountId(),
            command.depositId(),
            command.amount(),
            command.ibanRef(),
            command.lineId(),
            command.now()));
  }

  @CommandHandler
  void handle(ConfirmDeposit command) {
    apply(
        new DepositConfirmed(
            command.marketId(),
            command.accountId(),
            command.depositId(),
            command.lineId(),
            command.now()));
  }

  /** Refuses no debit: what the account lacks, it owes. */
  @CommandHandler
  void handle(Correct command) {
    Correction correction = command.correction();
    if (correction.effect().filter(Account::takesAtWill).isPresent()) {
      requireNotFrozen(state());
    }
    requireFreeCertificates(state(), -correction.certificatesChange(), "2.4");
    reopenIfClosed(correction.at());
    apply(correction);
  }

  /** As opposed to undoing a booking, whose money or certificates never were the account's. */
  private static boolean takesAtWill(Effect effect) {
    return (effect.kind() == MovementKind.CASH_CORRECTION && effect.amount().signum() < 0)
        || (effect.kind() == MovementKind.HOLDING_CORRECTION && effect.certificates() < 0);
  }

  private void reopenIfClosed(Instant now) {
    if (state().closedAt() != null) {
      apply(new AccountReopened(state().marketId(), state().accountId(), now));
    }
  }

  /** Does nothing unless it was a deposit that made this IBAN the account's. */
  @CommandHandler
  void handle(ReleaseContraIban command) {
    if (requireNonNull(snapshot).ibanFromDeposit() && command.ibanRef().equals(state().ibanRef())) {
      apply(new ContraIbanReleased(command.marketId(), command.accountId(), command.now()));
    }
  }

  @CommandHandler
  void handle(Withdraw command) {
    requireOpen();
    requireNotFrozen(state());
    if (state().ibanRef() == null) {
      throw new Refusal(
          Code.NO_IBAN,
          "Account " + command.accountId() + " has no contra IBAN to pay to.",
          "2.2(2)");
    }
    requireFreeCash(command.amount());
    payOut(command.paymentId(), command.amount(), /* idle= */ false, command.now());
  }

  @CommandHandler
  void handle(ReturnIdleCash command) {
    if (state().hasIdleCash(command.since())) {
      payOut(command.paymentId(), state().cash(), /* idle= */ true, command.now());
    }
  }

  @CommandHandler
  void handle(PlaceOrder command) {
    requireOpen();
    apply(OrderRules.place(requireNonNull(snapshot), command));
  }

  @CommandHandler
  void handle(CancelOrder command) {
    apply(OrderRules.cancel(requireNonNull(snapshot), command));
  }

  @CommandHandler
  void handle(CancelAnyOrder command) {
    OpenOrder order = state().order();
    if (order != null) {
      apply(OrderRules.cancelled(state(), order, command.ground(), null, command.now()));
    }
  }

  @CommandHandler
  void handle(ExpireOrder command) {
    OpenOrder order = state().order();
    if (order != null && order.endsBy(command.lastDay())) {
      apply(
          new OrderExpired(
              command.marketId(),
              command.accountId(),
              order.orderId(),
              order.side(),
              order.remaining(),
              order.limitPrice(),
              command.now()));
    }
  }

  @CommandHandler
  void handle(ExecuteOrder command) {
    apply(OrderRules.execute(state(), command));
  }

  /** Does nothing if it asks for just as much already. */
  @CommandHandler
  void handle(AccountCommand.Apply command) {
    requireOpen();
    if (state()
        .applicationTo(command.offering().number())
        .filter(standing -> standing.quantity() == command.quantity())
        .isEmpty()) {
      apply(ApplicationRules.apply(state(), command));
    }
  }

  @CommandHandler
  void handle(AccountCommand.EndApplication command) {
    state()
        .applicationTo(command.offering())
        .ifPresent(
            application ->
                apply(
                    ApplicationRules.ended(state(), application, command.ground(), command.now())));
  }

  @CommandHandler
  void handle(AccountCommand.EndApplications command) {
    state()
        .applications()
        .forEach(
            application ->
                apply(
                    ApplicationRules.ended(state(), application, command.ground(), command.now())));
  }

  @CommandHandler
  void handle(AccountCommand.SettleApplication command) {
    apply(ApplicationRules.settle(state(), command));
  }

  @CommandHandler
  void handle(PayDividend command) {
    // Only one that looks back can find its holder gone.
    reopenIfClosed(command.now());
    Entitlement due = command.entitlement();
    apply(
        new DividendPaid(
            command.marketId(),
            command.accountId(),
            command.dividend(),
            due.certificates(),
            due.gross(),
            due.tax(),
            command.now()));
    if (command.paymentId() != null) {
      sendOn(command, command.paymentId(), due.gross().minus(due.tax()));
    }
  }

  /** What the account owes, or what its bid needs, comes out of it first. */
  private void sendOn(PayDividend command, String paymentId, Money net) {
    AccountState account = state();
    Money amount = Collections.min(List.of(net, account.freeCash()));
    if (amount.signum() > 0 && account.ibanRef() != null && account.frozenAt() == null) {
      apply(
          new CashWithdrawn(
              account.marketId(),
              account.accountId(),
              paymentId,
              amount,
              account.ibanRef(),
              /* idle= */ false,
              command.dividend(),
              command.now()));
    }
  }

  @CommandHandler
  void handle(FreezeAccount command) {
    requireOpen();
    requireNotFrozen(state());
    apply(
        new AccountFrozen(
            command.marketId(), command.accountId(), command.reasonRef(), command.now()));
    handle(
        new AccountCommand.EndApplications(
            command.marketId(), command.accountId(), ApplicationEnd.ACCOUNT_FROZEN, command.now()));
  }

  @CommandHandler
  void handle(UnfreezeAccount command) {
    if (state().frozenAt() == null) {
      throw new Refusal(Code.WRONG_PHASE, "Account " + command.accountId() + " is not frozen.");
    }
    apply(new AccountUnfrozen(command.marketId(), command.accountId(), command.now()));
  }

  @CommandHandler
  void handle(MoveAccount command) {
    requireOpen();
    if (state().order() != null && command.market().phase() == Phase.IN_ROUND) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "Account "
              + command.accountId()
              + " has an order in the running round. Move it once that is settled.");
    } else if (!state().memberId().equals(command.memberId())) {
      apply(
          new AccountMoved(
              command.marketId(),
              command.accountId(),
              state().memberId(),
              command.memberId(),
              command.reasonRef(),
              command.now()));
    }
  }

  @CommandHandler
  void handle(Invite command) {
    if (state().erased()) {
      requireOpen();
    }
    apply(
        new InvitationIssued(
            command.marketId(),
            command.accountId(),
            command.codeRef(),
            command.expiresAt(),
            command.now()));
  }

  @CommandHandler
  void handle(LinkPerson command) {
    AccountAccess access = requireNonNull(snapshot).access();
    if (!access.isInvitedAt(command.now())
        || !requireNonNull(access.invitation()).codeRef().equals(command.codeRef())) {
      throw new Refusal(
          Code.WRONG_PHASE,
          "This code has been used, has expired or has been replaced. Ask for a new one.");
    }
    apply(
        new AccountLinked(
            command.marketId(), command.accountId(), command.subject(), command.now()));
  }

  /** Does nothing if there is neither a link nor an invitation. */
  @CommandHandler
  void handle(Unlink command) {
    if (!requireNonNull(snapshot).access().equals(AccountAccess.NONE)) {
      apply(new AccountUnlinked(command.marketId(), command.accountId(), command.now()));
    }
  }

  @CommandHandler
  void handle(CloseAccount command) {
    requireOpen();
    if (!command.evenIfFrozen()) {
      requireNotFrozen(state());
    }
    AccountState account = state();
    if (account.balance().signum() != 0
        || account.certificates() != 0
        || account.order() != null
        || !account.applications().isEmpty()) {
      throw new Refusal(
          Code.ACCOUNT_NOT_EMPTY,
          "The account has %s in cash, %s in fees owed, %s certificates and %s open order or application."
              .formatted(
                  account.cash(),
                  account.feesOwed(),
                  account.certificates(),
                  account.order() == null && account.applications().isEmpty() ? "no" : "an"));
    }
    apply(new AccountClosed(command.marketId(), command.accountId(), command.now()));
  }

  @CommandHandler
  void handle(ErasePersonalData command) {
    Instant closedAt = state().closedAt();
    if (closedAt == null) {
      throw new Refusal(
          Code.RETENTION_NOT_OVER,
          "The retention period begins when the account is closed.",
          "1.8");
    }
    LocalDate earliest = Amsterdam.dateOf(closedAt).plus(command.retention());
    if (Amsterdam.dateOf(command.now()).isBefore(earliest)) {
      throw new Refusal(
          Code.RETENTION_NOT_OVER, "The personal data can be erased from " + earliest + ".", "1.8");
    }
    if (!state().erased()) {
      handle(new Unlink(command.marketId(), command.accountId(), command.now()));
      apply(new PersonalDataErased(command.marketId(), command.accountId(), command.now()));
    }
  }

  @EventSourcingHandler
  void on(AccountEvent event) {
    restore(AccountSnapshot.fold(snapshot, event, 0));
  }

  @EventSourcingHandler
  void restore(AccountSnapshot restored) {
    snapshot = restored;
    if (stream == null) {
      stream = Streams.account(state().marketId(), state().accountId());
    }
  }

  static void requireFreeCertificates(AccountState account, long quantity, @Nullable String rule) {
    if (account.freeCertificates() < quantity) {
      throw new Refusal(
              Code.INSUFFICIENT_CERTIFICATES,
              "It takes %s certificates, but %s are free (%s held, %s reserved)."
                  .formatted(
                      quantity,
                      account.freeCertificates(),
                      account.certificates(),
                      account.reservedCertificates()),
              rule)
          .at("quantity")
          .saying(f -> f.say("order.noCertificates", f.count(account.freeCertificates())));
    }
  }

  static void requireNotFrozen(AccountState account) {
    if (account.frozenAt() != null) {
      throw new Refusal(
          Code.ACCOUNT_FROZEN, "Account " + account.accountId() + " is frozen.", "3.1(6)");
    }
  }

  private void requireFreeCash(Money amount) {
    if (state().freeCash().isLessThan(amount)) {
      throw new Refusal(
              Code.INSUFFICIENT_FUNDS,
              "It takes %s, but %s is free (%s held, %s reserved)."
                  .formatted(amount, state().freeCash(), state().cash(), state().reservedCash()),
              "2.2(2)")
          .at("amount")
          .saying(f -> f.say("withdraw.tooMuch", f.euros(state().freeCash())));
    }
  }

  private void requireOpen() {
    if (state().closedAt() != null) {
      throw new Refusal(Code.ACCOUNT_CLOSED, "Account " + state().accountId() + " is closed.");
    }
  }

  private void payOut(String paymentId, Money amount, boolean idle, Instant now) {
    AccountState account = state();
    apply(
        new CashWithdrawn(
            account.marketId(),
            account.accountId(),
            paymentId,
            amount,
            requireNonNull(account.ibanRef()),
            idle,
            now));
  }

  private AccountState state() {
    return requireNonNull(snapshot).state();
  }
}
