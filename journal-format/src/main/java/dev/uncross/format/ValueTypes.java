package dev.uncross.format;

import dev.uncross.shared.money.Money;
import dev.uncross.shared.money.Price;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.function.Function;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.module.SimpleModule;

/** Amounts, prices, rates and times as JSON strings. A decimal may also come in as a number. */
final class ValueTypes {

  /** Bounds the work that a number such as 1e999999999 can cause. */
  private static final int MAX_DIGITS = 40;

  private final SimpleModule module = new SimpleModule("uncross");

  private ValueTypes() {}

  static SimpleModule module(
      Function<Instant, String> writeTime, Function<String, Instant> readTime) {
    var types = new ValueTypes();
    types.add(BigDecimal.class, BigDecimal::toPlainString, ValueTypes::decimal);
    types.add(Money.class, Money::toString, json -> new Money(decimal(json)));
    types.add(Price.class, Price::toString, json -> Price.of(decimal(json)));
    types.add(
        Instant.class,
        new Repeating<>(writeTime),
        new Repeating<>(readTime).compose(ValueTypes::string));
    types.add(
        LocalDate.class,
        LocalDate::toString,
        new Repeating<>(Times::parseDate).compose(ValueTypes::string));
    types.add(LocalTime.class, LocalTime::toString, json -> LocalTime.parse(string(json)));
    return types.module;
  }

  private <T> void add(Class<T> type, Function<T, String> write, Function<JsonParser, T> read) {
    module.addSerializer(
        type,
        new ValueSerializer<T>() {
          @Override
          public void serialize(T value, JsonGenerator json, SerializationContext context) {
            json.writeString(write.apply(value));
          }
        });
    module.addDeserializer(
        type,
        new ValueDeserializer<T>() {
          @Override
          public T deserialize(JsonParser json, DeserializationContext context) {
            try {
              return read.apply(json);
            } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
              throw MismatchedInputException.from(json, type, e.getMessage());
            }
          }
        });
  }

  private static BigDecimal decimal(JsonParser json) {
    if (json.currentToken().isNumeric()) {
      BigDecimal number = json.getDecimalValue();
      if (number.precision() <= MAX_DIGITS && Math.abs((long) number.scale()) <= MAX_DIGITS) {
        return number;
      }
    } else if (isDecimal(string(json))) {
      return new BigDecimal(json.getString());
    }
    throw new IllegalArgumentException("Not a decimal number");
  }

  /** An optional minus sign, digits, and perhaps a point with more digits. */
  private static boolean isDecimal(String text) {
    int start = text.startsWith("-") ? 1 : 0;
    int point = text.indexOf('.');
    return point < 0
        ? areDigits(text, start, text.length())
        : areDigits(text, start, point) && areDigits(text, point + 1, text.length());
  }

  private static boolean areDigits(String text, int from, int to) {
    for (int i = from; i < to; i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return from < to && to - from <= MAX_DIGITS;
  }

  private static String string(JsonParser json) {
    if (!json.hasToken(JsonToken.VALUE_STRING)) {
      throw new IllegalArgumentException("Not a string");
    }
    return json.getString();
  }
}
