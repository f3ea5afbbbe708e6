package dev.uncross.bench.simulation;

import static dev.uncross.bench.simulation.Business.MARKET;
import static dev.uncross.bench.simulation.Callers.Effect.one;

import dev.uncross.bench.process.Child;
import dev.uncross.shared.money.Money;
import dev.uncross.standalone.client.SampleBank;
import dev.uncross.standalone.client.SampleIbans;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/** The custodian's account, and the clerk who keeps the venue up with it. */
final class BankWork {
  private static final String STRANGER = SampleIbans.of(2);

  private final Callers callers;
  private final SampleBank bank = new SampleBank(SampleIbans.of(1));
  private LocalDate statementDay = LocalDate.of(2020, 1, 1);

  BankWork(Callers callers) {
    this.callers = callers;
  }

  synchronized Money balance() {
    return bank.balance();
  }

  synchronized void receive(Stream<String> payers, Money amount) {
    payers.forEach(iban -> bank.book(amount, "Sample Holder", iban, "Savings"));
    importStatement();
  }

  /** The bank carries a file out if the clerk knows that it was made. */
  void payOut() {
    callers
        .approved(one("PayoutFileCreated"), client -> client.post(MARKET + "/payout-files"))
        .map(file -> callers.download(MARKET + "/payout-files/" + file.required("number")))
        .ifPresent(this::carryOut);
  }

  /** A credit that is nobody's, and one of the ways out of suspense. */
  void placeAStrangersMoney(Random random, String accountId) {
    waitingLine(STRANGER, Money.parse("30.00"))
        .ifPresent(
            line -> {
              switch (random.nextInt(3)) {
                case 0 ->
                    callers
                        .correct(
                            line + "/assignment",
                            "to",
                            "ACCOUNT",
                            "id",
                            accountId,
                            "reason",
                            "Simulated")
                        .filter(assigned -> random.nextBoolean())
                        .ifPresent(assigned -> callers.correct(line + "/reopening"));
                case 1 ->
                    callers.approved(
                        one("SuspenseResolved"), client -> client.post(line + "/return"));
                default ->
                    callers
                        .correct(line + "/split", "amounts", List.of("10.00", "20.00"))
                        .ifPresent(
                            split ->
                                split
                                    .findValuesAsString("lineId")
                                    .forEach(
                                        part ->
                                            callers.correct(
                                                MARKET + "/suspense/" + part + "/assignment",
                                                "to",
                                                "VENUE")));
              }
            });
  }

  /** Has this payer send an amount, and gives the path of a line of that amount in suspense. */
  Optional<String> waitingLine(String payer, Money amount) {
    receive(Stream.of(payer), amount);
    return callers
        .read(MARKET + "/suspense?limit=1000")
        .required("items")
        .valueStream()
        .filter(line -> line.required("amount").asString().equals(amount.toString()))
        .map(line -> MARKET + "/suspense/" + line.required("lineId").asString())
        .findFirst();
  }

  private synchronized void carryOut(String file) {
    bank.carryOut(file);
    importStatement();
  }

  /** Sent until the clerk knows that it is in. The ledger says whether it then is, once. */
  private void importStatement() {
    statementDay = statementDay.plusDays(1);
    String statement = bank.statement(statementDay);
    Child.await(
        "a statement is imported",
        () ->
            callers
                .approved(
                    one("ProposalApproved"),
                    client -> client.upload(MARKET + "/bank-statements", statement))
                .isPresent());
  }
}
