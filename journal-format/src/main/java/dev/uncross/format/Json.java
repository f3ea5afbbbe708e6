package dev.uncross.format;

import dev.uncross.shared.calendar.Amsterdam;
import java.time.Instant;
import java.util.function.Function;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.type.LogicalType;

/**
 * The two mappers. Both refuse to guess: a missing, unknown or repeated field and a value of the
 * wrong type are errors. They differ in their times.
 */
public final class Json {
  /** Writes times in UTC, and puts no limit on them: whatever was stored must open. */
  public static final JsonMapper STORED = strict(Instant::toString, Instant::parse);

  /** Writes times on the Amsterdam clock, with their offset. */
  public static final JsonMapper API = strict(Json::forClients, Times::parse);

  private Json() {}

  private static JsonMapper strict(
      Function<Instant, String> writeTime, Function<String, Instant> readTime) {
    return JsonMapper.builder()
        .addModule(ValueTypes.module(writeTime, readTime))
        .annotationIntrospector(new RequiredUnlessNullable())
        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
        .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
        .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
        .enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
        .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
        .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
        .disable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
        .withCoercionConfig(
            LogicalType.Textual,
            text ->
                text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                    .setCoercion(CoercionInputShape.Float, CoercionAction.Fail)
                    .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
        .build();
  }

  /**
   * The last hour of the year 9999 is in the next one on that clock, which RFC 3339 cannot write.
   */
  private static String forClients(Instant time) {
    return Amsterdam.dateOf(time).getYear() > 9999 ? time.toString() : Amsterdam.format(time);
  }
}
