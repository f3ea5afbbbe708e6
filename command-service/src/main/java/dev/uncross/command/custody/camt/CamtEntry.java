package dev.uncross.command.custody.camt;

import static java.util.stream.Collectors.joining;

import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.shared.money.Money;
import java.text.Normalizer;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Turns one {@code Ntry} into lines. */
final class CamtEntry {
  private static final XmlElement NO_DETAILS = new XmlElement("TxDtls", "", "", List.of());
  private static final int MAX_TEXT = 500;

  private final XmlElement entry;
  private final LocalDate bookedOn;

  private CamtEntry(XmlElement entry, LocalDate statementDate) {
    this.entry = entry;
    String date = entry.textAt("BookgDt/Dt", "BookgDt/DtTm", "ValDt/Dt", "ValDt/DtTm");
    this.bookedOn = date.isEmpty() ? statementDate : CamtValues.date(date);
  }

  /** None for an entry that is not booked, and so not in the closing balance. */
  static List<BankStatement.Line> linesOf(XmlElement entry, LocalDate statementDate) {
    String status = entry.textAt("Sts/Cd", "Sts");
    return switch (status) {
      case "BOOK", "" -> new CamtEntry(entry, statementDate).lines();
      case "PDNG", "INFO", "FUTR" -> List.of();
      default -> throw CamtValues.wrong("Sts", status, "BOOK, PDNG, INFO or FUTR");
    };
  }

  /**
   * A batch is split only if its details add up to it; otherwise nobody can say whose money it is.
   */
  private List<BankStatement.Line> lines() {
    Money amount = CamtValues.amount(entry);
    List<XmlElement> details = entry.all("NtryDtls/TxDtls");
    boolean batch = details.size() > 1 || !entry.textAt("NtryDtls/Btch/NbOfTxs").matches("0*1|");
    if (!batch) {
      return List.of(line(amount, details.isEmpty() ? NO_DETAILS : details.get(0)));
    }
    List<BankStatement.Line> parts = details.stream().flatMap(this::part).toList();
    Money sum = parts.stream().map(BankStatement.Line::amount).reduce(Money.ZERO, Money::plus);
    return parts.size() == details.size() && sum.equals(amount)
        ? parts
        : List.of(line(amount, NO_DETAILS));
  }

  private Stream<BankStatement.Line> part(XmlElement details) {
    String own = details.textAt("CdtDbtInd");
    String indicator = own.isEmpty() ? entry.textAt("CdtDbtInd") : own;
    return Stream.of("Amt", "AmtDtls/TxAmt/Amt", "AmtDtls/InstdAmt/Amt")
        .flatMap(path -> details.find(path).stream())
        .filter(CamtValues::isEuros)
        .limit(1)
        .map(amount -> line(CamtValues.signed(amount, indicator), details));
  }

  private BankStatement.Line line(Money amount, XmlElement details) {
    boolean reversal =
        CamtValues.flag("RvslInd", entry.textAt("RvslInd")) || !details.all("RtrInf").isEmpty();
    // A reversal keeps the parties of the payment that it undoes.
    String party = "RltdPties/" + ((amount.signum() > 0) != reversal ? "Dbtr" : "Cdtr");
    String remittance =
        Stream.of("RmtInf/Strd/CdtrRefInf/Ref", "RmtInf/Ustrd")
            .flatMap(path -> details.all(path).stream())
            .map(XmlElement::text)
            .collect(joining(" "));
    String endToEndId = details.textAt("Refs/EndToEndId");
    return new BankStatement.Line(
        bookedOn,
        amount,
        reversal,
        tidy(details.textAt(party + "/Nm", party + "/Pty/Nm")),
        Identifiers.compact(
            tidy(details.textAt(party + "Acct/Id/IBAN", party + "Acct/Id/Othr/Id"))),
        tidy(firstOf(remittance, details.textAt("AddtlTxInf"), entry.textAt("AddtlNtryInf"))),
        endToEndId.equals("NOTPROVIDED") ? "" : tidy(endToEndId),
        tidy(
            entry.textAt(
                "NtryDtls/Btch/PmtInfId", "NtryDtls/Btch/MsgId", "NtryDtls/TxDtls/Refs/PmtInfId")),
        tidy(firstOf(entry.textAt("AcctSvcrRef"), details.textAt("Refs/AcctSvcrRef"))));
  }

  private static String firstOf(String... texts) {
    return Arrays.stream(texts).filter(text -> !text.isBlank()).findFirst().orElse("");
  }

  private static String tidy(String text) {
    String line =
        Normalizer.normalize(text.replaceAll("[\\p{Cc}\\h\\v]+", " ").strip(), Normalizer.Form.NFC);
    int[] kept = line.codePoints().limit(MAX_TEXT).toArray();
    return new String(kept, 0, kept.length);
  }
}
