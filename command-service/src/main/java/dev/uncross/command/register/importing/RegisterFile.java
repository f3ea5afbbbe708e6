package dev.uncross.command.register.importing;

import dev.uncross.command.machinery.file.ColumnNames;
import dev.uncross.command.machinery.file.Table;
import dev.uncross.command.machinery.input.HolderDetails;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Email;
import dev.uncross.plumbing.personal.EmailAddresses;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A register of holders as a spreadsheet holds it. */
public final class RegisterFile extends Table {
  static final int MAX_ROWS = 100_000;
  private static final List<String> ADDRESS = List.of("street", "postalcode", "city", "country");
  private static final ColumnNames NAMES =
      ColumnNames.withAccount()
          .and("name", "holder naam houder nom titulaire nombre titular")
          .and("iban", "tegenrekening")
          .and(
              "certificates",
              "numberofcertificates certificaten aantal aantalcertificaten certificats nombredecertificats numerodecertificats certificados numerodecertificados")
          .and("language", "taal langue idioma llengua")
          .and(
              "email",
              "emailaddress emailadres mailadres courriel adresseemail correoelectronico correuelectronic")
          .and("street", "straat rue calle carrer")
          .and("postalcode", "postcode codepostal codigopostal codipostal")
          .and("city", "plaats woonplaats ville ciudad ciutat")
          .and("country", "land pays pais");
  private static final Pattern TOTAL =
      Pattern.compile(
          "(sub|sous|eind|grand)?(tota(al|l|ls|len|les|ux)|som|somme|sum|suma)(general)?");

  private final List<RegisterRow> rows = new ArrayList<>();
  private final List<Long> unreadEmails = new ArrayList<>();
  private long certificatesAbove;

  private RegisterFile() {
    super(
        "holders",
        NAMES,
        List.of("account", "name", "iban", "certificates"),
        Stream.concat(ADDRESS.stream(), Stream.of("language", "email")).toList(),
        MAX_ROWS);
  }

  /**
   * A file's holders, and how it was read.
   *
   * @param unreadEmails the rows whose e-mail cell is no address. That refuses no holder, who can
   *     still be reached by post.
   */
  public record Content(
      List<RegisterRow> rows,
      String encoding,
      List<String> ignoredColumns,
      @Nullable List<Long> unreadEmails) {}

  /** Refuses the whole file, with an error for each faulty row, unless all of them are good. */
  public static Content read(Path path, @Nullable Charset named) throws IOException {
    RegisterFile file = Table.fill(path, named, RegisterFile::new);
    return new Content(file.rows, file.encoding(), file.ignoredColumns(), file.unreadEmails);
  }

  @Override
  protected void readRow(Line line) {
    if (isTotal(line)) {
      refuseRow(line.row(), "It is a totals row, not a holder. Remove it.");
      return;
    }
    Optional<String> accountId =
        line.read("account", cell -> line.unique(Ids.check("account", cell)));
    Optional<String> name = text(line, "name");
    Optional<String> iban =
        line.read("iban", cell -> cell.isEmpty() ? null : Identifiers.iban("iban", cell));
    Optional<Long> certificates = line.read("certificates", RegisterCells::certificates);
    certificatesAbove += certificates.orElse(0L);
    Optional<Language> language = line.read("language", RegisterCells::language);
    Optional<Address> address = address(line);
    Optional<Holder> holder =
        name.flatMap(
            known ->
                line.read(
                    "country",
                    cell ->
                        HolderDetails.checked(known, address.orElse(null), language.orElse(null))));
    Optional<Email> email = EmailAddresses.parse(line.cell("email")).map(Email::of);
    if (email.isEmpty() && !line.cell("email").isEmpty()) {
      unreadEmails.add(line.row());
    }
    if (isFaultless()) {
      rows.add(
          new RegisterRow(
              line.row(),
              accountId.orElseThrow(),
              holder.orElseThrow().reachedAt(email.orElse(null)),
              iban.orElse(null),
              certificates.orElseThrow()));
    }
  }

  /** A holder may be called Total, but then has an account, and not everybody's certificates. */
  private boolean isTotal(Line line) {
    boolean named =
        saysTotal(line.cell("name"))
            && (line.cell("account").isEmpty()
                || line.cell("certificates").equals(Long.toString(certificatesAbove)));
    return !line.isFirst()
        && line.cell("iban").isEmpty()
        && (named || saysTotal(line.cell("account")));
  }

  private static boolean saysTotal(String cell) {
    return cell.length() < 30 && TOTAL.matcher(ColumnNames.plain(cell)).matches();
  }

  private Optional<String> text(Line line, String column) {
    return line.read(column, cell -> RegisterCells.text(column, cell, guessed()));
  }

  private Optional<Address> address(Line line) {
    if (ADDRESS.stream().allMatch(column -> line.cell(column).isEmpty())) {
      return Optional.empty();
    }
    List<String> parts = ADDRESS.stream().flatMap(column -> text(line, column).stream()).toList();
    return parts.size() < ADDRESS.size()
        ? Optional.empty()
        : Optional.of(
            new Address(
                parts.get(0), parts.get(1), parts.get(2), parts.get(3).toUpperCase(Locale.ROOT)));
  }
}
