package dev.uncross.command.register.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.uncross.command.machinery.file.Reading;
import dev.uncross.command.machinery.file.Reading.DecimalMark;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.problem.ReadColumn;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.shared.money.Money;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the columns of a register are taken to mean. In these tables a slash ends a row. */
class RegisterColumnsTest {
  private static final String WITH_ADDRESS = "account;iban;certificates;name;";

  @TempDir private Path folder;
  private Reading reading = Reading.PLAIN;
  private RegisterFile.Defaults defaults = RegisterFile.Defaults.of("m");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Nombre;Apellidos                      | Eva;Muestra Ficticia      | Eva Muestra Ficticia
      Segundo apellido;Primer apellido;Nombre | Ficticia;Muestra;Eva    | Eva Muestra Ficticia
      Naam;Tussenvoegsel;Voornaam           | Voorbeeld;van den;Els     | Els van den Voorbeeld
      Achternaam;Voorletters                | Voorbeeld;E.M.            | E.M. Voorbeeld
      Achternaam;Voorletters;Voornaam       | Voorbeeld;E.M.;Els        | Els Voorbeeld
      NOM;Prénom                            | Exemple;Léa               | Léa Exemple
      Naam;Voornaam;Achternaam              | Els Voorbeeld;Els;Voorbeeld | Els Voorbeeld
      Nombre;Apellidos                      | Martín;Martín             | Martín Martín
      Voornaam;Naam                         | ;Stichting Voorbeeld      | Stichting Voorbeeld
      name                                  | \"'=Sum\"                 | =Sum
      """)
  void aNameIsWhole(String headers, String cells, String name) throws IOException {
    assertThat(only("Lidnummer;IBAN;Aantal;" + headers + "/1;;5;" + cells).holder().name())
        .isEqualTo(name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Straat;Huisnr.;Toevoeging;Postcode;Plaats;Land | Dijk;7;bis;1000 AA;Dorp;Nederland | Dijk 7 bis | 1000 AA | NL
      Adres;Huisnummer;Postcode;Plaats;Land          | Dijk 7;7;1000;Dorp;België         | Dijk 7     | 1000    | BE
      Calle;CP;Población;País                        | Mayor 1;8001;Dorp;espana          | Mayor 1    | 08001   | ES
      Rue;Code postal;Ville;Pays                     | Haute 1;75001;Dorp;FRA            | Haute 1    | 75001   | FR
      Straat;Postcode;Plaats;Land                    | Dijk 7;10115;Dorp;                | Dijk 7     | 10115   | DE
      Straat;Postcode;Plaats                         | Dijk 7;10115;Dorp                 | Dijk 7     | 10115   | DE
      """)
  void anAddressIsWhole(String headers, String cells, String street, String code, String country)
      throws IOException {
    defaults = new RegisterFile.Defaults("m", "Duitsland", null);
    assertThat(only(WITH_ADDRESS + headers + "/1;;5;Els;" + cells).holder().address())
        .isEqualTo(new Address(street, code, "Dorp", country));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Woonplaats             | Dorp           | no column street or postalCode
      Straat;Postcode;Plaats | Dijk;1000;Dorp | no column country
      """)
  void aColumnThatAnAddressLacksIsOneMessage(String headers, String cells, String message) {
    Refusal refusal =
        refusalOf(WITH_ADDRESS + headers + "/1;;5;Els;" + cells + "/2;;5;Jo;" + cells);
    assertThat(refusal.detail()).contains(message);
    assertThat(refusal.errors()).isEmpty();
  }

  @Test
  void aHouseNumberThatBecameADateIsRefused() {
    assertThat(
            refusalOf(
                    WITH_ADDRESS
                        + "Straat;Huisnummer;Postcode;Plaats;Land/1;;5;Els;Dijk;12-mrt;1000;Dorp;BE")
                .detail())
        .contains("houseNumber has become a date");
  }

  @Test
  void unknownHeadersAreListedAndCanBeMappedJoinedOrIgnored() throws IOException {
    String file = "Our members/Nr;Wie;;Bank;Stuks;Woonplaats;Taal/1;Els;Voorbeeld;;5;Dorp;Frans";
    assertThat(refusalOf(file).columns())
        .extracting(ReadColumn::header)
        .containsExactly("Nr", "Wie", "Bank", "Stuks", "Woonplaats", "Taal");

    reading =
        new Reading(
            null,
            "nr=account; Wie=name;Column 3=name;Bank=iban;Stuks=certificates;Woonplaats=",
            null);
    assertThat(only(file).holder()).isEqualTo(new Holder("Els Voorbeeld", null, Language.fr));
    assertThat(read(file).columns())
        .extracting(ReadColumn::readAs)
        .containsExactly("account", "name", "name", "iban", "certificates", null, "language");
  }

  @Test
  void valuesUnderNoHeaderAreReportedAsNotRead() throws IOException {
    assertThat(read("account;name;;;iban;certificates/1;Els;Voorbeeld;;;5").ignoredColumns())
        .containsExactly("Column 3");
  }

  @Test
  void aLessSureHeaderGivesWayUnlessTheOperatorChoosesIt() throws IOException {
    String file = "Lidnummer;Rekening;name;iban;certificates/7;a;Els;;5";
    assertThat(only(file).accountId()).isEqualTo("a");
    reading = new Reading(null, "Lidnummer=account", null);
    assertThat(only(file).accountId()).isEqualTo("7");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x=name|no header x",
        "name=nickname|can only be read as",
        "name|must be pairs",
        "name=account;account=account;Note=name|account twice"
      })
  void aMappingThatCannotBeFollowedIsRefused(String columns, String message) {
    reading = new Reading(null, columns, null);
    assertThat(refusalOf("account;name;iban;certificates;Note/1;Els;;5;").detail())
        .contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"1.250|700|1250", "1,250|700|1250", "1.250|1.000.000|1250", "1.000|7,00|1000"})
  void aDoubtfulCountIsSettledByItsColumn(String doubtful, String other, long certificates)
      throws IOException {
    assertThat(read(counts(doubtful, other)).rows().get(0).certificates()).isEqualTo(certificates);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2.000", "2000", "2,500"})
  void whereItsColumnLeavesItOpenTheOperatorIsAskedOnce(String other) {
    Refusal refusal = refusalOf(counts("1.000", other));
    assertThat(refusal.field()).isEqualTo("decimalMark");
    assertThat(refusal.errors()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"COMMA,2000", "POINT,2"})
  void theOperatorsAnswerSettlesAll(DecimalMark mark, long certificates) throws IOException {
    reading = new Reading(null, null, mark);
    assertThat(read(counts("2.000", "2.000")).rows())
        .extracting(RegisterRow::certificates)
        .containsOnly(certificates);
  }

  @Test
  void cashIsReadOnlyWhenAskedFor() throws IOException {
    String file = "account;name;iban;certificates;Saldo/1;Els;;5;1.250/2;Jo;;5;€ 12,50/3;Bo;;5;";
    assertThat(read(file).rows()).extracting(RegisterRow::cash).containsOnlyNulls();
    defaults = new RegisterFile.Defaults("m", null, true);
    assertThat(read(file).rows())
        .extracting(RegisterRow::cash)
        .containsExactly(Money.parse("1250.00"), Money.parse("12.50"), null);
    assertThat(refusalOf(file.replace("€ 12,50", "12")).field()).isEqualTo("decimalMark");
    assertThat(refusalOf(file.replace("€ ", "-")).detail()).contains("Row 3: cash is below zero");
  }

  private static String counts(String first, String second) {
    return "account;name;iban;certificates/1;Els;;" + first + "/2;Jo;;" + second;
  }

  private Refusal refusalOf(String table) {
    return catchThrowableOfType(Refusal.class, () -> read(table));
  }

  private RegisterRow only(String table) throws IOException {
    List<RegisterRow> rows = read(table).rows();
    assertThat(rows).hasSize(1);
    return rows.get(0);
  }

  private RegisterFile.Content read(String table) throws IOException {
    return RegisterFile.read(
        Files.writeString(folder.resolve("file"), table.replace('/', '\n')), reading, defaults);
  }
}
