package dev.uncross.standalone.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncross.query.machinery.file.Xml;
import dev.uncross.shared.money.Money;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Plays a custodian: it books payments, carries out payout files and writes camt.053 statements.
 */
public final class SampleBank {
  /** A payout file's end-to-end id, amount and IBAN. */
  public static final Pattern TRANSFER =
      Pattern.compile(
          "<EndToEndId>(\\w+)<.*?Ccy=\"EUR\">([\\d.]+)<.*?<IBAN>(\\w+)<", Pattern.DOTALL);

  private final String iban;
  private final List<Booking> bookings = new ArrayList<>();
  private Money opening = Money.ZERO;

  private record Booking(Money amount, String name, String iban, String text, String endToEndId) {}

  public SampleBank(String iban) {
    this.iban = iban;
  }

  /** Books a credit, or with a negative amount a debit. */
  public void book(Money amount, String name, String otherIban, String text) {
    bookings.add(new Booking(amount, name, otherIban, text, "NOTPROVIDED"));
  }

  public void carryOut(String pain001) {
    TRANSFER
        .matcher(pain001)
        .results()
        .forEach(
            found ->
                bookings.add(
                    new Booking(
                        Money.parse(found.group(2)).negated(),
                        "Payee",
                        found.group(3),
                        "Payout",
                        found.group(1))));
  }

  public Money balance() {
    return bookings.stream().map(Booking::amount).reduce(opening, Money::plus);
  }

  /** A statement of everything booked since the last one. */
  public String statement(LocalDate day) {
    Xml xml =
        new Xml()
            .open("Document", "xmlns", "urn:iso:std:iso:20022:tech:xsd:camt.053.001.02")
            .open("BkToCstmrStmt");
    xml.open("GrpHdr").text("MsgId", "SAMPLE-" + day).text("CreDtTm", day + "T23:00:00").close();
    xml.open("Stmt")
        .text("Id", "SAMPLE-" + day)
        .text("CreDtTm", day + "T23:00:00")
        .text("Acct/Id/IBAN", iban);
    signed(xml.open("Bal").text("Tp/CdOrPrtry/Cd", "OPBD"), opening).text("Dt/Dt", day).close();
    signed(xml.open("Bal").text("Tp/CdOrPrtry/Cd", "CLBD"), balance()).text("Dt/Dt", day).close();
    for (Booking booking : bookings) {
      String party = booking.amount().signum() > 0 ? "Dbtr" : "Cdtr";
      signed(xml.open("Ntry"), booking.amount())
          .text("Sts", "BOOK")
          .text("BookgDt/Dt", day)
          .text("BkTxCd/Prtry/Cd", "TRF");
      xml.open("NtryDtls").open("TxDtls").text("Refs/EndToEndId", booking.endToEndId());
      xml.open("RltdPties")
          .text(party + "/Nm", booking.name())
          .text(party + "Acct/Id/IBAN", booking.iban())
          .close();
      xml.text("RmtInf/Ustrd", booking.text()).close().close().close();
    }
    opening = balance();
    bookings.clear();
    return new String(xml.finish(), UTF_8);
  }

  private static Xml signed(Xml xml, Money amount) {
    return xml.text("Amt", amount.euros().abs(), "Ccy", "EUR")
        .text("CdtDbtInd", amount.signum() < 0 ? "DBIT" : "CRDT");
  }
}
