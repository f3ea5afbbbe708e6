package dev.uncross.command.custody;

import static dev.uncross.command.Given.ANN;
import static dev.uncross.command.Given.STRANGER;
import static dev.uncross.testing.Camt.credit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.uncross.audit.Finding;
import dev.uncross.audit.Verifier;
import dev.uncross.command.MemoryMarket;
import dev.uncross.command.MemoryVenue;
import dev.uncross.command.oversight.approval.Approving;
import dev.uncross.command.register.issue.CorrectingHolding;
import dev.uncross.command.register.issue.SettingIssuedCertificates;
import dev.uncross.format.Chain;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.shared.bank.Resolution;
import dev.uncross.testing.Camt;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Changes one field of a correction in a journal that has them all, and sees the verifier notice.
 */
class CorrectionForgeryTest {
  private static final List<StoredEvent> JOURNAL = journal();

  @ParameterizedTest(name = "{0}: {1} -> {2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      CashCorrected          | "amount":"-5000.00"         | "amount":"-4000.00"
      CashCorrected          | "amount":"100.00"           | "amount":"900.00"
      CashCorrected          | PAYMENT_REJECTED            | PAYMENT_RETURNED
      CashCorrected          | "amount":"-40.00"           | "amount":"-4.00"
      PaymentStatusChanged   | REJECTED                    | WAITING
      PaymentStatusChanged   | CANCELLED                   | FILED
      PayoutFileCreated      | "amount":"100.00"           | "amount":"900.00"
      LineReopened           | "amount":"70.00"            | "amount":"71.00"
      LineReopened           | "target":"bob"              | "target":"ann"
      LineBooked             | "amount":"30.00"            | "amount":"31.00"
      SuspenseResolved       | "target":"bob"              | "target":"ann"
      IbanBlockChanged       | true                        | false
      DividendFundingChanged | "funded":"30.00"            | "funded":"300.00"
      DividendDeclared       | "whenFunded":false          | "whenFunded":true
      DividendCancelled      | "chunks":1                  | "chunks":0
      EntitlementsTakenBack  | "chunk":1                   | "chunk":2
      DividendTakenBack      | "gross":"-1250.00"          | "gross":"-125.00"
      DividendUndone         | "dividend":1                | "dividend":2
      CertificatesGivenBack  | "quantity":6                | "quantity":5
      TransferReversed       | "fee":"50.00"               | "fee":"60.00"
      TransferReversed       | "creditNoteNumber":2        | "creditNoteNumber":3
      HoldingCorrected       | "certificates":-1           | "certificates":-11
      HoldingCorrected       | "certificates":-1           | "certificates":1
      IssuedCertificatesSet  | "certificates":10           | "certificates":9
      ProposalApproved       | "approvedBy":"operator:boss" | "approvedBy":"operator:clerk"
      WriteProposed          | "lapsesAt":"2027-01-05      | "lapsesAt":"2027-01-03
      """)
  void aChangedCorrectionIsFound(String type, String from, String to) {
    StoredEvent target =
        JOURNAL.stream()
            .filter(event -> event.type().equals(type) && event.payload().contains(from))
            .findFirst()
            .orElseThrow();
    var changed =
        new StoredEvent(
            target.position(),
            target.stream(),
            target.sequence(),
            type,
            target.revision(),
            target.actor(),
            target.payload().replace(from, to));

    assertThat(findings(JOURNAL.stream().map(event -> event.equals(target) ? changed : event)))
        .isNotEmpty();
  }

  @Test
  void theJournalItselfIsSound() {
    assertThat(findings(JOURNAL.stream())).isEmpty();
  }

  /** Chained anew. It has no round, so there is nothing to sign. */
  private static List<Finding> findings(Stream<StoredEvent> events) {
    var chain = new Chain(Chain.ORIGIN);
    var verifier = new Verifier(new Verifier.Trust(Set.of(), Set.of()), marketId -> true);
    events.forEach(event -> verifier.accept(event, chain.add(event)));
    return verifier.finish().findings();
  }

  private static List<StoredEvent> journal() {
    MemoryMarket market = MemoryMarket.create().open("ann", ANN, 10).open("bob", null, 0);
    MemoryVenue venue = market.venue();
    market.bankBooks(
        credit("2000.00", ANN, "in"),
        credit("70.00", STRANGER, "x"),
        Camt.recall("40.00", ANN, "in"));
    market.assign(market.waitingLine(1), Resolution.ACCOUNT, "ann");
    market.reverseDeposit("ann", market.deposit("ann", "5000.00", ANN));
    String line = market.waitingLine(0);
    market.assign(line, Resolution.ACCOUNT, "bob");
    market.reopen(line);
    market.split(line, "30.00", "40.00");
    String payment = market.withdraw("ann", "100.00");
    market.importReport(Camt.rejection(market.makeFile().messageId(), "AC04", payment));
    market.cancelPayment(market.withdraw("ann", "7.00"));
    market.cancelDividend(market.declareDividend("125", "0", false));
    market.assign(
        market.waitingLine(0), Resolution.DIVIDEND, "" + market.declareDividend("10", "0", true));
    market.reverseTransfer(market.transfer("ann", "bob", 6));
    venue.run(
        SettingIssuedCertificates.class,
        new SettingIssuedCertificates.Request(
            market.id(), new SettingIssuedCertificates.NewIssue(10, null)));
    String approvalId =
        venue.propose(
            CorrectingHolding.class,
            new CorrectingHolding.Request(
                market.id(), "ann", new CorrectingHolding.HoldingCorrection(-1, "Recount")));
    venue.run(MemoryVenue.SECOND_OPERATOR, Approving.class, new Approving.Request(approvalId));
    JournalReader reader = venue.bean(JournalReader.class);
    return reader.read(0, reader.head(), Selection.EVERYTHING, 0).events();
  }
}
