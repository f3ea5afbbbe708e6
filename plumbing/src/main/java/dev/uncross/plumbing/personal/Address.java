package dev.uncross.plumbing.personal;

/** A postal address; the country is an ISO 3166 code of two letters. */
public record Address(String street, String postalCode, String city, String country) {}
