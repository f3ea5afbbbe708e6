package dev.uncross.plumbing.json;

import static java.util.stream.Collectors.joining;

import dev.uncross.format.Excerpt;
import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;

/** Says what is wrong with a JSON document in the client's terms, never in Java's. */
public final class JsonErrors {
  private static final Pattern REPEATED = Pattern.compile("Duplicate Object property \"(.*)\"");
  private static final Map<Class<?>, String> EXPECTATIONS =
      Map.of(
          String.class, "a string",
          Long.class, "a whole number",
          Integer.class, "a whole number",
          Boolean.class, "true or false",
          BigDecimal.class, "a decimal number such as \"62.01\"",
          Money.class, "an amount in whole cents such as \"5.00\"",
          Price.class, "a positive price in whole cents such as \"62.01\"",
          Instant.class, "a time with an offset such as \"2027-01-06T14:00:00+01:00\"",
          LocalDate.class, "a date such as \"2027-01-06\"",
          LocalTime.class, "a time of day such as \"14:00\"");

  private JsonErrors() {}

  public static String describe(JacksonException error) {
    String field = fieldOf(error);
    String message = String.valueOf(error.getOriginalMessage());
    Matcher repeated = REPEATED.matcher(message);
    if (repeated.find()) {
      return "The field " + Excerpt.of(repeated.group(1)) + " is repeated.";
    } else if (error instanceof UnrecognizedPropertyException unknown) {
      return "%s is not a known field. The known ones are %s."
          .formatted(
              field,
              unknown.getKnownPropertyIds().stream()
                  .map(String::valueOf)
                  .sorted()
                  .collect(joining(", ")));
    } else if (error instanceof InvalidNullException || message.startsWith("Missing required")) {
      return field + " is missing.";
    } else if (error instanceof InputCoercionException) {
      return field + " is too large.";
    } else if (message.startsWith("Trailing token")) {
      return "The body goes on after its JSON object.";
    } else if (error instanceof MismatchedInputException mismatch) {
      return field + " must be " + expectation(mismatch.getTargetType()) + ".";
    }
    TokenStreamLocation at = error.getLocation();
    return at == null || at.getLineNr() < 1
        ? "The body is not readable JSON."
        : "The body is not readable JSON at line %s, column %s."
            .formatted(at.getLineNr(), at.getColumnNr());
  }

  /** What a value of this type looks like, to follow "must be". */
  public static String expectation(@Nullable Class<?> type) {
    if (type == null) {
      return "of another type";
    } else if (type.isEnum()) {
      return "one of "
          + Arrays.stream(type.getEnumConstants()).map(String::valueOf).collect(joining(", "));
    } else if (Collection.class.isAssignableFrom(type)) {
      return "a list";
    }
    return EXPECTATIONS.getOrDefault(ClassUtils.resolvePrimitiveIfNecessary(type), "a JSON object");
  }

  private static String fieldOf(JacksonException error) {
    var path = new StringBuilder();
    for (JacksonException.Reference step : error.getPath()) {
      String name = step.getPropertyName();
      path.append(name == null ? "[" + step.getIndex() + "]" : (path.isEmpty() ? "" : ".") + name);
    }
    return path.isEmpty() ? "The body" : Excerpt.of(path.toString());
  }
}
