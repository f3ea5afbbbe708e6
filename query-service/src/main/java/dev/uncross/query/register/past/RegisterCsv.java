package dev.uncross.query.register.past;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.http.Csv;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.shared.account.AccountState;
import java.io.IOException;
import java.io.Writer;
import java.util.stream.Stream;

/** The register as a table, under the headers that an import reads. */
public final class RegisterCsv {
  private static final Address NOWHERE = new Address("", "", "", "");

  private RegisterCsv() {}

  public static void write(Stream<PastQueries.Entry> entries, Writer out) throws IOException {
    Csv csv =
        Csv.to(
            out,
            "account",
            "name",
            "iban",
            "certificates",
            "member",
            "street",
            "postalCode",
            "city",
            "country",
            "language",
            "email",
            "cash",
            "frozen");
    entries.forEach(
        entry -> {
          AccountState account = entry.account();
          Holder holder = entry.holder();
          Address address = addressOf(entry);
          csv.row(
              account.accountId(),
              entry.holding().name(),
              entry.iban(),
              account.certificates(),
              account.memberId(),
              address.street(),
              address.postalCode(),
              address.city(),
              address.country(),
              holder == null ? null : holder.language(),
              holder == null ? null : holder.emailAddress(),
              account.cash(),
              account.frozenAt() == null ? null : "yes");
        });
    csv.finish();
  }

  /** Only names, addresses and holdings. */
  static void writeForIssuer(Stream<PastQueries.Entry> entries, Writer out) throws IOException {
    Csv csv =
        Csv.to(out, "account", "name", "certificates", "street", "postalCode", "city", "country");
    entries.forEach(
        entry -> {
          Address address = addressOf(entry);
          csv.row(
              entry.account().accountId(),
              entry.holding().name(),
              entry.account().certificates(),
              address.street(),
              address.postalCode(),
              address.city(),
              address.country());
        });
    csv.finish();
  }

  private static Address addressOf(PastQueries.Entry entry) {
    return requireNonNullElse(entry.holding().address(), NOWHERE);
  }
}
