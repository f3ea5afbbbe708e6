package dev.uncross.command.custody;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.command.Given;
import dev.uncross.command.MemoryMarket;
import dev.uncross.command.MemoryVenue;
import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.custody.dividend.DeclaringDividend;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.market.member.AdmittingMember;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.ExecutionRevoked;
import dev.uncross.shared.account.AccountEvent.OrderExecuted;
import dev.uncross.shared.account.AccountState;
import dev.uncross.shared.auction.Side;
import dev.uncross.shared.bank.HoldReason;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.custody.BookedCash;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.ledger.Ledger;
import dev.uncross.shared.ledger.LedgerAccount;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.testing.clumsy.BackOffice;
import dev.uncross.testing.clumsy.BackOffice.Trades;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The simulation's back office on a {@link MemoryVenue}, with the default rules. */
final class MemoryOffice implements BackOffice {
  private static final Selection EXECUTIONS =
      Selection.of(OrderExecuted.class, ExecutionRevoked.class);

  private final MemoryMarket market;
  private final MemoryVenue venue = new MemoryVenue();
  private final Map<String, Trades> trades = new HashMap<>();
  private long tradesReadTo;
  private Ledger ledger = Ledger.EMPTY;
  private long ledgerReadTo;

  MemoryOffice() {
    venue.run(
        AdmittingMember.class,
        AdmittingMember.NewMember.named(MemoryMarket.MEMBER, "Sample Broker"));
    market = MemoryMarket.create(venue, Given.M, null);
  }

  MemoryMarket market() {
    return market;
  }

  @Override
  public String custodianIban() {
    return Given.BANK.custodian();
  }

  @Override
  public void moveTo(Instant time) {
    venue.moveTo(time);
  }

  @Override
  public void open(String accountId, String iban, long certificates) {
    market.open(accountId, iban, certificates);
  }

  @Override
  public String deposit(String accountId, Money amount, String iban) {
    return market.deposit(accountId, amount.toString(), iban);
  }

  @Override
  public boolean withdraw(String accountId, Money amount) {
    return accepted(() -> market.withdraw(accountId, amount.toString()));
  }

  @Override
  public boolean order(String accountId, Side side, long quantity, Price limit) {
    return accepted(() -> market.order(accountId, side, quantity, limit.toString()));
  }

  @Override
  public void importStatement(String camt053) {
    market.importStatement(camt053);
  }

  @Override
  public void importReport(String pain002) {
    market.importReport(pain002);
  }

  @Override
  public Optional<BackOffice.PayoutFile> makeFile() {
    return attempt(market::makeFile)
        .map(
            file ->
                new BackOffice.PayoutFile(
                    file.file(),
                    file.messageId(),
                    file.payouts().stream()
                        .map(
                            payout ->
                                new BackOffice.Transfer(
                                    payout.paymentId(),
                                    payout.amount(),
                                    venue
                                        .bean(PersonalData.class)
                                        .find(payout.ibanRef())
                                        .orElseThrow()))
                        .toList()));
  }

  @Override
  public List<BackOffice.WaitingLine> suspense() {
    return market.waiting().stream()
        .map(
            line ->
                new BackOffice.WaitingLine(
                    line.lineId(), line.amount(), venue.bean(Custody.class).detailsOf(line).text()))
        .toList();
  }

  @Override
  public boolean assign(String lineId, Resolution to, String id) {
    return accepted(() -> market.assign(lineId, to, id));
  }

  @Override
  public String sendBack(String lineId) {
    return market.sendBack(lineId);
  }

  @Override
  public void cancelPayment(String paymentId) {
    market.cancelPayment(paymentId);
  }

  @Override
  public void setFrozen(String accountId, boolean frozen) {
    if (frozen) {
      market.freeze(accountId);
    } else {
      market.unfreeze(accountId);
    }
  }

  @Override
  public boolean revoke(int round) {
    return accepted(() -> market.revoke(round));
  }

  @Override
  public int lastRound() {
    return market.state().lastRound().number();
  }

  @Override
  public String announceTransferFee(Money fee, LocalDate from) {
    return market.changeRules(Map.of("transferFee", fee), from);
  }

