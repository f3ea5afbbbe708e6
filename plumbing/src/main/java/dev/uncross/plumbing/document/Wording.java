package dev.uncross.plumbing.document;

import dev.uncross.plumbing.personal.Language;
import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.ResourceBundle;

/**
 * An invoice's words, numbers and dates in one language. Spelled out, so that no JDK update changes
 * them.
 */
public final class Wording {
  private final ResourceBundle words;

  Wording(Language language) {
    this.words =
        ResourceBundle.getBundle(
            "invoice/words",
            Locale.forLanguageTag(language.name()),
            ResourceBundle.Control.getNoFallbackControl(ResourceBundle.Control.FORMAT_PROPERTIES));
  }

  public String of(String key) {
    return words.getString(key);
  }

  public String number(long number) {
    return format("#,##0", BigDecimal.valueOf(number));
  }

  public String euros(BigDecimal euros) {
    return of("euros").formatted(format("#,##0.00", euros));
  }

  public String date(LocalDate date) {
    return DateTimeFormatter.ofPattern(of("datePattern"), Locale.ROOT).format(date);
  }

  private String format(String pattern, BigDecimal number) {
    var symbols = new DecimalFormatSymbols(Locale.ROOT);
    symbols.setGroupingSeparator(of("separators").charAt(0));
    symbols.setDecimalSeparator(of("separators").charAt(1));
    return new DecimalFormat(pattern, symbols).format(number);
  }
}
