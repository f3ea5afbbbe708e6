package dev.uncross.testing;

import java.util.stream.Stream;

/** Statement files of one account, in the shapes that banks send. */
public record Camt(String custodian) {
  public static final String DAY = "2027-01-04";

  public static String file(String... statements) {
    return """
        <?xml version="1.0" encoding="UTF-8"?>
        <Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.04"><BkToCstmrStmt>
        <GrpHdr><MsgId>1</MsgId></GrpHdr>
        %s</BkToCstmrStmt></Document>"""
        .formatted(String.join("\n", statements));
  }

  /** A file of one statement. All of them have the same id, as some banks' do. */
  public String of(String opening, String closing, String... entries) {
    return file(statement(DAY, opening, closing, entries));
  }

  public String statement(String day, String opening, String closing, String... entries) {
    String balance =
        "<Bal><Tp><CdOrPrtry><Cd>%s</Cd></CdOrPrtry></Tp>%s<Dt><Dt>" + day + "</Dt></Dt></Bal>";
    return "<Stmt><Id>1</Id><Acct><Id><IBAN>%s</IBAN></Id></Acct>%s%s%s</Stmt>"
        .formatted(
            custodian,
            balance.formatted("OPBD", amount(opening)),
            balance.formatted("CLBD", amount(closing)),
            String.join("\n", entries).replace(DAY, day));
  }

  public static String credit(String amount, String iban, String text) {
    return entry(amount, "", details("", iban, text));
  }

  public static String entry(String amount, String extra, String details) {
    return "<Ntry>%s%s<Sts>BOOK</Sts><BookgDt><Dt>%s</Dt></BookgDt><NtryDtls>%s</NtryDtls></Ntry>"
        .formatted(amount(amount), extra, DAY, details);
  }

  public static String details(String extra, String iban, String text) {
    return """
        <TxDtls>%s<RltdPties><Dbtr><Nm>Päyer</Nm></Dbtr><DbtrAcct><Id><IBAN>%s</IBAN></Id></DbtrAcct></RltdPties>
        <RmtInf><Ustrd>%s</Ustrd></RmtInf></TxDtls>"""
        .formatted(extra, iban, text);
  }

  public static String amount(String signed) {
    return "<Amt Ccy=\"EUR\">%s</Amt><CdtDbtInd>%s</CdtDbtInd>"
        .formatted(signed.replace("-", ""), signed.startsWith("-") ? "DBIT" : "CRDT");
  }

  /** A debit to a payee; the end-to-end id may be empty. */
  public static String debit(String amount, String iban, String endToEndId) {
    return entry(
        "-" + amount, "", details(endToEnd(endToEndId), iban, "payout").replace("Dbtr", "Cdtr"));
  }

  /** A payment that came back, with the parties in their original roles. */
  public static String returned(String amount, String iban, String endToEndId, String code) {
    return entry(
        amount,
        "",
        details(endToEnd(endToEndId), iban, "payout")
            .replace("Dbtr", "Cdtr")
            .replace("</TxDtls>", "<RtrInf><Rsn><Cd>" + code + "</Cd></Rsn></RtrInf></TxDtls>"));
  }

  public static String recall(String amount, String iban, String text) {
    return entry("-" + amount, "<RvslInd>true</RvslInd>", details("", iban, text));
  }

  /** A batch's total without its details. */
  public static String batch(String amount, String id, int payments) {
    return entry(
        amount,
        "",
        "<Btch><PmtInfId>" + id + "</PmtInfId><NbOfTxs>" + payments + "</NbOfTxs></Btch>");
  }

  public static String endToEnd(String id) {
    return id.isEmpty() ? "" : "<Refs><EndToEndId>" + id + "</EndToEndId></Refs>";
  }

  /** For an entry's details: what was paid, and what the bank charged on it. */
  public static String charged(String paid, String charges) {
    return "<AmtDtls><TxAmt><Amt Ccy=\"EUR\">%s</Amt></TxAmt></AmtDtls><Chrgs><Amt Ccy=\"EUR\">%s</Amt></Chrgs>"
        .formatted(paid, charges);
  }

  /** A pain.002 that rejects some payments of a file, or with none given all of it. */
  public static String rejection(String messageId, String code, String... paymentIds) {
    return paymentIds.length == 0
        ? report(messageId, "RJCT", reason(code, ""))
        : report(
            messageId,
            "PART",
            "",
            Stream.of(paymentIds)
                .map(id -> status(id, "RJCT", reason(code, "")))
                .toArray(String[]::new));
  }

  /**
   * A pain.002 with the file's status, what else it says of the file, and each payment's {@link
   * #status}.
   */
  public static String report(String messageId, String status, String more, String... payments) {
    return """
        <Document xmlns="urn:iso:std:iso:20022:tech:xsd:pain.002.001.10"><CstmrPmtStsRpt>
        <OrgnlGrpInfAndSts><OrgnlMsgId>%1$s</OrgnlMsgId><GrpSts>%2$s</GrpSts>%3$s</OrgnlGrpInfAndSts>
        <OrgnlPmtInfAndSts><OrgnlPmtInfId>%1$s</OrgnlPmtInfId>%4$s</OrgnlPmtInfAndSts></CstmrPmtStsRpt></Document>"""
        .formatted(messageId, status, more, String.join("", payments));
  }

  public static String status(String paymentId, String status, String reasons) {
    return "<TxInfAndSts><OrgnlEndToEndId>%s</OrgnlEndToEndId><TxSts>%s</TxSts>%s</TxInfAndSts>"
        .formatted(paymentId, status, reasons);
  }

  /** Either may be empty. */
  public static String reason(String code, String words) {
    return "<StsRsnInf>"
        + (code.isEmpty() ? "" : "<Rsn><Cd>" + code + "</Cd></Rsn>")
        + (words.isEmpty() ? "" : "<AddtlInf>" + words + "</AddtlInf>")
        + "</StsRsnInf>";
  }

  /** A count of a file's rejected payments. */
  public static String counted(int rejected) {
    return "<NbOfTxsPerSts><DtldNbOfTxs>"
        + rejected
        + "</DtldNbOfTxs><DtldSts>RJCT</DtldSts></NbOfTxsPerSts>";
  }
}
