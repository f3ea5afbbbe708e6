package dev.uncross.command.register.importing;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names that a register's columns go by, in the five languages of the invoices. */
final class ColumnNames {
  private static final Map<String, String> COLUMN_BY_NAME = new HashMap<>();
  private static final Pattern TOTAL =
      Pattern.compile(
          "(sub|sous|eind|grand)?(tota(al|l|ls|len|les|ux)|som|somme|sum|suma)(general)?");

  static {
    name(
        "account",
        "accountid accountnumber rekening rekeningnummer rekeningnr compte numerodecompte ndecompte cuenta numerodecuenta ndecuenta");
    name("name", "holder naam houder nom titulaire nombre titular");
    name("iban", "tegenrekening");
    name(
        "certificates",
        "numberofcertificates certificaten aantal aantalcertificaten certificats nombredecertificats numerodecertificats certificados numerodecertificados");
    name("language", "taal langue idioma llengua");
    name("street", "straat rue calle carrer");
    name("postalcode", "postcode codepostal codigopostal codipostal");
    name("city", "plaats woonplaats ville ciudad ciutat");
    name("country", "land pays pais");
  }

  private ColumnNames() {}

  /**
   * The column that each cell of a header names, or else the cell in plain letters. A column that
   * is there under its English name is not also looked for under another.
   */
  static List<String> of(List<String> header) {
    List<String> names = header.stream().map(ColumnNames::plain).toList();
    return names.stream()
        .map(
            name ->
                COLUMN_BY_NAME.containsKey(name) && !names.contains(COLUMN_BY_NAME.get(name))
                    ? COLUMN_BY_NAME.get(name)
                    : name)
        .toList();
  }

  static boolean saysTotal(String cell) {
    return cell.length() < 30 && TOTAL.matcher(plain(cell)).matches();
  }

  private static void name(String column, String others) {
    Stream.of(others.split(" ", -1)).forEach(other -> COLUMN_BY_NAME.put(other, column));
  }

  private static String plain(String cell) {
    return Normalizer.normalize(cell, Normalizer.Form.NFD)
        .replaceAll("[\\s\\h\\p{M}\"_.:°º\\u200B\\uFEFF-]", "")
        .toLowerCase(Locale.ROOT);
  }
}
