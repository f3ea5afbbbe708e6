package dev.uncross.command.custody.bank;

import dev.uncross.command.custody.camt.BankStatement;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.bank.SuspenseReason;
import dev.uncross.shared.money.Money;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Finds the payments that a debit is for, among those that have been put in a file. */
final class Debits {
  private final Map<String, PaymentsUnderWay.Payment> unpaid = new LinkedHashMap<>();
  private final Map<Money, List<Payout>> byAmount = new HashMap<>();
  private final Map<String, String> ibans;

  Debits(PaymentsUnderWay.Standing standing, PersonalData personalData) {
    for (PaymentsUnderWay.Payment payment : standing.payments()) {
      if (payment.messageId() != null) {
        unpaid.put(payment.payout().paymentId(), payment);
        byAmount
            .computeIfAbsent(payment.payout().amount(), amount -> new ArrayList<>())
            .add(payment.payout());
      }
    }
    ibans =
        personalData.findAll(
            unpaid.values().stream().map(payment -> payment.payout().ibanRef()).toList());
  }

  /** Goes by the end-to-end id, else by the file's id and total, else by the IBAN and amount. */
  Match match(BankStatement.Line line) {
    Money amount = line.amount().negated();
    List<Payout> found =
        byEndToEndId(line).or(() -> byFile(line, amount)).orElseGet(() -> byIban(line, amount));
    if (!sum(found).equals(amount)) {
      return Match.suspended(SuspenseReason.UNKNOWN_DEBIT, null);
    }
    List<String> paymentIds = found.stream().map(Payout::paymentId).toList();
    paymentIds.forEach(unpaid::remove);
    return Match.paid(paymentIds);
  }

  private Optional<List<Payout>> byEndToEndId(BankStatement.Line line) {
    return Optional.ofNullable(unpaid.get(line.endToEndId().toLowerCase(Locale.ROOT)))
        .map(payment -> List.of(payment.payout()));
  }

  private Optional<List<Payout>> byFile(BankStatement.Line line, Money amount) {
    if (line.batchId().isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
            unpaid.values().stream()
                .filter(payment -> line.batchId().equalsIgnoreCase(payment.messageId()))
                .map(PaymentsUnderWay.Payment::payout)
                .toList())
        .filter(payouts -> sum(payouts).equals(amount));
  }

  private List<Payout> byIban(BankStatement.Line line, Money amount) {
    return byAmount.getOrDefault(amount, List.of()).stream()
        .filter(
            payout ->
                unpaid.containsKey(payout.paymentId())
                    && line.iban().equals(ibans.get(payout.ibanRef())))
        .limit(1)
        .toList();
  }

  private static Money sum(List<Payout> payouts) {
    return payouts.stream().map(Payout::amount).reduce(Money.ZERO, Money::plus);
  }
}
