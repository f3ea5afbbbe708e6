package dev.uncross.command.register.importing;

import static java.util.Objects.requireNonNull;
import static java.util.function.Predicate.not;

import dev.uncross.command.machinery.file.Column;
import dev.uncross.command.machinery.file.Reading;
import dev.uncross.command.machinery.file.Table;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.input.HolderDetails;
import dev.uncross.command.machinery.input.Identifiers;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Email;
import dev.uncross.plumbing.personal.EmailAddresses;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.problem.ReadColumn;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.money.Money;
import io.swagger.v3.oas.annotations.Parameter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A register of holders as a spreadsheet holds it. */
public final class RegisterFile extends Table {
  static final int MAX_ROWS = 100_000;
  private static final List<String> ADDRESS = List.of("street", "postalCode", "city");
  private static final Pattern TOTAL =
      Pattern.compile(
          "(sub|sous|eind|grand)?(tota(al|l|ls|len|les|ux)|som|somme|sum|suma)(general)?");

  private final @Nullable String defaultCountry;
  private final List<RegisterRow> rows = new ArrayList<>();
  private final List<Long> unreadEmails = new ArrayList<>();
  private long certificatesAbove;
  private long certificatesSinceTotal;

  private RegisterFile(Reading reading, Defaults defaults) {
    super("holders", RegisterColumns.of(defaults), reading, MAX_ROWS);
    this.defaultCountry =
        defaults.country() == null ? null : LocalNames.country(defaults.country());
  }

  /** What the operator says of all its rows. */
  public record Defaults(
      @Parameter(description = "Of all its accounts; without it, the file needs a column member")
          @Nullable String memberId,
      @Parameter(description = "Of each address that names none") @Nullable String country,
      @Parameter(description = "Books its column cash as deposits that await the bank")
          @Nullable Boolean openingCash) {
    public static Defaults of(String memberId) {
      return new Defaults(memberId, null, null);
    }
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
      @Nullable List<Long> unreadEmails,
      @Nullable List<ReadColumn> columns) {}

  /** Refuses the whole file, with an error for each faulty row, unless all of them are good. */
  public static Content read(Path path, Reading reading, Defaults defaults) throws IOException {
    RegisterFile file = Table.fill(path, () -> new RegisterFile(reading, defaults));
    return new Content(
        file.rows, file.encoding(), file.ignoredColumns(), file.unreadEmails, file.columnsRead());
  }

  /** Whether its first word, or all of it, is one for a total. */
  static boolean saysTotal(String cell) {
    return cell.length() < 60
        && Stream.of(cell, cell.split("[\\s(]", 2)[0])
            .anyMatch(words -> TOTAL.matcher(Column.plain(words)).matches());
  }

  @Override
  protected void readRow(Line line) {
    boolean mayBeTotal = !line.isFirst() && line.cell("iban").isEmpty();
    boolean namedTotal =
        Stream.of("name", "firstName", "surname").map(line::cell).anyMatch(RegisterFile::saysTotal);
    Optional<Long> certificates = line.count("certificates", RegisterCells::certificates);
    // A holder may be called Total, but then has an account, and not everybody's certificates.
    if (mayBeTotal
        && (saysTotal(line.cell("account"))
            || (namedTotal
                && (line.cell("account").isEmpty()
                    || certificates.filter(this::isSum).isPresent())))) {
      refuseRow(line.row(), "It is a totals row, not a holder. Remove it.");
      certificatesSinceTotal = 0;
      return;
    }
    certificatesAbove += certificates.orElse(0L);
    certificatesSinceTotal += certificates.orElse(0L);
    Optional<String> accountId =
        line.read("account", cell -> line.unique(Ids.check("account", cell)));
    Optional<Holder> holder = holder(line);
    Optional<String> iban =
        line.read("iban", cell -> cell.isEmpty() ? null : Identifiers.iban("iban", cell));
    Optional<String> memberId =
        line.read("member", cell -> has("member") ? Ids.check("member", cell) : null);
    Optional<Money> cash = line.decimal("cash", RegisterCells::cash);
    Optional<Boolean> frozen = line.read("frozen", RegisterCells::frozen).filter(yes -> yes);
    if (isFaultless()) {
      rows.add(
          new RegisterRow(
              line.row(),
              accountId.orElseThrow(),
              holder.orElseThrow(),
              iban.orElse(null),
              certificates.orElseThrow(),
              memberId.orElse(null),
              cash.orElse(null),
              frozen.orElse(null)));
    }
  }

