package dev.uncross.command.custody.bankfile;

import static dev.uncross.command.custody.bankfile.CamtValues.tidy;
import static java.util.function.Predicate.not;
import static java.util.stream.Collectors.joining;

import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.plumbing.personal.LineDetails;
import dev.uncross.shared.money.Money;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Turns one {@code Ntry} into lines. */
final class CamtEntry {
  private static final XmlElement NO_DETAILS = new XmlElement("TxDtls", "", "", List.of());

  /** The sub-families of ISO 20022's transaction codes that undo an earlier payment. */
  private static final Set<String> REVERSALS =
      Set.of("ARET", "AREV", "CQRV", "PRDD", "RCDD", "RPCR", "RRTN", "UPCQ", "UPCT", "UPDD");

  private final XmlElement entry;
  private final LocalDate bookedOn;
  private final String ownIban;

  // Looked up once: a search of the entry for each payment of a batch would be quadratic.
  private final String indicator;
  private final boolean reversed;
  private final String batchId;
  private final String note;
  private final String reference;

  private CamtEntry(XmlElement entry, LocalDate statementDate, String ownIban) {
    this.entry = entry;
    this.ownIban = ownIban;
    String date = entry.textAt("BookgDt/Dt", "BookgDt/DtTm", "ValDt/Dt", "ValDt/DtTm");
    this.bookedOn = date.isEmpty() ? statementDate : CamtValues.date(date);
    this.indicator = entry.textAt("CdtDbtInd");
    this.reversed = isFlagged(entry) || hasReversalCode(entry);
    this.batchId =
        tidy(
            entry.textAt(
                "NtryDtls/Btch/PmtInfId", "NtryDtls/Btch/MsgId", "NtryDtls/TxDtls/Refs/PmtInfId"));
    this.note = tidy(entry.textAt("AddtlNtryInf"));
    this.reference = tidy(entry.textAt("AcctSvcrRef"));
  }

  /** None for an entry that is not booked, and so not in the closing balance. */
  static List<BankStatement.Line> linesOf(
      XmlElement entry, LocalDate statementDate, String ownIban) {
    String status = entry.textAt("Sts/Cd", "Sts");
    return switch (status) {
      case "BOOK", "" -> new CamtEntry(entry, statementDate, ownIban).lines();
      case "PDNG", "INFO", "FUTR" -> List.of();
      default -> throw CamtValues.wrong("Sts", status, "BOOK, PDNG, INFO or FUTR");
    };
  }

  /**
   * A batch is split only if its details add up to it, with its charges if it states any. Otherwise
   * nobody can say whose money it is.
   */
  private List<BankStatement.Line> lines() {
    Money amount = CamtValues.amount(entry);
    List<XmlElement> details = entry.all("NtryDtls/TxDtls");
    boolean batch = details.size() > 1 || !entry.textAt("NtryDtls/Btch/NbOfTxs").matches("0*1|");
    if (!batch) {
      XmlElement only = details.isEmpty() ? NO_DETAILS : details.get(0);
      Money charges =
          Stream.of(only, entry)
              .flatMap(
                  element -> element.find("AmtDtls/TxAmt/Amt", "AmtDtls/InstdAmt/Amt").stream())
              .filter(CamtValues::isEuros)
              .findFirst()
              .map(paid -> chargesBetween(CamtValues.signed(paid, indicator), amount))
              .orElse(Money.ZERO);
      return List.of(
          line(amount, charges, details.isEmpty() && !entry.all("NtryDtls/Btch").isEmpty(), only));
    }
    List<BankStatement.Line> parts = details.stream().flatMap(this::part).toList();
    Money sum = Money.sum(parts.stream().map(BankStatement.Line::amount));
    Money charges = chargesBetween(sum, amount);
    if (parts.isEmpty() || parts.size() < details.size() || !sum.minus(charges).equals(amount)) {
      return List.of(line(amount, Money.ZERO, /* batch= */ true, NO_DETAILS));
    }
    return Stream.concat(
            parts.stream(),
            Stream.of(line(charges.negated(), charges, /* batch= */ false, NO_DETAILS))
                .filter(line -> charges.signum() > 0))
        .toList();
  }

