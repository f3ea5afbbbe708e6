package dev.uncross.query.venue.pages;

import static java.util.stream.Collectors.joining;

import dev.uncross.query.machinery.read.Percent;
import dev.uncross.shared.calendar.Amsterdam;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * How pages write values. Thousands are spaced, since readers take a comma or a point either way.
 */
public final class Formats {
  private static final String NONE = "–";
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("EEE d MMM yyyy, HH:mm", Locale.ENGLISH).withZone(Amsterdam.ZONE);
  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("d MMM yyyy", Locale.ENGLISH).withZone(Amsterdam.ZONE);

  /** Takes a {@link Money} or a {@link Price}. */
  public String euros(@Nullable Object value) {
    if (value == null) {
      return NONE;
    }
    String text = value.toString();
    return text.startsWith("-") ? "−€" + grouped(text.substring(1)) : "€" + grouped(text);
  }

  public String count(long number) {
    return (number < 0 ? "−" : "") + grouped(Long.toString(Math.abs(number)));
  }

  public String percent(BigDecimal fraction) {
    return Percent.of(fraction);
  }

  public String time(@Nullable Instant time) {
    return time == null ? NONE : TIME.format(time);
  }

  public String day(@Nullable TemporalAccessor day) {
    return day == null ? NONE : DAY.format(day);
  }

  /** {@code AWAITING_OPEN} and {@code standardFee} as "Awaiting open" and "Standard fee". */
  public String words(@Nullable Object name) {
    if (name == null) {
      return NONE;
    }
    String words =
        name.toString()
            .replaceAll("(?<=[a-z])(?=[A-Z])|_", " ")
            .toLowerCase(Locale.ROOT)
            .replace("iban", "IBAN");
    return Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  /** The settings of a rule change, as in "Standard fee: €6.00". */
  public String settings(ObjectNode rules) {
    return rules.properties().stream()
        .map(
            setting ->
                words(setting.getKey()) + ": " + setting(setting.getKey(), setting.getValue()))
        .collect(joining("; "));
  }

  private String setting(String name, JsonNode value) {
    if (value.isNull() || (value.isArray() && value.isEmpty())) {
      return "none";
    }
    return switch (name) {
      case "standardFee", "transferFee", "tick" -> euros(value.asString());
      case "executionFeeRate", "priceBand" -> percent(new BigDecimal(value.asString()));
      case "addedHolidays", "removedHolidays" ->
          value
              .valueStream()
              .map(date -> day(LocalDate.parse(date.asString())))
              .collect(joining(", "));
      default -> words(value.asString());
    };
  }

  private static String grouped(String digits) {
    return digits.replaceAll("(?<=\\d)(?=(\\d{3})+(\\.|$))", "\u202F");
  }
}
