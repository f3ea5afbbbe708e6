package dev.uncross.testing.clumsy;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.rules.MarketRules;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The clumsy year's mistakes in the register and the rules, each taken back some days later. */
final class MarketSlips {
  private static final Price DIVIDEND = new Price(125);

  private final Scene scene;
  private final BackOffice office;
  private final Truth truth;

  /** What becomes true once a dividend's money has been placed. */
  private final Map<Integer, Runnable> onceFunded = new HashMap<>();

  MarketSlips(Scene scene) {
    this.scene = scene;
    this.office = scene.office;
    this.truth = scene.truth;
  }

  void wrongTransfer(String from) {
    scene.note("a wrong transfer");
    String to = scene.neighbourOf(from);
    office
        .transfer(from, to, 7)
        .ifPresent(
            invoice ->
                reverse(
                    invoice,
                    truth.transfer(from, to, 7, Money.ZERO, MarketRules.DEFAULTS.transferFee())));
  }

  void wrongHeir(String from, Money cash) {
    String to = scene.neighbourOf(from);
    office
        .bequeath(from, to, 5, cash)
        .ifPresent(
            invoice -> {
              scene.note("an estate to the wrong heir");
              reverse(invoice, truth.transfer(from, to, 5, cash, Money.ZERO));
            });
  }

  void revokeRound() {
    if (truth.lastTradedRound().filter(office::revoke).isPresent()) {
      scene.note("a revoked round");
      truth.noteRevocation();
    }
  }

  /** The truth charges the old fee, and so would show it if the new one ever took effect. */
  void mistypeFee() {
    scene.note("a mistyped fee");
    String change = office.announceTransferFee(Money.parse("5000.00"), scene.today.plusDays(35));
    scene.inDays(() -> office.withdrawRuleChange(change));
  }

  void mistypeDividend() {
    scene.note("a mistyped dividend");
    int number =
        office
            .declareDividend(
                new BackOffice.Dividend(
                    new Price(12_500), BigDecimal.ZERO, false, scene.oneIn(2), null))
            .orElseThrow();
    scene.inDays(() -> office.cancelDividend(number));
  }

  void dividend() {
    declare(null, truth.now());
  }

  void lateDividend() {
    scene.note("a dividend declared late");
    scene.lookingBack(this::declare);
  }

  void funded(int dividend) {
    requireNonNull(onceFunded.remove(dividend)).run();
  }

  private void declare(@Nullable Instant recordAt, int then) {
    boolean whenFunded = scene.oneIn(2);
    Supplier<Map<String, Money>> asCorrected =
        () ->
            scene.holders.stream()
                .collect(toMap(id -> id, id -> DIVIDEND.times(truth.certificatesAt(then, id))));
    office
        .declareDividend(
            new BackOffice.Dividend(
                DIVIDEND, BigDecimal.ZERO, whenFunded, scene.oneIn(2), recordAt))
        .ifPresent(
            number -> {
              Map<String, Money> atOnce = asCorrected.get();
              onceFunded.put(
                  number, () -> (whenFunded ? asCorrected.get() : atOnce).forEach(truth::add));
              // The issuer banks where the first holder does.
              scene.inDays(
                  () ->
                      scene.bank.credit(
                          scene.today,
                          Money.sum(atOnce.values().stream()),
                          null,
                          scene.ibanOf(scene.holders.get(0)),
                          "Dividend " + number));
            });
  }

  private void reverse(long invoice, Runnable undoInTruth) {
    scene.inDays(
        () -> {
          if (office.reverseTransfer(invoice)) {
            undoInTruth.run();
          }
        });
  }
}
