package dev.uncross.command.custody.suspense;

import static java.util.stream.Collectors.toSet;

import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.journal.Chunks;
import dev.uncross.command.machinery.journal.Journal;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Retention;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.market.state.MarketCache;
import dev.uncross.plumbing.custody.BankFiles;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.worker.Workers;
import dev.uncross.shared.bank.BankEvent.LineDetailsErased;
import dev.uncross.shared.bank.BankEvent.StatementImported;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.Payment;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketState;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/**
 * Erases what may name somebody and is no account's, once the retention period is over (rule 1.8).
 */
@Component
public class Forgetting {
  private final Journal journal;
  private final MarketCache markets;
  private final Custody custody;
  private final Retention retention;
  private final PersonalData personalData;
  private final Clock clock;
  private LocalDate doneThrough = LocalDate.MIN;

  Forgetting(
      Journal journal,
      MarketCache markets,
      Custody custody,
      Retention retention,
      PersonalData personalData,
      Clock clock,
      Workers workers) {
    this.journal = journal;
    this.markets = markets;
    this.custody = custody;
    this.retention = retention;
    this.personalData = personalData;
    this.clock = clock;
    workers.warmUp(
        "retention",
        Duration.ofMinutes(1),
        () -> {
          catchUp();
          return false;
        });
  }

  /** Does a day's work once on each node, and nothing that another has done. */
  public synchronized void catchUp() {
    LocalDate lastDay = retention.lastDayPast(clock.instant());
    if (lastDay.isAfter(doneThrough)) {
      for (MarketState market : markets.all()) {
        CustodyBook book = custody.now(market.marketId());
        if (expired(book, lastDay).findAny().isPresent() || expiredKey(book, lastDay).isPresent()) {
          journal.run(transaction -> forget(transaction, market.marketId()));
        }
      }
      journal.run(transaction -> Vault.of(transaction).eraseRequestsThrough(lastDay));
      doneThrough = lastDay;
    }
  }

  /** All that has had its time in one market. */
  public void forget(Transaction transaction, String marketId) {
    LocalDate lastDay = retention.lastDayPast(transaction.now());
    CustodyBook book = custody.in(transaction, marketId);
    Vault vault = Vault.of(transaction);
    vault.eraseRequestsThrough(lastDay);
    expiredKey(book, lastDay).ifPresent(ref -> vault.erase(Streams.statements(marketId)));
    for (List<BankLine> lines : Chunks.of(expired(book, lastDay).toList(), Chunks.ACCOUNTS)) {
      lines.forEach(line -> vault.erase(line.owner()));
      transaction.record(
          new LineDetailsErased(
              marketId, lines.stream().map(BankLine::lineId).toList(), transaction.now()));
    }
  }

  /** Erases the bank's files of each day on which a line or a report about this account came in. */
  public void forgetFilesNaming(Transaction transaction, String marketId, String accountId) {
    CustodyBook book = custody.in(transaction, marketId);
    List<Payment> payments =
        book.payments().filter(payment -> accountId.equals(payment.accountId())).toList();
    Set<String> paymentIds = payments.stream().map(Payment::paymentId).collect(toSet());
    Stream<Instant> lines =
        book.lines()
            .filter(
                line ->
                    accountId.equals(line.booked().accountId())
                        || line.cameOutOf().contains(accountId)
                        || line.targets().stream()
                            .anyMatch(
                                target -> target.equals(accountId) || paymentIds.contains(target)))
            .map(line -> line.booked().partOf() == null ? line : book.line(line.booked().partOf()))
            .map(line -> line.booked().at());
    Stream.concat(
            lines,
            payments.stream()
                .flatMap(payment -> Stream.of(payment.changedAt(), payment.reportedAt())))
        .map(Amsterdam::dateOf)
        .distinct()
        .forEach(
            day -> Vault.of(transaction).eraseFiles(BankFiles.refOf(marketId, day.toString())));
  }

  /**
   * A line that went straight to an account has nothing of its own, and a return needs its IBAN.
   */
  private static Stream<BankLine> expired(CustodyBook book, LocalDate lastDay) {
    return book.lines()
        .filter(
            line ->
                line.changedAt() != null && !Amsterdam.dateOf(line.changedAt()).isAfter(lastDay))
        .filter(
            line ->
                line.resolution() != Resolution.ACCOUNT
                    || line.booked().suspension() != null
                    || !line.booked().at().equals(line.changedAt()))
        .filter(
            line ->
                line.resolution() != Resolution.RETURNED
                    || !book.payment(line.targets().get(0)).status().isUnderWay());
  }

  /** The key with which the digests in lines of revision 1 would confirm a guess at a payer. */
  private Optional<String> expiredKey(CustodyBook book, LocalDate lastDay) {
    return book.statements()
        .findFirst()
        .filter(first -> !Amsterdam.dateOf(first.at()).isAfter(lastDay))
        .map(StatementImported::secretRef)
        .filter(ref -> personalData.find(ref).isPresent());
  }
}
