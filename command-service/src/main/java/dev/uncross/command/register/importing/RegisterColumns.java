package dev.uncross.command.register.importing;

import static dev.uncross.command.machinery.file.Column.optional;
import static dev.uncross.command.machinery.file.Column.required;

import dev.uncross.command.machinery.file.Column;
import java.util.ArrayList;
import java.util.List;

/** The columns that a register can have. */
final class RegisterColumns {
  static final Column CASH =
      optional("cash", "openingcash balance saldo beginsaldo geld tegoed solde efectivo efectiu");

  private static final List<Column> ALWAYS =
      List.of(
          Column.ACCOUNT,
          required("name", "holder naam houder nom titulaire nombre titular")
              .orElse(
                  "fullname volledigenaam nomcomplet nombrecompleto nombreyapellidos nomicognoms nometprenom")
              .unless("surname")
              .joined(),
          optional("firstName", "givenname givennames firstnames voornaam voornamen prenom prenoms")
              .orElse("roepnaam")
              .joined(),
          optional("initials", "voorletters initialen initiales iniciales inicials"),
          optional("namePrefix", "tussenvoegsel tussenvoegsels tussenv voorvoegsel voorvoegsels"),
          optional(
                  "surname",
                  "lastname familyname achternaam familienaam nomdefamille apellidos cognoms")
              .orElse("apellido apellido1 primerapellido cognom cognom1 primercognom")
              .joined(),
          optional("secondSurname", "apellido2 segundoapellido cognom2 segoncognom"),
          required("iban", "tegenrekening")
              .orElse(
                  "ibannummer bankrekening bankrekeningnummer bankaccount comptebancaire cuentabancaria comptebancari"),
          required(
                  "certificates",
                  "numberofcertificates certificaten aantal aantalcertificaten certificats nombredecertificats numerodecertificats certificados numerodecertificados")
              .orElse(
                  "shares aandelen participaties parts partssociales participaciones participacions"),
          optional("language", "taal langue idioma llengua"),
          optional(
              "email",
              "emailaddress emailadres mailadres courriel adresseemail correoelectronico correuelectronic"),
          optional("street", "straat rue calle carrer")
              .orElse("straatnaam")
              .orElse("address adres adresse direccion domicilio adreca")
              .joined(),
          optional("houseNumber", "houseno huisnummer huisnr numeroderue numerodevoie").joined(),
          optional("addition", "toevoeging huisnummertoevoeging bus piso pis").joined(),
          optional("postalCode", "postcode codepostal codigopostal codipostal")
              .orElse("zip zipcode cp")
              .joined(),
          optional("city", "plaats woonplaats ville ciudad ciutat")
              .orElse("town localite poblacion poblacio localidad")
              .orElse("gemeente commune municipio municipi")
              .joined(),
          optional("country", "land pays pais").orElse("countrycode landcode"),
          optional("frozen", "bevroren"));

  private RegisterColumns() {}

  static List<Column> of(RegisterFile.Defaults defaults) {
    List<Column> columns = new ArrayList<>(ALWAYS);
    columns.add(Boolean.TRUE.equals(defaults.openingCash()) ? CASH : Column.onRequest(CASH.name()));
    if (defaults.memberId() == null) {
      columns.add(required("member", "memberid"));
    }
    return columns;
  }
}
