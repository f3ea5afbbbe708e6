package dev.uncross.command.custody.suspense;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.uncross.command.custody.deposit.Deposits;
import dev.uncross.command.custody.deposit.Payers;
import dev.uncross.command.custody.state.Custody;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.bank.Charges;
import dev.uncross.shared.bank.LikelyMatch;
import dev.uncross.shared.custody.BankLine;
import dev.uncross.shared.custody.BookedCash;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Gives a suspended credit to an account. It assumes nothing about a payer that the operator has
 * not said.
 */
@Component
class Crediting {
  private final Custody custody;
  private final Deposits deposits;
  private final Parts parts;

  Crediting(Custody custody, Deposits deposits, Parts parts) {
    this.custody = custody;
    this.deposits = deposits;
    this.parts = parts;
  }

  /** Returns what is to be placed: the line, or its part without the charges. */
  BankLine credit(
      Transaction transaction, BankLine line, Assignment wanted, @Nullable String reasonRef) {
    String accountId = requireNonNull(wanted.id());
    String iban = custody.detailsOf(line).iban();
    Payers payers = deposits.payers(transaction, line.marketId(), Set.of(iban));
    List<BookedCash> awaited = payers.awaited(accountId);
    List<BookedCash> fromPayer =
        awaited.stream().filter(deposit -> payers.isFrom(deposit, iban)).toList();
    if (wanted.givesIban()) {
      requireCanTake(payers, accountId, iban);
    } else if (reasonRef == null
        && wanted.confirms() == null
        && !payers.takesFrom(accountId, iban)
        && fromPayer.isEmpty()) {
      throw new Refusal(
              Code.IBAN_MISMATCH,
              "The money is not from the contra IBAN of account "
                  + accountId
                  + ". Return it, or give a reason.",
              "2.2(2)")
          .at("reason");
    }
    // Where the bank names no payer, the money may be from any IBAN.
    Optional<BookedCash> shown =
        wanted.confirms() != null
            ? Optional.of(named(line, awaited, wanted.confirms(), accountId))
            : likely(line, iban.isEmpty() ? awaited : fromPayer);
    if (shown.isPresent()) {
      BankLine placed =
          parts.withoutCharges(transaction, line, shown.get().amount(), accountId, reasonRef);
      payers.confirm(shown.get(), placed.lineId());
      if (wanted.confirms() == null && iban.isEmpty()) {
        Warnings.add(
            transaction,
            "The bank names no payer, so this is taken to be deposit %s, and credits nothing. If it is other money, reverse that deposit first and book it again afterwards."
                .formatted(shown.get().depositId()));
      }
      return placed;
    }
    awaited.stream()
        .filter(deposit -> deposit.amount().equals(line.amount()))
        .forEach(
            deposit ->
                Warnings.add(
                    transaction,
                    "Deposit %s of the same amount, from another IBAN, still awaits its line. If this is that money, name it in confirms, or the account has it twice."
                        .formatted(deposit.depositId())));
    payers.credit(accountId, iban, line.amount(), line.lineId(), wanted.givesIban());
    if (payers.account(accountId).ibanRef() == null) {
      Warnings.add(
          transaction,
          "Account "
              + accountId
              + " still has no contra IBAN, and so cannot withdraw. If the payer is its holder, use setsIban.");
    }
    return line;
  }

  private static void requireCanTake(Payers payers, String accountId, String iban) {
    if (!Identifiers.isIban(iban)) {
      throw new Refusal(
          Code.NO_IBAN, "The bank gave no valid IBAN for this line's payer.", "2.2(2)");
    } else if (!payers.takesFrom(accountId, iban)) {
      throw new Refusal(
          Code.IBAN_MISMATCH,
          "Account "
              + accountId
              + " has another contra IBAN. Change that first, or leave setsIban out.",
          "2.2(2)");
    }
  }

  private static BookedCash named(
      BankLine line, List<BookedCash> awaited, String depositId, String accountId) {
    BookedCash deposit =
        awaited.stream()
            .filter(each -> each.depositId().equals(depositId))
            .findAny()
            .orElseThrow(
                () ->
                    new Refusal(
                        Code.NOT_FOUND,
                        "Account "
                            + accountId
                            + " has no deposit "
                            + depositId
                            + " that awaits its line."));
    Check.that(
        deposit.amount().equals(line.amount())
            || isLessCharges(line, deposit)
            || isProposed(line, deposit),
        "The deposit is for %s, but the line is %s. Split the line, or reverse the deposit."
            .formatted(deposit.amount(), line.amount()));
    return deposit;
  }

  /**
   * One of its amount; or else the one that was proposed for it, or its like if another line has
   * taken that.
   */
  private static Optional<BookedCash> likely(BankLine line, List<BookedCash> candidates) {
    LikelyMatch proposed = line.booked().likely();
    boolean lessCharges =
        proposed != null && proposed.depositId() != null && line.booked().partOf() == null;
    return candidates.stream()
        .filter(deposit -> deposit.amount().equals(line.amount()))
        .findFirst()
        .or(() -> candidates.stream().filter(deposit -> isProposed(line, deposit)).findAny())
        .or(
            () ->
                candidates.stream()
                    .filter(deposit -> lessCharges && isLessCharges(line, deposit))
                    .min(comparing(BookedCash::amount)));
  }

  private static boolean isProposed(BankLine line, BookedCash deposit) {
    LikelyMatch proposed = line.booked().likely();
    return proposed != null
        && line.booked().partOf() == null
        && deposit.depositId().equals(proposed.depositId());
  }

  private static boolean isLessCharges(BankLine line, BookedCash deposit) {
    return Charges.couldBe(deposit.amount().minus(line.amount()), deposit.amount());
  }
}
