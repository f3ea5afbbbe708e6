package dev.uncross.testing.clumsy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.uncross.shared.money.Money;
import dev.uncross.testing.Camt;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What the clumsy year's bank makes of each payout file, and what no file may hold. */
final class ClumsyPayouts {
  /** Ways to say that a payment is rejected which do not mean that it will not be made. */
  private static final List<String> DOUBTS =
      List.of(
          Camt.reason("AM05", ""),
          Camt.reason("DU03", ""),
          Camt.reason("DU05", ""),
          Camt.reason("", "Duplicate of an earlier order"),
          Camt.reason("ZZ99", ""),
          Camt.reason("AC04", "") + Camt.reason("DUPL", ""));

  private final Scene scene;
  private final BackOffice office;
  private final AwkwardBank bank;

  /** The venue may give its own money away by mistake, but nobody else's. */
  private final Map<String, Money> refunded = new HashMap<>();

  private final Set<String> mustWait = new HashSet<>();

  /** What each day's statement shows as paid. */
  private final Map<LocalDate, Money> paidOn = new HashMap<>();

  private LocalDate lastShown;
  private Money filedNotShown = Money.ZERO;

  ClumsyPayouts(Scene scene) {
    this.scene = scene;
    this.office = scene.office;
    this.bank = scene.bank;
    this.lastShown = scene.today;
  }

  void refund(String holder, Money amount) {
    office.correctCash(holder, amount);
    refunded.merge(holder, amount, Money::plus);
  }

  /** Some days later something is done about the payment, and until then no file may have it. */
  void keepBack(String paymentId, Runnable until) {
    mustWait.add(paymentId);
    scene.inDays(
        () -> {
          until.run();
          mustWait.remove(paymentId);
        });
  }

  void shown(LocalDate day) {
    lastShown = day.isAfter(lastShown) ? day : lastShown;
    filedNotShown = filedNotShown.minus(paidOn.getOrDefault(day, Money.ZERO));
  }

  void sendToBank(BackOffice.PayoutFile file) {
    filedNotShown = filedNotShown.plus(totalOf(file.transfers()));
    file.transfers().forEach(transfer -> scene.toOwner(transfer, transfer.amount().negated()));
    assertOnlyRealMoneyLeaves(file);

    List<BackOffice.Transfer> made = new ArrayList<>();
    for (BackOffice.Transfer transfer : file.transfers()) {
      switch (scene.eventful ? scene.random.nextInt(16) : -1) {
        case 0, 1 -> reject(file, transfer);
        case 2, 3 -> doubt(file, transfer);
        default -> made.add(transfer);
      }
    }
    if (made.size() > 1 && scene.oneIn(2)) {
      Money paid = totalOf(made);
      paidOn.merge(scene.today, paid, Money::plus);
      String batch = Camt.batch(paid.negated().toString(), file.messageId(), made.size());
      bank.book(
          scene.today,
          paid.negated(),
          null,
          batch.replace(
              "</Ntry>", "<AddtlNtryInf>file " + file.number() + "</AddtlNtryInf></Ntry>"));
    } else {
      made.forEach(this::debit);
    }
  }

  private void assertOnlyRealMoneyLeaves(BackOffice.PayoutFile file) {
    String when = ", on " + scene.today;
    assertTrue(
        !bank.balanceAfter(lastShown).isLessThan(filedNotShown),
        "a file takes more than the bank holds" + when);
    assertTrue(
        file.transfers().stream().map(BackOffice.Transfer::paymentId).noneMatch(mustWait::contains),
        "a return that had to wait is filed" + when);
    Map<String, BackOffice.Holding> holdings = scene.truth.holdings();
    holdings.forEach(
        (id, holding) ->
            assertTrue(
                holding.balance().plus(refunded.getOrDefault(id, Money.ZERO)).signum() >= 0
                    || office.holding(id).balance().signum() < 0
                    || file.transfers().stream()
                        .noneMatch(transfer -> transfer.iban().equals(scene.ibanOf(id))),
                () -> id + " is paid money that the bank has not shown" + when));
    Money missing =
        Money.sum(
            holdings.values().stream().map(holding -> holding.balance().negated().atLeastZero()));
    assertTrue(
        !scene.truth.own().atLeastZero().isLessThan(missing),
        () -> "holders' money covers " + missing + when);
  }

  private void reject(BackOffice.PayoutFile file, BackOffice.Transfer transfer) {
    scene.note("a rejection");
    String report = Camt.rejection(file.messageId(), "AC04", transfer.paymentId());
    scene.inDays(
        () -> {
          office.importReport(report);
          office.importReport(report);
          notMade(transfer);
          scene.inDays(() -> vouchFor(transfer));
        });
  }

  private void doubt(BackOffice.PayoutFile file, BackOffice.Transfer transfer) {
    Optional<BackOffice.Holding> before = scene.ownerOf(transfer).map(office::holding);
    office.importReport(
        Camt.report(
            file.messageId(),
            "PART",
            "",
            Camt.status(transfer.paymentId(), "RJCT", scene.pick(DOUBTS))));
    assertEquals(before, scene.ownerOf(transfer).map(office::holding), "doubt has freed money");
    if (scene.oneIn(2)) {
      scene.note("a payment in doubt that is made");
      scene.inDays(() -> debit(transfer));
    } else {
      scene.note("a payment in doubt that is not made");
      scene.inDays(
          () -> {
            office.cancelPayment(transfer.paymentId());
            notMade(transfer);
          });
    }
  }

  private void notMade(BackOffice.Transfer transfer) {
    filedNotShown = filedNotShown.minus(transfer.amount());
    scene.toOwner(transfer, transfer.amount());
  }

  private void debit(BackOffice.Transfer transfer) {
    paidOn.merge(scene.today, transfer.amount(), Money::plus);
    String amount = transfer.amount().toString();
    String xml = Camt.debit(amount, transfer.iban(), transfer.paymentId());
    if (scene.eventful && scene.oneIn(10)) {
      scene.note("a debit with charges");
      Money more = transfer.amount().plus(Money.parse("6.00"));
      String charged =
          xml.replaceFirst(">" + amount + "<", ">" + more + "<")
              .replace("</Refs>", "</Refs>" + Camt.charged(amount, "6.00"));
      bank.book(scene.today, more.negated(), null, charged.replace("payout", "venue"));
    } else {
      bank.book(scene.today, transfer.amount().negated(), null, xml);
    }
    if (scene.eventful && scene.oneIn(8)) {
      scene.note("a return");
      Optional<String> owner = scene.ownerOf(transfer);
      String back =
          Camt.returned(amount, transfer.iban(), transfer.paymentId(), "AC06")
              .replace("payout", "return " + transfer.paymentId());
      scene.inDays(
          () -> {
            bank.book(scene.today, transfer.amount(), owner.orElse(null), back);
            scene.inDays(() -> vouchFor(transfer));
          });
    }
  }

  private void vouchFor(BackOffice.Transfer transfer) {
    scene.ownerOf(transfer).ifPresent(holder -> office.setIban(holder, transfer.iban()));
  }

  private static Money totalOf(List<BackOffice.Transfer> transfers) {
    return Money.sum(transfers.stream().map(BackOffice.Transfer::amount));
  }
}
