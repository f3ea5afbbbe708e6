package dev.uncross.command.custody.bank;

import static java.util.Comparator.naturalOrder;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.uncross.command.custody.bankfile.BankStatement;
import dev.uncross.command.custody.deposit.Payers;
import dev.uncross.command.custody.payment.Payments;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.LineDetails;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.plumbing.text.PayerName;
import dev.uncross.shared.bank.BankEvent.StatementImported;
import dev.uncross.shared.bank.LikelyMatch;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.bank.StatementChain;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.custody.Statements;
import dev.uncross.shared.money.Money;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Books one file's statements in one transaction. */
final class StatementImport {
  private final Transaction transaction;
  private final String marketId;
  private final Custody custody;
  private final PersonalData personalData;
  private final Payments payments;
  private final Payers payers;
  private final CreditMatcher credits;
  private final PaymentMatcher ownPayments;
  private final LineBooking booking;
  private final Placeholders placeholders;
  private final Optional<String> digestKey;
  private final NavigableMap<LocalDate, List<String>> linesByDay = new TreeMap<>();

  /** What the bank said of the lines that have been looked at or booked. */
  private final Map<String, LineDetails> details = new HashMap<>();

  /** The credits that no account has had, by their payer and amount: a recall may be of one. */
  private final Map<List<Object>, String> unplacedCredits = new HashMap<>();

  /** The name of whoever's credit has given an account its contra IBAN. */
  private final Map<String, String> firstPayers = new TreeMap<>();

  private Optional<LocalDate> earliestNew = Optional.empty();
  private int duplicates;

  StatementImport(
      Transaction transaction,
      String marketId,
      Custody custody,
      PersonalData personalData,
      Payments payments,
      Payers payers,
      CreditMatcher credits,
      PaymentMatcher ownPayments) {
    this.transaction = transaction;
    this.marketId = marketId;
    this.custody = custody;
    this.personalData = personalData;
    this.payments = payments;
    this.payers = payers;
    this.credits = credits;
    this.ownPayments = ownPayments;
    this.booking = new LineBooking(transaction, marketId, custody);
    this.placeholders = new Placeholders(transaction, marketId, custody);
    this.digestKey =
        book()
            .statements()
            .findFirst()
            .map(StatementImported::secretRef)
            .flatMap(personalData::find);
    String account = book().bankAccount().ibanRef();
    book()
        .lines()
        .filter(line -> line.bankAccount().equals(account) && !Placeholders.isOne(line))
        .forEach(this::index);
    List<BankLine> unplaced =
        book()
            .lines()
            .filter(
                line ->
                    line.isCredit() && (line.waits() || line.resolution() == Resolution.RETURNED))
            .toList();
    readDetails(unplaced);
    unplaced.forEach(this::noteUnplaced);
  }

  /** Returns how many of their lines had been booked before. */
  int book(List<BankStatement> statements) {
    statements.forEach(this::book);
    if (!statements.isEmpty()) {
      placeholders.adjust(earliestNew);
    }
    warnOfOtherNames();
    return duplicates;
  }

  private void warnOfOtherNames() {
    Map<String, String> holders =
        personalData.findAll(
            firstPayers.keySet().stream().map(id -> payers.account(id).holderRef()).toList());
    firstPayers.forEach(
        (accountId, payer) -> {
          String holder = holders.get(payers.account(accountId).holderRef());
          String gives = "A credit gives account " + accountId + " its contra IBAN, but ";
          if (payer.isBlank()) {
            Warnings.add(
                transaction,
                gives
                    + "the bank does not name the payer. Check the IBAN with the holder: all of the account's money can be paid there.");
          } else if (holder != null && !PayerName.couldBe(payer, Holder.parse(holder).name())) {
            Warnings.add(
                transaction,
                gives
                    + "the payer has another name than the holder. No more can be paid there than has come from there, until you have checked the IBAN with the holder and set it.");
          }
        });
  }

  private void book(BankStatement statement) {
    var span =
        new StatementChain.Span(
            statement.from(), statement.to(), statement.opening(), statement.closing());
    Map<Integer, LocalDate> redated = redatedBeside(span);
    Function<BankLine, LocalDate> dayOf =
        line -> redated.getOrDefault(line.booked().statement(), line.booked().bookedOn());
    // A misdated one that this carries on from has only been put on its day, and shares no line
    // with it.
    Set<Integer> before =
        book().bankAccount().imported().received().stream()
            .filter(each -> redated.containsKey(each.number()) && each.leadsTo(span))
            .map(Statements.Received::number)
            .collect(toSet());
    List<BankLine> known =
        Stream.concat(
                Stream.of(span),
                book().bankAccount().imported().received().stream()
                    .filter(each -> redated.containsKey(each.number()))
                    .map(Statements.Received::span))
            .flatMap(
                days -> linesByDay.subMap(days.from(), true, days.to(), true).values().stream())
            .flatMap(List::stream)
            .distinct()
            .map(book()::line)
            .filter(
                line ->
                    line.isAtBank()
                        && !before.contains(line.booked().statement())
                        && !dayOf.apply(line).isBefore(span.from())
                        && !dayOf.apply(line).isAfter(span.to()))
            .toList();
    readDetails(known);
    var steps = new Steps(statement, digestKey);
    Overlap.Result result =
        Overlap.of(
            known.stream().map(line -> steps.of(line, dayOf.apply(line), detailsOf(line))).toList(),
            steps.seen(),
            statement.opening());
    duplicates += statement.lines().size() - result.fresh().size();
    if (result.fresh().isEmpty()
        && result.withdrawn().isEmpty()
        && book().bankAccount().imported().find(span).isPresent()) {
      return;
    }
    Predicate<LocalDate> givenOut = placeholders.mayHoldLinesOf(statement);
    Set<Money> copied = amountsOfTwins(span);
    transaction.record(
        new StatementImported(
            marketId,
            book().statementCount() + 1,
            span.from(),
            span.to(),
            span.opening(),
            span.closing(),
            null,
            transaction.now()));
    result.withdrawn().forEach(step -> booking.withdraw(book().line(step.id)));
    for (Overlap.Fresh fresh : result.fresh()) {
      BankStatement.Line line = statement.lines().get(Integer.parseInt(fresh.step().id));
      book(
          line,
          fresh.step().before,
          fresh.doubtful() || givenOut.test(line.bookedOn()) || copied.contains(line.amount()));
    }
  }