  /**
   * What was booked below what was paid, if the entry states charges of just that much; else zero.
   */
  private Money chargesBetween(Money paid, Money booked) {
    Money less = paid.minus(booked);
    boolean stated =
        less.signum() > 0
            && (less.equals(statedCharges(List.of(entry)))
                || less.equals(statedCharges(entry.all("NtryDtls/TxDtls"))));
    return stated ? less : Money.ZERO;
  }

  private static Money statedCharges(List<XmlElement> elements) {
    return Money.sum(
        elements.stream()
            .flatMap(element -> element.all("Chrgs").stream())
            .flatMap(
                charges ->
                    Stream.of("Amt", "Rcrd/Amt", "TtlChrgsAndTaxAmt")
                        .map(charges::all)
                        .filter(not(List::isEmpty))
                        .limit(1)
                        .flatMap(List::stream))
            .filter(CamtValues::isEuros)
            .map(amount -> CamtValues.signed(amount, "CRDT")));
  }

  private Stream<BankStatement.Line> part(XmlElement details) {
    String own = details.textAt("CdtDbtInd");
    String side = own.isEmpty() ? indicator : own;
    return Stream.of("Amt", "AmtDtls/TxAmt/Amt", "AmtDtls/InstdAmt/Amt")
        .flatMap(path -> details.find(path).stream())
        .filter(CamtValues::isEuros)
        .limit(1)
        .map(
            amount ->
                line(CamtValues.signed(amount, side), Money.ZERO, /* batch= */ false, details));
  }

  private BankStatement.Line line(Money amount, Money charges, boolean batch, XmlElement details) {
    boolean reversal = reversed || hasReversalCode(details) || !details.all("RtrInf").isEmpty();
    String party = otherParty(details, amount.signum() > 0, reversal);
    String remittance =
        Stream.of("RmtInf/Strd/CdtrRefInf/Ref", "RmtInf/Ustrd")
            .flatMap(path -> details.all(path).stream())
            .map(XmlElement::text)
            .collect(joining(" "));
    String endToEndId = details.textAt("Refs/EndToEndId");
    return new BankStatement.Line(
        bookedOn,
        amount,
        charges,
        reversal,
        batch,
        batchId,
        new LineDetails(
            nameOf(details, party),
            ibanOf(details, party),
            firstOf(tidy(remittance), tidy(details.textAt("AddtlTxInf")), note),
            endToEndId.equals("NOTPROVIDED") ? "" : tidy(endToEndId),
            firstOf(reference, tidy(details.textAt("Refs/AcctSvcrRef"))),
            CamtValues.reasonCode(details.textAt("RtrInf/Rsn/Cd"))));
  }

  /**
   * In a reversal some banks keep the parties' roles of the payment that it undoes, and some swap
   * them.
   */
  private String otherParty(XmlElement details, boolean credit, boolean reversal) {
    String payer = credit ? "RltdPties/Dbtr" : "RltdPties/Cdtr";
    String original = credit ? "RltdPties/Cdtr" : "RltdPties/Dbtr";
    String kept = ibanOf(details, original);
    boolean named = !(kept.isEmpty() && nameOf(details, original).isEmpty());
    return reversal && ((named && !kept.equals(ownIban)) || ibanOf(details, payer).equals(ownIban))
        ? original
        : payer;
  }

  /** Whether it says in so many words that it is a reversal. */
  static boolean isFlagged(XmlElement entry) {
    return CamtValues.flag("RvslInd", entry.textAt("RvslInd"));
  }

  private static boolean hasReversalCode(XmlElement element) {
    return REVERSALS.contains(element.textAt("BkTxCd/Domn/Fmly/SubFmlyCd"));
  }

  private static String nameOf(XmlElement details, String party) {
    return tidy(details.textAt(party + "/Nm", party + "/Pty/Nm"));
  }

  private static String ibanOf(XmlElement details, String party) {
    return Identifiers.compact(
        tidy(details.textAt(party + "Acct/Id/IBAN", party + "Acct/Id/Othr/Id")));
  }

  private static String firstOf(String... texts) {
    return Arrays.stream(texts).filter(text -> !text.isBlank()).findFirst().orElse("");
  }
}
