package dev.uncross.shared.venue;

/** The operator's legal details, as they stand on an invoice. */
public record VenueDetails(
    String name,
    String street,
    String postalCode,
    String city,
    String country,
    String vatId,
    String registrationNumber) {}
