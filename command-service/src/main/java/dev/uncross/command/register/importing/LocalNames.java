package dev.uncross.command.register.importing;

import dev.uncross.command.machinery.file.Column;
import dev.uncross.format.Excerpt;
import dev.uncross.plumbing.json.JsonErrors;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.problem.Refusal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Countries and languages, by their codes or by their names in any language that a register is
 * likely to be in.
 */
final class LocalNames {
  private static final List<Locale> WRITTEN_IN =
      Stream.of("en", "nl", "fr", "es", "ca", "de").map(Locale::forLanguageTag).toList();
  private static final Map<String, String> COUNTRIES = countries();
  private static final Map<String, Language> LANGUAGES = languages();

  private LocalNames() {}

  /** Its ISO 3166 code. */
  static String country(String typed) {
    String code = COUNTRIES.get(Column.plain(Excerpt.of(typed)));
    if (code == null) {
      throw Refusal.invalid(
          "country must be a country's name, or its ISO 3166 code such as NL, not "
              + Excerpt.of(typed)
              + ".");
    }
    return code;
  }

  static Language language(String typed) {
    Language language = LANGUAGES.get(Column.plain(Excerpt.of(typed)));
    if (language == null) {
      throw Refusal.invalid(
          "language must be "
              + JsonErrors.expectation(Language.class)
              + ", or the name of one of those.");
    }
    return language;
  }

  private static Map<String, String> countries() {
    Map<String, String> codes =
        new HashMap<>(
            Map.of(
                "holland",
                "NL",
                "holanda",
                "NL",
                "thenetherlands",
                "NL",
                "uk",
                "GB",
                "england",
                "GB",
                "engeland",
                "GB",
                "greatbritain",
                "GB",
                "grootbrittannie",
                "GB"));
    for (String code : Locale.getISOCountries()) {
      Locale country = new Locale.Builder().setRegion(code).build();
      Stream.concat(
              Stream.of(code, country.getISO3Country()),
              WRITTEN_IN.stream().map(country::getDisplayCountry))
          .forEach(name -> codes.putIfAbsent(Column.plain(name), code));
    }
    return codes;
  }

  private static Map<String, Language> languages() {
    Map<String, Language> languages =
        new HashMap<>(
            Map.of("castellano", Language.es, "castella", Language.es, "vlaams", Language.nl));
    for (Language language : Language.values()) {
      languages.put(language.name(), language);
      WRITTEN_IN.forEach(
          in ->
              languages.put(
                  Column.plain(Locale.forLanguageTag(language.name()).getDisplayLanguage(in)),
                  language));
    }
    return languages;
  }
}
