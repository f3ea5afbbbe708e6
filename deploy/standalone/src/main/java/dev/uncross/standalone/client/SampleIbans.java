package dev.uncross.standalone.client;

import java.util.Locale;
import org.iban4j.CountryCode;
import org.iban4j.Iban;

/** IBANs with good check digits at a bank that does not exist. */
public final class SampleIbans {
  private SampleIbans() {}

  public static String of(long number) {
    return new Iban.Builder()
        .countryCode(CountryCode.NL)
        .bankCode("TEST")
        .accountNumber(String.format(Locale.ROOT, "%010d", number))
        .build()
        .toString();
  }
}