  private boolean isSum(long certificates) {
    return certificates == certificatesAbove || certificates == certificatesSinceTotal;
  }

  private Optional<Holder> holder(Line line) {
    List<String> before =
        parts(line, line.cell("firstName").isEmpty() ? "initials" : "firstName", "namePrefix");
    List<String> after = parts(line, "surname", "secondSurname");
    Optional<String> name =
        line.read("name", cell -> text("name", RegisterCells.joined(before, cell, after)));
    Language language =
        line.read("language", cell -> cell.isEmpty() ? null : LocalNames.language(cell))
            .orElse(null);
    Address address = address(line).orElse(null);
    Email email = EmailAddresses.parse(line.cell("email")).map(Email::of).orElse(null);
    if (email == null && !line.cell("email").isEmpty()) {
      unreadEmails.add(line.row());
    }
    return name.map(known -> HolderDetails.checked(known, address, language).reachedAt(email));
  }

  private Optional<Address> address(Line line) {
    if (ADDRESS.stream().allMatch(column -> line.cell(column).isEmpty())) {
      return Optional.empty();
    }
    requireAddressColumns();
    List<String> number =
        Stream.concat(
                line.read("houseNumber", RegisterCells::houseNumber).stream(),
                parts(line, "addition").stream())
            .toList();
    Optional<String> street =
        line.read(
            "street",
            cell -> text("street", RegisterCells.joined(List.of(), text("street", cell), number)));
    Optional<String> code = line.read("postalCode", cell -> text("postalCode", cell));
    Optional<String> city = line.read("city", cell -> text("city", cell));
    Optional<String> country =
        line.read("country", cell -> cell.isEmpty() ? defaultCountry() : LocalNames.country(cell));
    return Stream.of(street, code, city, country).anyMatch(Optional::isEmpty)
        ? Optional.empty()
        : Optional.of(
            new Address(
                street.orElseThrow(),
                RegisterCells.postalCode(code.orElseThrow(), country.orElseThrow()),
                city.orElseThrow(),
                country.orElseThrow()));
  }

  /** Once for the file, since every row would have the same fault. */
  private void requireAddressColumns() {
    List<String> missing = ADDRESS.stream().filter(not(this::has)).toList();
    if (!missing.isEmpty()) {
      List<String> present =
          columnsRead().stream()
              .filter(column -> column.readAs() != null && ADDRESS.contains(column.readAs()))
              .map(ReadColumn::header)
              .toList();
      throw Refusal.invalidFile(
          "The file has part of an address, in %s, but no column %s. Say in columns which headers those are, or leave the addresses out with %s=."
              .formatted(
                  String.join(" and ", present),
                  String.join(" or ", missing),
                  String.join("=;", present)));
    } else if (!has("country") && defaultCountry == null) {
      throw Refusal.invalidFile(
              "The file has addresses, but no column country. Give the country that they are in, such as NL.")
          .at("country");
    }
  }

  private String defaultCountry() {
    Check.that(
        defaultCountry != null, "country is empty. Fill it in, or give one for the whole file.");
    return requireNonNull(defaultCountry);
  }

  private static List<String> parts(Line line, String... columns) {
    return Stream.of(columns).flatMap(column -> line.read(column, cell -> cell).stream()).toList();
  }

  private String text(String column, String cell) {
    return RegisterCells.text(column, cell, guessed());
  }
}
