package dev.uncross.command.market.operator;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.input.HolderDetails;
import dev.uncross.plumbing.personal.Address;
import dev.uncross.shared.venue.VenueDetails;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The operator's legal details. The defaults are plainly made up, so that a trial needs none.
 *
 * @param registrationNumber its number in the trade register
 * @param mic its ISO 10383 market identifier code, in which XXXX stands for none
 */
@ConfigurationProperties("uncross.venue")
public record VenueSettings(
    @DefaultValue(VenueSettings.SAMPLE_NAME) String name,
    @DefaultValue("Sample Street 1") String street,
    @DefaultValue("0000 AA") String postalCode,
    @DefaultValue("Sample Town") String city,
    @DefaultValue("NL") String country,
    @DefaultValue("NL000000000B00") String vatId,
    @DefaultValue("00000000") String registrationNumber,
    @DefaultValue("XXXX") String mic) {

  static final String SAMPLE_NAME = "Sample Venue B.V.";

  public VenueSettings {
    HolderDetails.checked(name, new Address(street, postalCode, city, country), null);
    Check.that(mic.matches("[A-Z0-9]{4}"), "mic must be four capitals or digits.");
    Check.text("registration-number", registrationNumber);
    Check.that(
        vatId.matches("[A-Z]{2}[A-Z0-9]{2,13}"),
        "vat-id must be a country code and a number, as in NL000000000B00.");
  }

  public boolean isSample() {
    return name.equals(SAMPLE_NAME);
  }

  VenueDetails details() {
    return new VenueDetails(
        name, street, postalCode, city, country, vatId, registrationNumber, mic);
  }
}