  /** The amounts on the statements that this may be a copy of, under another date. */
  private Set<Money> amountsOfTwins(StatementChain.Span span) {
    Set<Integer> twins =
        book()
            .bankAccount()
            .imported()
            .twinsOf(new Statements.Received(0, span, Amsterdam.dateOf(transaction.now())));
    return twins.isEmpty()
        ? Set.of()
        : book()
            .lines()
            .filter(line -> twins.contains(line.booked().statement()))
            .map(BankLine::amount)
            .collect(toSet());
  }

  /**
   * The days that misdated statements are taken to be of. One that comes again is compared by its
   * own.
   */
  private Map<Integer, LocalDate> redatedBeside(StatementChain.Span span) {
    Statements imported = book().bankAccount().imported();
    Map<Integer, LocalDate> redated =
        new HashMap<>(
            imported
                .with(new Statements.Received(0, span, Amsterdam.dateOf(transaction.now())))
                .redated());
    imported.find(span).ifPresent(redated::remove);
    return redated;
  }

  private void book(BankStatement.Line line, Money balanceBefore, boolean doubtful) {
    List<Match> matches = match(line);
    if (doubtful) {
      matches =
          List.of(
              Match.suspended(
                  line.amount(), SuspenseReason.POSSIBLE_DUPLICATE, matches.get(0).asLikely()));
    }
    Money before = balanceBefore;
    for (Match match : matches) {
      String lineId = Ids.compact();
      booking.book(lineId, line.bookedOn(), before, match, line.details());
      carryOut(match, lineId, line.details());
      details.put(lineId, line.details());
      String accountId = match.accountId();
      if (accountId != null
          && book()
              .firstCreditOf(accountId)
              .filter(first -> first.lineId().equals(lineId))
              .isPresent()) {
        firstPayers.put(accountId, line.details().name());
      }
      index(book().line(lineId));
      if (match.reason() != null) {
        noteUnplaced(book().line(lineId));
      }
      before = before.plus(match.amount());
    }
    earliestNew =
        Stream.concat(earliestNew.stream(), Stream.of(line.bookedOn())).min(naturalOrder());
  }

  private List<Match> match(BankStatement.Line line) {
    if (line.amount().signum() > 0) {
      return ownPayments.credit(line).orElseGet(() -> List.of(credits.match(line)));
    } else if (!line.reversal()) {
      return ownPayments.debit(line, credits.payerOf(line));
    }
    Money principal = line.amount().plus(line.charges());
    LikelyMatch likely =
        Optional.ofNullable(
                unplacedCredits.get(List.of(line.details().iban(), principal.negated())))
            .map(lineId -> LikelyMatch.of(Resolution.LINE, lineId))
            .or(
                () ->
                    credits
                        .payerOf(line)
                        .map(accountId -> LikelyMatch.of(Resolution.ACCOUNT, accountId)))
            .orElse(null);
    return Match.suspended(principal, SuspenseReason.REVERSED_CREDIT, likely).within(line.amount());
  }

  private void carryOut(Match match, String lineId, LineDetails said) {
    switch (match.disposition()) {
      case CREDITED ->
          payers.credit(
              requireNonNull(match.accountId()),
              said.iban(),
              match.amount(),
              lineId,
              /* mayFixIban= */ true);
      case CONFIRMED -> payers.confirm(requireNonNull(match.confirms()), lineId);
      case RETURNED -> {
        payments.undo(
            transaction,
            match.payments().get(0),
            Payments.Undoing.returnBy(lineId, said.bankCode(), null));
        payments.blockIfPayees(transaction, match.payments().get(0), said.bankCode());
      }
      case PAID, SUSPENDED -> {}
    }
  }

  private void index(BankLine line) {
    linesByDay
        .computeIfAbsent(line.booked().bookedOn(), day -> new ArrayList<>())
        .add(line.lineId());
  }

  private void noteUnplaced(BankLine line) {
    unplacedCredits.put(List.of(detailsOf(line).iban(), line.amount()), line.lineId());
  }

  private void readDetails(List<BankLine> lines) {
    List<BankLine> unread =
        lines.stream().filter(line -> !details.containsKey(line.lineId())).toList();
    if (!unread.isEmpty()) {
      Map<String, String> values =
          personalData.findAll(unread.stream().flatMap(line -> line.refs().stream()).toList());
      unread.forEach(line -> details.put(line.lineId(), LineDetails.of(line, values)));
    }
  }

  private LineDetails detailsOf(BankLine line) {
    return requireNonNull(details.get(line.lineId()));
  }

  private CustodyBook book() {
    return custody.in(transaction, marketId);
  }
}
