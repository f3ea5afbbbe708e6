package dev.uncross.plumbing.personal;

/** The languages of an invoice, by their ISO 639-1 codes. */
public enum Language {
  nl,
  fr,
  es,
  ca,
  en
}
