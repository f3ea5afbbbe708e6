package dev.uncross.command.custody.bank;

import static java.util.stream.Collectors.groupingBy;

import dev.uncross.command.custody.camt.BankStatement;
import dev.uncross.command.custody.camt.CamtFile;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.shared.bank.BankEvent.LineBooked;
import dev.uncross.shared.bank.BankEvent.StatementImported;
import dev.uncross.shared.bank.BankEvent.Suspension;
import dev.uncross.shared.bank.Disposition;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.event.Streams;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Books one file's statements in one transaction. Every import writes to the market's stream of
 * statements, so of two that overlap in time, one starts again and finds the other's lines.
 */
public final class StatementImport {
  /**
   * What became of a file's lines.
   *
   * @param confirmed credits that confirmed a deposit booked through the API
   * @param suspended credits and reversals that wait for the operator
   * @param unknownDebits other debits that wait for the operator
   * @param duplicates lines that an earlier statement had
   * @param paid debits that matched the venue's payments
   */
  public record ImportResult(
      int statements,
      int credited,
      int confirmed,
      int suspended,
      int duplicates,
      int paid,
      int unknownDebits,
      List<CamtFile.SkippedStatement> skipped) {}

  private final Transaction transaction;
  private final String marketId;
  private final Credits credits;
  private final Debits debits;
  private final List<StatementImported> statements = new ArrayList<>();
  private final List<Match> matches = new ArrayList<>();
  private final Map<String, Integer> countByLikeness = new HashMap<>();
  private final String secretRef;
  private final LineIdentity identity;

  StatementImport(
      Transaction transaction,
      String marketId,
      Credits credits,
      Debits debits,
      PersonalData personalData) {
    this.transaction = transaction;
    this.marketId = marketId;
    this.credits = credits;
    this.debits = debits;
    transaction
        .events(Streams.statements(marketId))
        .forEach(event -> statements.add((StatementImported) event));
    String secret =
        statements.isEmpty()
            ? Ids.compact()
            : personalData.find(statements.get(0).secretRef()).orElseThrow();
    this.secretRef =
        statements.isEmpty()
            ? Vault.of(transaction).keep(Streams.statements(marketId), Vault.Kind.SECRET, secret)
            : statements.get(0).secretRef();
    this.identity = new LineIdentity(secret);
  }

  ImportResult book(CamtFile file) {
    file.statements().forEach(this::book);
    int lines = file.statements().stream().mapToInt(statement -> statement.lines().size()).sum();
    int unknownDebits = count(match -> match.reason() == SuspenseReason.UNKNOWN_DEBIT);
    return new ImportResult(
        file.statements().size(),
        count(match -> match.disposition() == Disposition.CREDITED),
        count(match -> match.disposition() == Disposition.CONFIRMED),
        count(match -> match.disposition() == Disposition.SUSPENDED) - unknownDebits,
        lines - matches.size(),
        count(match -> match.disposition() == Disposition.PAID),
        unknownDebits,
        file.skipped());
  }

  private void book(BankStatement statement) {
    List<LineIdentity.Seen> lines = identity.identify(statement);
    Set<LineIdentity.Seen> fresh = newLines(statement, lines);
    if (fresh.isEmpty() && statements.stream().anyMatch(known -> isSame(known, statement))) {
      return;
    }
    var imported =
        new StatementImported(
            marketId,
            statements.size() + 1,
            statement.from(),
            statement.to(),
            statement.opening(),
            statement.closing(),
            secretRef,
            transaction.now());
    transaction.record(imported);
    statements.add(imported);
    lines.stream().filter(fresh::contains).forEach(line -> book(line, imported.statement()));
  }

  private Set<LineIdentity.Seen> newLines(BankStatement statement, List<LineIdentity.Seen> lines) {
    Map<String, List<LineIdentity.Seen>> byLikeness =
        lines.stream().collect(groupingBy(LineIdentity.Seen::likeness));
    transaction.load(
        byLikeness.keySet().stream().map(likeness -> Streams.line(marketId, likeness)).toList());
    Set<LineIdentity.Seen> fresh = Collections.newSetFromMap(new IdentityHashMap<>());
    byLikeness.forEach(
        (likeness, alike) -> {
          List<LineBooked> earlier =
              transaction.events(Streams.line(marketId, likeness)).stream()
                  .filter(LineBooked.class::isInstance)
                  .map(LineBooked.class::cast)
                  .toList();
          countByLikeness.put(likeness, earlier.size());
          fresh.addAll(LineIdentity.newAmong(alike, earlier, statement, statements));
        });
    return fresh;
  }

  private void book(LineIdentity.Seen seen, int statement) {
    BankStatement.Line line = seen.line();
    String lineId = seen.likeness() + "-" + countByLikeness.merge(seen.likeness(), 1, Integer::sum);
    Match match = match(line, lineId);
    matches.add(match);
    SuspenseReason reason = match.reason();
    transaction.record(
        new LineBooked(
            marketId,
            lineId,
            statement,
            line.bookedOn(),
            line.amount(),
            seen.balanceBefore(),
            seen.bankReference(),
            match.disposition(),
            match.accountId(),
            match.paymentIds(),
            reason == null ? null : suspension(reason, line, lineId),
            transaction.now()));
  }

  private Match match(BankStatement.Line line, String lineId) {
    boolean credit = line.amount().signum() > 0;
    if (line.reversal()) {
      return Match.suspended(
          credit ? SuspenseReason.RETURNED_PAYMENT : SuspenseReason.REVERSED_CREDIT, null);
    }
    return credit ? credits.match(line, lineId) : debits.match(line);
  }

  private Suspension suspension(SuspenseReason reason, BankStatement.Line line, String lineId) {
    String owner = SuspenseList.ownerOf(marketId, lineId);
    Vault vault = Vault.of(transaction);
    return new Suspension(
        reason,
        line.name().isEmpty()
            ? null
            : vault.keep(
                owner, Vault.Kind.HOLDER, new Holder(line.name(), null, Language.en).toJson()),
        line.iban().isEmpty() ? null : vault.keep(owner, Vault.Kind.IBAN, line.iban()),
        line.text().isEmpty() ? null : vault.keep(owner, Vault.Kind.NOTE, line.text()));
  }

  private int count(Predicate<Match> which) {
    return (int) matches.stream().filter(which).count();
  }

  private static boolean isSame(StatementImported known, BankStatement statement) {
    return known.from().equals(statement.from())
        && known.to().equals(statement.to())
        && known.opening().equals(statement.opening())
        && known.closing().equals(statement.closing());
  }
}
