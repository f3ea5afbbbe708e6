package dev.uncross.command.custody.suspense;

import static java.util.stream.Collectors.toSet;

import dev.uncross.command.account.state.AccountCommand;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.custody.state.LineMoves;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.personal.Vault;
import dev.uncross.command.machinery.usecase.Personal;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.BookedCash;
import dev.uncross.shared.custody.CustodyBook;
import dev.uncross.shared.money.Money;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Takes one credit as the money of all the accounts that a register opened with cash. Each gets a
 * part of the line, so that each can be put right alone.
 */
@Component
public class ConfirmingOpeningCash
    implements UseCase.Approved<
        ConfirmingOpeningCash.Request, ConfirmingOpeningCash.ConfirmedCash> {
  private final Markets markets;
  private final Custody custody;
  private final Parts parts;

  ConfirmingOpeningCash(Markets markets, Custody custody, Parts parts) {
    this.markets = markets;
    this.custody = custody;
    this.parts = parts;
  }

  public record Request(String marketId, String lineId, OpeningCash wanted) implements Personal {}

  /** A reason is needed for a line that is less than the opening cash. */
  public record OpeningCash(@Nullable String reason) {
    public OpeningCash {
      Check.optionalText("reason", reason);
    }
  }

  /** What is {@code left} of the line stays in suspense. */
  public record ConfirmedCash(
      String lineId, int deposits, Money confirmed, Money left, Money stillAwaited) {}

  @Override
  public ConfirmedCash decide(Transaction transaction, Caller caller, Request request) {
    String marketId = request.marketId();
    markets.current(transaction, marketId);
    transaction.reserve(marketId);
    BankLine line = LineMoves.requireWaiting(custody.line(transaction, marketId, request.lineId()));
    CustodyBook book = custody.in(transaction, marketId);
    List<BookedCash> awaited = book.awaitedOpeningCash().toList();
    Money all = totalOf(awaited);
    List<BankLine> joined = instalmentsBeside(book, line, all);
    Money brought = line.amount().plus(Money.sum(joined.stream().map(BankLine::amount)));
    List<BookedCash> covered = coveredBy(brought, awaited);
    if (awaited.isEmpty()) {
      throw new Refusal(Code.WRONG_PHASE, "No opening cash awaits the bank.");
    }
    Check.that(
        !covered.isEmpty(),
        "The %s that has come does not cover the next account's opening cash. Leave it in suspense until the rest is there."
            .formatted(brought));
    Check.that(
        (covered.size() == awaited.size() && joined.isEmpty()) || request.wanted().reason() != null,
        "reason is needed, since the opening cash is %s and the line only %s. If the register is wrong, reverse the wrong deposits first. If the rest comes in another line, say so."
            .formatted(all, line.amount()));
    joined.forEach(
        other ->
            Warnings.add(
                transaction,
                "It also takes the %s that the bank booked on %s."
                    .formatted(other.amount(), other.booked().bookedOn())));
    if (book.mayBeDuplicate(line)) {
      Warnings.add(
          transaction,
          "This line may have been booked before. Use it only if the bank has confirmed that it is new.");
    }
    Money confirmed = totalOf(covered);
    Money left = brought.minus(confirmed);
    if (left.signum() > 0) {
      Warnings.add(transaction, "The other " + left + " of the line stays in suspense.");
    }
    String reasonRef = Vault.of(transaction).note(line.owner(), request.wanted().reason());
    List<BankLine> split =
        parts.split(
            transaction,
            line,
            Stream.of(
                    covered.stream().map(BookedCash::amount),
                    joined.stream().map(other -> other.amount().negated()),
                    Stream.of(left).filter(rest -> rest.signum() > 0))
                .flatMap(some -> some)
                .toList(),
            reasonRef);
    // What the parts have beyond the line is a debit, and cancels out against the line that brought
    // it.
    for (int i = 0; i < joined.size(); i++) {
      BankLine lack = split.get(covered.size() + i);
      LineMoves.resolve(transaction, joined.get(i), Resolution.LINE, lack.lineId(), reasonRef);
      LineMoves.resolve(transaction, lack, Resolution.LINE, joined.get(i).lineId(), reasonRef);
    }
    transaction.load(covered.stream().map(deposit -> deposit.deposited().stream()).toList());
    for (int i = 0; i < covered.size(); i++) {
      BookedCash deposit = covered.get(i);
      transaction.send(
          new AccountCommand.ConfirmDeposit(
              marketId,
              deposit.accountId(),
              deposit.depositId(),
              split.get(i).lineId(),
              transaction.now()));
      LineMoves.resolve(
          transaction, split.get(i), Resolution.ACCOUNT, deposit.accountId(), reasonRef);
    }
    return new ConfirmedCash(line.lineId(), covered.size(), confirmed, left, all.minus(confirmed));
  }

  /**
   * Instalments seldom end where an account's cash does. So a line that falls short takes in what
   * is left of earlier ones, and other credits of its payer, until it has enough.
   */
  private List<BankLine> instalmentsBeside(CustodyBook book, BankLine line, Money needed) {
    if (!line.amount().isLessThan(needed)) {
      return List.of();
    }
    Set<String> earlier =
        book.lines()
            .filter(book::showsOpeningCash)
            .map(part -> part.booked().partOf())
            .filter(Objects::nonNull)
            .collect(toSet());
    String payer = custody.detailsOf(line).iban();
    List<BankLine> joined = new ArrayList<>();
    Money sum = line.amount();
    for (BankLine other : book.suspense().filter(BankLine::isCredit).toList()) {
      if (sum.isLessThan(needed)
          && !other.lineId().equals(line.lineId())
          && !book.mayBeDuplicate(other)
          && (earlier.contains(other.booked().partOf())
              || (!payer.isEmpty() && payer.equals(custody.detailsOf(other).iban())))) {
        joined.add(other);
        sum = sum.plus(other.amount());
      }
    }
    return joined;
  }

  /** In the order of the register, for as long as the money lasts. */
  private static List<BookedCash> coveredBy(Money brought, List<BookedCash> awaited) {
    Money left = brought;
    int count = 0;
    while (count < awaited.size() && !left.isLessThan(awaited.get(count).amount())) {
      left = left.minus(awaited.get(count++).amount());
    }
    return awaited.subList(0, count);
  }

  private static Money totalOf(List<BookedCash> deposits) {
    return Money.sum(deposits.stream().map(BookedCash::amount));
  }
}
