package dev.uncross.format;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.JacksonAnnotationIntrospector;

/** Makes JSON keep a record's JSpecify promise: a component is required unless it is nullable. */
public final class RequiredUnlessNullable extends JacksonAnnotationIntrospector {
  @Override
  public Boolean hasRequiredMarker(MapperConfig<?> config, AnnotatedMember member) {
    return isRequired(member);
  }

  @Override
  public JsonSetter.Value findSetterInfo(MapperConfig<?> config, Annotated annotated) {
    return annotated instanceof AnnotatedMember member && isRequired(member)
        ? JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL)
        : super.findSetterInfo(config, annotated);
  }

  public static boolean isRequired(RecordComponent component) {
    return !component.getAnnotatedType().isAnnotationPresent(Nullable.class);
  }

  private static boolean isRequired(AnnotatedMember member) {
    Class<?> owner = member.getDeclaringClass();
    if (owner.isRecord() && member instanceof AnnotatedParameter parameter) {
      return isRequired(owner.getRecordComponents()[parameter.getIndex()]);
    }
    return owner.isRecord()
        && Arrays.stream(owner.getRecordComponents())
            .anyMatch(
                component -> component.getName().equals(member.getName()) && isRequired(component));
  }
}
