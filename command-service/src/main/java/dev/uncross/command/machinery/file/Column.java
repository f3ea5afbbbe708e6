package dev.uncross.command.machinery.file;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column that a table can have, with the headers that it goes by in the five languages of the
 * invoices.
 *
 * @param headers in plain letters, the surest first. A file that has one of the surer is not
 *     searched for the others.
 * @param standIn a column that will do if this one is required and missing
 * @param joins whether several of a file's columns can make it up
 */
public record Column(
    String name,
    List<Set<String>> headers,
    boolean required,
    @Nullable String standIn,
    boolean joins) {
  private static final Pattern MARKS = Pattern.compile("\\p{M}+");
  private static final Pattern DRESSING =
      Pattern.compile("[\\s\\h\\p{M}\"_.:;=°º\\u200B\\uFEFF-]+");

  public static final Column ACCOUNT =
      required(
              "account",
              "accountid accountnumber rekening rekeningnummer rekeningnr compte numerodecompte ndecompte cuenta numerodecuenta ndecuenta")
          .orElse(
              "membernumber lidnummer lidnr relatienummer klantnummer deelnemersnummer numerodemembre ndemembre numerodesocietaire numerodesocio ndesocio numerodesoci ndesoci");

  /** Its other headers are divided by spaces. */
  public static Column required(String name, String others) {
    return new Column(name, List.of(Set.of(plain(name))), true, null, false).orElse(others);
  }

  public static Column optional(String name, String others) {
    return new Column(name, required(name, others).headers, false, null, false);
  }

  /** One that is read only where the operator says so. */
  public static Column onRequest(String name) {
    return new Column(name, List.of(), false, null, false);
  }

  /** With headers that count only in a file that has none of those so far. */
  public Column orElse(String others) {
    return new Column(
        name,
        Stream.concat(headers.stream(), Stream.of(Set.of(others.split(" ", -1)))).toList(),
        required,
        standIn,
        joins);
  }

  public Column unless(String other) {
    return new Column(name, headers, required, other, joins);
  }

  public Column joined() {
    return new Column(name, headers, required, standIn, true);
  }

  public boolean goesBy(String header) {
    return headers.stream().anyMatch(names -> names.contains(plain(header)));
  }

  /** Without accents, capitals, spaces or punctuation. */
  public static String plain(String cell) {
    // Loose accents go first: sorting a pile of them takes quadratic time.
    String letters = Normalizer.normalize(MARKS.matcher(cell).replaceAll(""), Normalizer.Form.NFD);
    return DRESSING.matcher(letters).replaceAll("").toLowerCase(Locale.ROOT);
  }
}
