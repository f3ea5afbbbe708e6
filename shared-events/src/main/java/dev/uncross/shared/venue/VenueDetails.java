package dev.uncross.shared.venue;

/** The operator's legal details, as they stand on an invoice, and its market identifier code. */
public record VenueDetails(
    String name,
    String street,
    String postalCode,
    String city,
    String country,
    String vatId,
    String registrationNumber,
    String mic) {}
