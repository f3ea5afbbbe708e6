package dev.uncross.standalone.client;

import java.util.Locale;

/** IBANs with good check digits at a bank that does not exist. */
public final class SampleIbans {
  private SampleIbans() {}

  public static String of(long number) {
    return new org.iban4j.Iban.Builder()
        .countryCode(org.iban4j.CountryCode.NL)
        .bankCode("TEST")
        .accountNumber(String.format(Locale.ROOT, "%010d", number))
        .build()
        .toString();
  }
}
