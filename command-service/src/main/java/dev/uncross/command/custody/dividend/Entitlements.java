package dev.uncross.command.custody.dividend;

import dev.uncross.command.account.state.AccountCache;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.job.Stage;
import dev.uncross.command.machinery.journal.Chunks;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.state.MarketCommand;
import dev.uncross.format.Excerpt;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.custody.DividendFunds;
import dev.uncross.shared.dividend.DividendTerms;
import dev.uncross.shared.dividend.Entitlement;
import dev.uncross.shared.dividend.EntitlementEvent.EntitlementsPaid;
import dev.uncross.shared.dividend.EntitlementEvent.EntitlementsRecorded;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.DividendRecorded;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/**
 * Who gets what of a dividend (rule 2.2(4)): worked out, recorded, and recorded again after a
 * correction.
 */
@Component
public class Entitlements {

  private final AccountCache accounts;
  private final Custody custody;
  private final PastHoldings past;

  Entitlements(AccountCache accounts, Custody custody, PastHoldings past) {
    this.accounts = accounts;
    this.custody = custody;
    this.past = past;
  }

  /** What a dividend costs its issuer; until its record time, for today's holders. */
  public DividendRecorded costOf(String marketId, DividendFunds dividend) {
    return dividend.totalsFor(() -> ofTodaysHolders(marketId, dividend.terms()));
  }

  /** Whether a recorded dividend that is not paid yet has an entitlement for the account. */
  public boolean isOwedTo(Transaction transaction, String marketId, String accountId) {
    return custody
        .in(transaction, marketId)
        .dividends()
        .filter(dividend -> !dividend.paid() && !dividend.cancelled())
        .flatMap(dividend -> recordedOf(transaction, dividend))
        .anyMatch(entitlement -> entitlement.accountId().equals(accountId));
  }

  /** For one that has just been declared. Refuses a record time at which nobody can have held. */
  List<Entitlement> expected(Transaction transaction, DividendFunds dividend) {
    String marketId = dividend.declared().marketId();
    if (!dividend.looksBack()) {
      return ofTodaysHolders(marketId, dividend.terms());
    }
    Optional<Instant> first = past.firstOpening(marketId);
    if (first.filter(opened -> !opened.isAfter(dividend.terms().recordAt())).isEmpty()) {
      throw new Refusal(
          Code.INVALID_REQUEST,
          "recordAt cannot be before the market's first account"
              + first.map(opened -> ", which was opened at " + Amsterdam.format(opened)).orElse("")
              + ".",
          "2.2(4)");
    }
    return asCorrected(
        transaction,
        dividend,
        Code.INVALID_REQUEST,
        "Choose another recordAt, or correct those holdings since that time.");
  }

  /** Fixes who gets what, watching the market, so that no transfer slips in between. */
  void record(Transaction transaction, String marketId, int number) {
    transaction.watchMarket(marketId);
    DividendFunds dividend = custody.in(transaction, marketId).dividend(number);
    record(
        transaction,
        dividend,
        dividend.looksBack()
            ? entitle(dividend, holdingsOf(transaction, dividend))
            : ofTodaysHolders(marketId, dividend.terms()));
  }

  /**
   * To be called after staging a correction of the holdings since a past time. A dividend that is
   * recorded and not yet paid follows it. Of one that is paid, it warns.
   */
  public void followCorrection(Transaction transaction, String marketId, Instant since) {
    for (DividendFunds dividend :
        custody
            .in(transaction, marketId)
            .dividends()
            .filter(each -> each.recorded() != null && !each.cancelled())
            .toList()) {
      if (!dividend.paid() && !hasBegunToPay(transaction, dividend)) {
        recordAgain(transaction, dividend);
      } else if (!dividend.terms().recordAt().isBefore(since)) {
        Warnings.add(
            transaction,
            "Dividend "
                + dividend.number()
                + " was paid on the holdings without this correction. To put that right too, cancel it and declare it again with the same recordAt.");
      }
    }
  }

