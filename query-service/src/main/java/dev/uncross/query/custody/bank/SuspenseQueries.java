package dev.uncross.query.custody.bank;

import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.personal.LineDetails;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.query.account.balance.MarketPast;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Moment;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.shared.bank.BankEvent;
import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.bank.BankReasons;
import dev.uncross.shared.bank.LikelyMatch;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.money.Money;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The statement lines that wait for the operator. */
@Component
public class SuspenseQueries {
  private final CustodianQueries custodians;
  private final PersonalData personalData;
  private final JournalReader journal;
  private final MarketPast past;

  SuspenseQueries(
      CustodianQueries custodians,
      PersonalData personalData,
      JournalReader journal,
      MarketPast past) {
    this.past = past;
    this.journal = journal;
    this.custodians = custodians;
    this.personalData = personalData;
  }

  /**
   * A statement line for the operator to look at.
   *
   * @param amount negative for a debit
   * @param accountId the account that it seems to be for, if any
   * @param resolvedTo null while it waits
   * @param proposedTo with {@code proposedId}, the assignment that it probably needs
   * @param proposedDepositId the deposit booked by hand that it seems to be
   * @param bankReason why the bank returned or recalled it, in words
   * @param partOf the line that was split to make it
   */
  public record SuspendedLine(
      String lineId,
      LocalDate bookedOn,
      Money amount,
      SuspenseReason reason,
      @Nullable String name,
      @Nullable String iban,
      @Nullable String text,
      @Nullable String accountId,
      @Nullable Resolution resolvedTo,
      @Nullable String resolvedId,
      @Nullable Resolution proposedTo,
      @Nullable String proposedId,
      @Nullable String proposedDepositId,
      @Nullable String bankReason,
      @Nullable String partOf) {}

  /** Who sent a line where it is now, when and why. */
  public record Assigned(Instant at, String by, @Nullable String reason) {}

  /** Empty for one that has never left suspense. */
  public Optional<Assigned> lastAssignment(String marketId, String lineId) {
    return journal
        .lastBefore(
            Streams.line(marketId, lineId),
            Long.MAX_VALUE,
            Selection.of(BankEvent.SuspenseResolved.class))
        .map(
            stored -> {
              var resolved = (BankEvent.SuspenseResolved) stored.decode();
              return new Assigned(
                  resolved.at(),
                  stored.actor(),
                  personalData.find(resolved.reasonRef()).orElse(null));
            });
  }

  public Listing<SuspendedLine> suspense(String marketId, boolean resolved, Paging paging) {
    return linesOf(custodians.book(marketId), resolved, paging);
  }

  public Listing<SuspendedLine> suspense(
      String marketId, boolean resolved, Moment moment, Paging paging) {
    if (moment.equals(Moment.NOW)) {
      return suspense(marketId, resolved, paging);
    }
    long position = past.positionOf(marketId, moment, paging);
    return linesOf(custodians.booksAt(position).of(marketId), resolved, paging).at(position);
  }

  private Listing<SuspendedLine> linesOf(CustodyBook book, boolean resolved, Paging paging) {
    Listing<BankLine> page =
        paging.of(
            resolved
                ? book.lines().filter(line -> line.hasWaited() && !line.waits())
                : book.suspense(),
            BankLine::position);
    Map<String, String> values =
        personalData.findAll(page.items().stream().flatMap(line -> line.refs().stream()).toList());
    return page.map(line -> viewOf(line, values));
  }

  public SuspendedLine line(String marketId, String lineId) {
    BankLine line =
        custodians
            .book(marketId)
            .findLine(lineId)
            .filter(BankLine::hasWaited)
            .orElseThrow(() -> Refusal.notFound("Line " + lineId));
    return viewOf(line, personalData.findAll(line.refs()));
  }

  private static SuspendedLine viewOf(BankLine line, Map<String, String> values) {
    LineBooked booked = line.booked();
    LineDetails said = LineDetails.of(line, values);
    Optional<LikelyMatch> likely = Optional.ofNullable(booked.likely());
    return new SuspendedLine(
        line.lineId(),
        booked.bookedOn(),
        line.amount(),
        line.reason(),
        orNull(said.name()),
        orNull(said.iban()),
        orNull(said.text()),
        booked.accountId(),
        line.resolution(),
        line.targets().isEmpty() ? null : line.targets().get(0),
        likely.map(LikelyMatch::to).orElse(null),
        likely.map(LikelyMatch::id).orElse(null),
        likely.map(LikelyMatch::depositId).orElse(null),
        said.bankCode().isEmpty() ? null : BankReasons.inWords(said.bankCode()),
        booked.partOf());
  }

  private static @Nullable String orNull(String text) {
    return text.isEmpty() ? null : text;
  }
}