  @Override
  public void withdrawRuleChange(String ruleChangeId) {
    market.withdrawRuleChange(ruleChangeId);
  }

  @Override
  public Optional<Long> bequeath(String from, String to, long quantity, Money cash) {
    return attempt(() -> market.bequeath(from, to, quantity, cash.toString()));
  }

  @Override
  public void reopen(String lineId) {
    market.reopen(lineId);
  }

  @Override
  public void reverseDeposit(String accountId, String depositId) {
    market.reverseDeposit(accountId, depositId);
  }

  @Override
  public void setIban(String accountId, String iban) {
    market.setIban(accountId, iban);
  }

  @Override
  public Optional<Integer> declareDividend(BackOffice.Dividend dividend) {
    return attempt(
        () ->
            market.declareDividend(
                new DeclaringDividend.NewDividend(
                    dividend.perCertificate().times(1).euros(),
                    requireNonNullElse(dividend.recordAt(), venue.now()),
                    venue.now(),
                    dividend.withholdingRate(),
                    dividend.whenFunded(),
                    dividend.payOut())));
  }

  @Override
  public void cancelDividend(int number) {
    market.cancelDividend(number);
  }

  @Override
  public Optional<Long> transfer(String from, String to, long quantity) {
    return attempt(() -> market.transfer(from, to, quantity));
  }

  @Override
  public boolean reverseTransfer(long invoiceNumber) {
    return accepted(() -> market.reverseTransfer(invoiceNumber));
  }

  @Override
  public void correctCash(String accountId, Money amount) {
    market.correctCash(accountId, amount.toString());
  }

  @Override
  public BackOffice.Holding holding(String accountId) {
    AccountState account = market.account(accountId);
    return new BackOffice.Holding(account.balance(), account.certificates());
  }

  @Override
  public Trades trades(String accountId) {
    JournalReader reader = venue.bean(JournalReader.class);
    for (StoredEvent stored : reader.scan(tradesReadTo, reader.head(), EXECUTIONS)) {
      var executed = (AccountEvent) stored.decode();
      trades.merge(
          executed.accountId(),
          new Trades(executed.cashChange(), executed.certificatesChange(), executed.fees()),
          Trades::plus);
    }
    tradesReadTo = reader.head();
    return trades.getOrDefault(accountId, Trades.NONE);
  }

  @Override
  public Map<String, HoldReason> held() {
    return market.held();
  }

  /** No query service runs here, so its ledger is made as it makes it: from every posting. */
  @Override
  public void assertServicesAgree() {
    JournalReader reader = venue.bean(JournalReader.class);
    for (StoredEvent stored : reader.scan(ledgerReadTo, reader.head(), Selection.EVERYTHING)) {
      ledger = ledger.after(stored.decode());
    }
    ledgerReadTo = reader.head();
    Ledger ofBook = market.look(CustodyBook::ledger);
    for (LedgerAccount account : LedgerAccount.values()) {
      if (!CustodyBook.MOVED_BY_TRADING.contains(account)) {
        assertThat(ofBook.debit(account)).as("%s", account).isEqualTo(ledger.debit(account));
      }
    }
    assertThat(venue.bean(AccountCache.class).fees(market.id()))
        .isEqualTo(ledger.credit(LedgerAccount.FEES));
  }

  @Override
  public List<String> complaints(Money bankBalance) {
    List<String> complaints = new ArrayList<>(market.complaints());
    Money books = market.look(book -> book.ledger().debit(LedgerAccount.BANK));
    if (!books.equals(bankBalance) || !market.difference().equals("0.00")) {
      complaints.add("The books have " + books + ", and the bank " + bankBalance);
    }
    market
        .look(book -> book.deposits().filter(BookedCash::isAwaited).toList())
        .forEach(deposit -> complaints.add("Still awaited: " + deposit));
    return complaints;
  }

  private static boolean accepted(Runnable write) {
    return MemoryMarket.refusal(write) == null;
  }

  private static <T> Optional<T> attempt(Supplier<T> write) {
    try {
      return Optional.of(write.get());
    } catch (Refusal refusal) {
      return Optional.empty();
    }
  }
}
