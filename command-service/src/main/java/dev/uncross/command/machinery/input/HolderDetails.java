package dev.uncross.command.machinery.input;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.plumbing.personal.Address;
import dev.uncross.plumbing.personal.Holder;
import dev.uncross.plumbing.personal.Language;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks what a request says about an account's holder. */
public final class HolderDetails {
  private static final Set<String> COUNTRIES =
      Locale.getISOCountries(Locale.IsoCountryCode.PART1_ALPHA2);

  private HolderDetails() {}

  /** Without a language, invoices are in English. */
  public static Holder checked(
      String name, @Nullable Address address, @Nullable Language language) {
    Check.text("name", name);
    if (address != null) {
      Check.text("address.street", address.street());
      Check.text("address.postalCode", address.postalCode());
      Check.text("address.city", address.city());
      Check.that(
          COUNTRIES.contains(address.country()),
          "address.country must be an ISO 3166 code such as NL.");
    }
    return new Holder(name, address, requireNonNullElse(language, Language.en));
  }
}
