package dev.uncross.plumbing.json;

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
 * wrong type are errors. They differ in how they write times.
 */
public final class Json {
  /** Writes times in UTC. */
  public static final JsonMapper STORED = strict(Instant::toString);

  /** Writes times on the Amsterdam clock, with their offset. */
  public static final JsonMapper API = strict(Amsterdam::format);

  private Json() {}

  private static JsonMapper strict(Function<Instant, String> timeFormat) {
    return JsonMapper.builder()
        .addModule(ValueTypes.module(timeFormat))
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
}
