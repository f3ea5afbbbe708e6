package dev.uncross.command.custody.bank;

import static java.util.Comparator.comparing;

import dev.uncross.command.custody.bankfile.BankStatement;
import dev.uncross.command.custody.deposit.Payers;
import dev.uncross.shared.bank.Charges;
import dev.uncross.shared.bank.LikelyMatch;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.custody.BookedCash;
import dev.uncross.shared.money.Money;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Says whose a credit is. It changes nothing, and in doubt it says suspense. */
final class CreditMatcher {
  private static final Pattern DIVIDEND = Pattern.compile("dividend", Pattern.CASE_INSENSITIVE);

  private final Payers payers;
  private final QuotedReferences references;
  private final List<Unfunded> unfunded;

  /** A dividend that its issuer has not paid in full, and the amounts that would do so. */
  record Unfunded(int number, Set<Money> amounts) {}

  CreditMatcher(Payers payers, QuotedReferences references, List<Unfunded> unfunded) {
    this.payers = payers;
    this.references = references;
    this.unfunded = unfunded;
  }

  /** Where a payer may have put a reference. */
  static String wordsOf(BankStatement.Line line) {
    return line.details().text() + "/" + line.details().endToEndId();
  }

  /** Goes by the payment reference, or else by the payer's IBAN. */
  Match match(BankStatement.Line line) {
    Money amount = line.amount();
    String iban = line.details().iban();
    QuotedReferences.Quoted quoted = references.in(wordsOf(line));
    List<String> candidates =
        quoted.exactly().isEmpty() ? payers.accountsOf(iban) : quoted.exactly();
    Optional<String> nearlyAnother =
        quoted.nearly().stream().filter(id -> !candidates.equals(List.of(id))).findFirst();
    if (quoted.exactly().size() > 1) {
      return Match.suspended(amount, SuspenseReason.AMBIGUOUS, null);
    } else if (nearlyAnother.isPresent()) {
      return waiting(line, SuspenseReason.NEAR_REFERENCE, nearlyAnother.get());
    }
    List<BookedCash> awaited =
        candidates.stream()
            .flatMap(id -> payers.awaited(id).stream())
            .filter(deposit -> payers.isFrom(deposit, iban))
            .toList();
    return awaited.stream()
        .filter(deposit -> deposit.amount().equals(amount))
        .findFirst()
        .map(Match::confirming)
        .or(
            () ->
                awaited.stream()
                    .filter(deposit -> isLessCharges(line, deposit))
                    .min(comparing(BookedCash::amount))
                    .map(deposit -> lessCharges(line, deposit)))
        .or(() -> funding(line, !quoted.exactly().isEmpty()))
        .orElseGet(() -> toAccount(line, candidates, !quoted.exactly().isEmpty()));
  }

  /** The account that a recall or another debit seems to be of. */
  Optional<String> payerOf(BankStatement.Line line) {
    return Stream.of(
            references.in(wordsOf(line)).exactly(), payers.accountsOf(line.details().iban()))
        .filter(accounts -> accounts.size() == 1)
        .map(accounts -> accounts.get(0))
        .findFirst();
  }

  private Match toAccount(BankStatement.Line line, List<String> candidates, boolean byReference) {
    String iban = line.details().iban();
    List<String> fitting =
        candidates.stream()
            .filter(id -> payers.account(id).closedAt() == null)
            .filter(id -> byReference ? payers.takesFrom(id, iban) : payers.isContraIban(id, iban))
            .toList();
    if (fitting.size() == 1) {
      return Match.credited(line.amount(), fitting.get(0));
    } else if (!byReference) {
      return Match.suspended(
          line.amount(),
          fitting.isEmpty() ? SuspenseReason.UNKNOWN_PAYER : SuspenseReason.AMBIGUOUS,
          null);
    }
    String meant = candidates.get(0);
    return waiting(
        line,
        payers.account(meant).closedAt() == null
            ? SuspenseReason.WRONG_IBAN
            : SuspenseReason.ACCOUNT_CLOSED,
        meant);
  }

  private static boolean isLessCharges(BankStatement.Line line, BookedCash deposit) {
    Money less = deposit.amount().minus(line.amount());
    return Charges.couldBe(less, deposit.amount()) || less.equals(line.charges());
  }

  private static Match lessCharges(BankStatement.Line line, BookedCash deposit) {
    return Match.suspended(
        line.amount(),
        SuspenseReason.LESS_CHARGES,
        new LikelyMatch(Resolution.ACCOUNT, deposit.accountId(), deposit.depositId()));
  }

  /** An issuer may have an account too, so its IBAN proves nothing. */
  private Optional<Match> funding(BankStatement.Line line, boolean byReference) {
    boolean saysSo = DIVIDEND.matcher(line.details().text()).find();
    Optional<Unfunded> fits =
        unfunded.stream()
            .filter(dividend -> dividend.amounts().contains(line.amount()))
            .findFirst();
    boolean could = byReference ? saysSo && !unfunded.isEmpty() : saysSo || fits.isPresent();
    LikelyMatch likely =
        fits.or(() -> unfunded.stream().findFirst())
            .map(dividend -> LikelyMatch.of(Resolution.DIVIDEND, "" + dividend.number()))
            .orElse(null);
    return could
        ? Optional.of(Match.suspended(line.amount(), SuspenseReason.DIVIDEND_FUNDING, likely))
        : Optional.empty();
  }

  private static Match waiting(BankStatement.Line line, SuspenseReason reason, String accountId) {
    return Match.suspended(line.amount(), reason, LikelyMatch.of(Resolution.ACCOUNT, accountId));
  }
}