  private void recordAgain(Transaction transaction, DividendFunds dividend) {
    List<Entitlement> corrected =
        asCorrected(
            transaction,
            dividend,
            Code.WRONG_PHASE,
            "Cancel dividend " + dividend.number() + " first, or wait until it is paid.");
    if (!corrected.equals(recordedOf(transaction, dividend).toList())) {
      Warnings.add(
          transaction,
          "This changes who gets dividend %s, which then costs the issuer %s."
              .formatted(dividend.number(), record(transaction, dividend, corrected).gross()));
    }
  }

  private static DividendRecorded record(
      Transaction transaction, DividendFunds dividend, List<Entitlement> all) {
    List<List<Entitlement>> chunks = Chunks.of(all, Chunks.ACCOUNTS);
    DividendRecorded recorded = dividend.recording(all, chunks.size(), transaction.now());
    transaction.send(new MarketCommand.Note(recorded));
    transaction.load(streamsOf(recorded).toList());
    Stage.plan(
        transaction,
        chunks,
        (chunk, due) ->
            new EntitlementsRecorded(
                recorded.marketId(), recorded.dividend(), chunk, due, transaction.now()));
    return recorded;
  }

  private List<Entitlement> asCorrected(
      Transaction transaction, DividendFunds dividend, Code refusal, String advice) {
    SortedMap<String, Long> holdings = holdingsOf(transaction, dividend);
    List<String> negative =
        holdings.entrySet().stream()
            .filter(held -> held.getValue() < 0)
            .map(held -> held.getKey() + " (" + held.getValue() + ")")
            .toList();
    if (!negative.isEmpty()) {
      throw new Refusal(
          refusal,
          "As corrected, some holdings at %s are negative: %s. %s"
              .formatted(
                  Amsterdam.format(dividend.terms().recordAt()), Excerpt.ofList(negative), advice),
          "2.2(4)");
    }
    return entitle(dividend, holdings);
  }

  private SortedMap<String, Long> holdingsOf(Transaction transaction, DividendFunds dividend) {
    String marketId = dividend.declared().marketId();
    return past.at(
        transaction, marketId, custody.in(transaction, marketId).recordPointOf(dividend));
  }

  private static List<Entitlement> entitle(
      DividendFunds dividend, SortedMap<String, Long> holdings) {
    return holdings.entrySet().stream()
        .filter(held -> held.getValue() > 0)
        .map(held -> dividend.terms().entitlement(held.getKey(), held.getValue()))
        .toList();
  }

  /** Reserved certificates included. */
  private List<Entitlement> ofTodaysHolders(String marketId, DividendTerms terms) {
    return accounts.accounts(marketId, account -> account.certificates() > 0).stream()
        .map(account -> terms.entitlement(account.accountId(), account.certificates()))
        .toList();
  }

  /**
   * Only a node whose clock is behind can find that. A new plan would then pay its first chunks
   * again.
   */
  private static boolean hasBegunToPay(Transaction transaction, DividendFunds dividend) {
    return transaction
        .events(Streams.entitlements(dividend.declared().marketId(), dividend.number(), 1))
        .stream()
        .anyMatch(EntitlementsPaid.class::isInstance);
  }

  /** None before its record time. */
  static Stream<Entitlement> recordedOf(Transaction transaction, DividendFunds dividend) {
    return Stream.ofNullable(dividend.recorded())
        .flatMap(Entitlements::streamsOf)
        .flatMap(
            stream ->
                Stage.planIn(transaction.events(stream), EntitlementsRecorded.class)
                    .entitlements()
                    .stream());
  }

  private static Stream<String> streamsOf(DividendRecorded totals) {
    return IntStream.rangeClosed(1, totals.chunks())
        .mapToObj(chunk -> Streams.entitlements(totals.marketId(), totals.dividend(), chunk));
  }
}
