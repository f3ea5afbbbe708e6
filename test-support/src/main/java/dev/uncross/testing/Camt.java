package dev.uncross.testing;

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
}
