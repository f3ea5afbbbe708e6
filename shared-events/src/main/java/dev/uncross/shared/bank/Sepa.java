package dev.uncross.shared.bank;

import dev.uncross.shared.money.Money;
import java.util.Set;

/** What a SEPA credit transfer can carry. */
public final class Sepa {
  public static final Money LARGEST_AMOUNT = Money.parse("999999999.99");

  /** By the country codes of their IBANs: the EEA, and the others in the schemes' area. */
  private static final Set<String> COUNTRIES =
      Set.of(
          ("AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IS IT LI LT LU LV MT NL NO PL PT RO SE SI SK"
                  + " AD AL CH GB GI MC MD ME MK RS SM VA")
              .split(" ", -1));

  private Sepa() {}

  public static boolean reaches(String iban) {
    return iban.length() > 2 && COUNTRIES.contains(iban.substring(0, 2));
  }
}
