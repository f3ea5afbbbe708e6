package dev.uncross.query.custody.payment;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.PersonalData;
import dev.uncross.query.machinery.file.Xml;
import dev.uncross.shared.bank.BankEvent.DebtorAddress;
import dev.uncross.shared.bank.BankEvent.PayoutFileCreated;
import dev.uncross.shared.bank.Payout;
import dev.uncross.shared.calendar.Amsterdam;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Writes a payout file as a SEPA credit transfer initiation, pain.001.001.09. */
final class Pain001 {
  private static final int MAX_NAME = 70;

  /** What stands in for a name that the bank never gave, or for details that have been erased. */
  private static final String UNKNOWN = "NOTPROVIDED";

  private final Xml xml = new Xml();
  private final PayoutFileCreated file;
  private final Map<String, String> details;

  private Pain001(PayoutFileCreated file, Map<String, String> details) {
    this.file = file;
    this.details = details;
  }

  static byte[] write(PayoutFileCreated file, PersonalData personalData) {
    List<String> refs =
        Stream.concat(
                Stream.of(file.debtorIbanRef()),
                file.payouts().stream()
                    .flatMap(payout -> Stream.of(payout.ibanRef(), payout.holderRef())))
            .filter(Objects::nonNull)
            .toList();
    return new Pain001(file, personalData.findAll(refs)).document();
  }

  private byte[] document() {
    xml.open("Document", "xmlns", "urn:iso:std:iso:20022:tech:xsd:pain.001.001.09")
        .open("CstmrCdtTrfInitn");
    xml.open("GrpHdr")
        .text("MsgId", file.messageId())
        .text("CreDtTm", Amsterdam.format(file.at().truncatedTo(ChronoUnit.SECONDS)))
        .text("NbOfTxs", file.payouts().size())
        .text("CtrlSum", file.total())
        .text("InitgPty/Nm", shortened(file.debtorName()))
        .close();
    xml.open("PmtInf")
        .text("PmtInfId", file.messageId())
        .text("PmtMtd", "TRF")
        // A debit for each payment, so that each comes back with its end-to-end id.
        .text("BtchBookg", false)
        .text("NbOfTxs", file.payouts().size())
        .text("CtrlSum", file.total())
        .text("PmtTpInf/SvcLvl/Cd", "SEPA")
        .text("ReqdExctnDt/Dt", file.executionDate());
    debtor();
    xml.text("DbtrAcct/Id/IBAN", requireNonNull(details.get(file.debtorIbanRef())))
        .text("DbtrAgt/FinInstnId/Othr/Id", UNKNOWN)
        .text("ChrgBr", "SLEV");
    file.payouts().forEach(this::transfer);
    return xml.finish();
  }

  private void debtor() {
    xml.open("Dbtr").text("Nm", shortened(file.debtorName()));
    DebtorAddress address = file.debtorAddress();
    if (address != null) {
      xml.open("PstlAdr")
          .text("StrtNm", address.street())
          .text("PstCd", address.postalCode())
          .text("TwnNm", address.city())
          .text("Ctry", address.country())
          .close();
    }
    xml.close();
  }

  /**
   * An id may hold an underscore, which SEPA's character set lacks. A file of revision 1 keeps it.
   */
  private String remittance(Payout payout) {
    String text =
        file.marketId() + " " + requireNonNullElse(payout.accountId(), "payment returned");
    return file.debtorAddress() == null ? text : text.replace('_', '-');
  }

  private void transfer(Payout payout) {
    String holder = details.get(payout.holderRef());
    String iban = details.get(payout.ibanRef());
    xml.open("CdtTrfTxInf")
        .text("PmtId/EndToEndId", payout.paymentId())
        .text("Amt/InstdAmt", payout.amount(), "Ccy", "EUR")
        .text("Cdtr/Nm", holder == null ? UNKNOWN : shortened(Holder.parse(holder).name()))
        .text(
            iban == null ? "CdtrAcct/Id/Othr/Id" : "CdtrAcct/Id/IBAN",
            requireNonNullElse(iban, UNKNOWN))
        .text("RmtInf/Ustrd", remittance(payout))
        .close();
  }

  /** Counts UTF-16 units, as some validators do, and never cuts a character in half. */
  private static String shortened(String name) {
    if (name.length() <= MAX_NAME) {
      return name;
    }
    return name.substring(
        0, Character.isHighSurrogate(name.charAt(MAX_NAME - 1)) ? MAX_NAME - 1 : MAX_NAME);
  }
}
