package dev.uncross.query.venue.task;

import static java.util.stream.Collectors.joining;

import dev.uncross.format.Times;
import dev.uncross.plumbing.personal.EmailAddresses;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.plumbing.text.TypedNumber;
import dev.uncross.shared.calendar.Amsterdam;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * How a value is typed, sent and shown. This is the one place where the pages read what people
 * type.
 */
public enum Kind {
  TEXT,
  CHOICE,
  YES_NO,
  ACCOUNT,
  /** Several ids, with commas or spaces between them. */
  ACCOUNTS,
  IBAN,
  EMAIL,
  /** Several lines of it. */
  PROSE,
  FILE,
  /** What the headers of the form's file mean. The page offers it once the file has been read. */
  COLUMNS,
  WHOLE,
  MONEY,
  /** Euros with more decimals than cents. */
  RATE,
  PERCENT,
  /** Several, with semicolons between them. */
  AMOUNTS,
  DATE,
  DATES,
  TIME,
  MOMENT;

  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  /** As the API takes it. Refuses in the reader's language. */
  JsonNode read(String typed, Formats f) {
    try {
      return switch (this) {
        case TEXT, PROSE, CHOICE, ACCOUNT, FILE, COLUMNS -> JSON.stringNode(typed);
        case EMAIL ->
            JSON.stringNode(
                EmailAddresses.parse(typed)
                    .orElseThrow(() -> Refusal.invalid(f.say("typed.email"))));
        case IBAN -> JSON.stringNode(typed.replaceAll("\\h", "").toUpperCase(Locale.ROOT));
        case YES_NO -> JSON.booleanNode(Boolean.parseBoolean(typed));
        case WHOLE -> JSON.numberNode(number(typed, 0, "25", f).longValueExact());
        case MONEY -> JSON.stringNode(number(typed, 2, "62.50", f).setScale(2).toPlainString());
        case RATE -> JSON.stringNode(number(typed, 4, "1.25", f).toPlainString());
        case PERCENT -> JSON.stringNode(fraction(typed, f).toPlainString());
        case AMOUNTS ->
            JSON.arrayNode().addAll(partsOf(typed, ";").map(part -> MONEY.read(part, f)).toList());
        case ACCOUNTS ->
            JSON.arrayNode()
                .addAll(partsOf(typed, "[;,\\s]+").map(part -> ACCOUNT.read(part, f)).toList());
        case DATES ->
            JSON.arrayNode()
                .addAll(partsOf(typed, "[;,\\s]+").map(part -> DATE.read(part, f)).toList());
        case DATE -> JSON.stringNode(Times.parseDate(typed).toString());
        case TIME -> JSON.stringNode(LocalTime.parse(typed).toString());
        case MOMENT ->
            JSON.stringNode(
                Amsterdam.format(LocalDateTime.parse(typed).atZone(Amsterdam.ZONE).toInstant()));
      };
    } catch (DateTimeException e) {
      throw Refusal.invalid("Write a date as 2027-01-06, and a time as 14:00.");
    } catch (ArithmeticException e) {
      throw Refusal.invalid(f.say("typed.whole", "25"));
    }
  }

  /** As somebody would have typed it; empty for nothing. */
  String type(JsonNode value, Formats f) {
    if (isNothing(value)) {
      return "";
    }
    return switch (this) {
      case PERCENT ->
          f.typed(
              TypedNumber.unmistakable(
                  new BigDecimal(value.asString()).movePointRight(2).stripTrailingZeros()));
      case MONEY -> f.typed(value.asString());
      case DATES -> value.valueStream().map(JsonNode::asString).collect(joining(", "));
      default -> value.asString();
    };
  }

  String show(JsonNode value, Formats f) {
    if (isNothing(value)) {
      return f.say("word.none");
    }
    return switch (this) {
      case IBAN -> f.iban(value.asString());
      case WHOLE -> f.count(value.asLong());
      case MONEY, RATE -> f.euros(value.asString());
      case PERCENT -> f.percent(new BigDecimal(value.asString()));
      case AMOUNTS -> value.valueStream().map(part -> MONEY.show(part, f)).collect(joining(" + "));
      case DATES -> value.valueStream().map(part -> DATE.show(part, f)).collect(joining(", "));
      case ACCOUNTS -> value.valueStream().map(JsonNode::asString).collect(joining(", "));
      case DATE -> f.day(LocalDate.parse(value.asString()));
      case MOMENT -> f.time(OffsetDateTime.parse(value.asString()).toInstant());
      default -> value.asString();
    };
  }

  public String inputType() {
    return switch (this) {
      case DATE -> "date";
      case TIME -> "time";
      case MOMENT -> "datetime-local";
      case FILE -> "file";
      case EMAIL -> "email";
      default -> "text";
    };
  }

  /** What stands beside the field; empty if nothing. */
  public String unit() {
    return switch (this) {
      case MONEY, RATE, AMOUNTS -> "€";
      case PERCENT -> "%";
      default -> "";
    };
  }

  static boolean isNothing(JsonNode value) {
    return value.isMissingNode() || value.isNull() || (value.isArray() && value.isEmpty());
  }

  private static BigDecimal number(String typed, int decimals, String example, Formats f) {
    List<String> readings = TypedNumber.readings(typed);
    // With too many decimals for its field, only the thousands are left.
    if (!readings.isEmpty() && decimals < 3 && readings.get(0).matches("[+-]?\\d{4,6}")) {
      return new BigDecimal(readings.get(0));
    } else if (!readings.isEmpty()) {
      throw Refusal.invalid(f.say("typed.ambiguous", readings.get(0), f.typed(readings.get(1))));
    }
    try {
      BigDecimal number = TypedNumber.decimal("It", typed).stripTrailingZeros();
      if (number.scale() <= decimals) {
        return number;
      }
    } catch (Refusal unreadable) {
      // It is said below, in the reader's language.
    }
    throw Refusal.invalid(f.say(decimals == 0 ? "typed.whole" : "typed.number", f.typed(example)));
  }

  /** The API's own refusal would speak of fractions, to somebody who has typed a percentage. */
  private static BigDecimal fraction(String typed, Formats f) {
    BigDecimal fraction = number(typed.replace("%", ""), 6, "15", f).movePointLeft(2);
    if (fraction.signum() < 0 || fraction.compareTo(BigDecimal.ONE) > 0) {
      throw Refusal.invalid(
          f.say("typed.between", f.percent(BigDecimal.ZERO), f.percent(BigDecimal.ONE)));
    }
    return fraction;
  }

  private static Stream<String> partsOf(String typed, String separator) {
    return Pattern.compile(separator)
        .splitAsStream(typed)
        .map(String::strip)
        .filter(part -> !part.isEmpty());
  }
}
