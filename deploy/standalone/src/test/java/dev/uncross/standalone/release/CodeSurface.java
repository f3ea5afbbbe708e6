package dev.uncross.standalone.release;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasAnnotations;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.context.properties.ConfigurationProperties;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * The settings, commands, flags and public types of a build, read from its classes, a line each.
 */
final class CodeSurface {
  private final Set<String> lines = new TreeSet<>();

  private CodeSurface() {}

  static Set<String> of(JavaClasses code) {
    var surface = new CodeSurface();
    for (JavaClass type : code) {
      surface.settings(type);
      if (type.getPackageName().startsWith("dev.uncross.shared")) {
        surface.publicMembers(type);
      } else if (!type.getPackageName().startsWith("dev.uncross.bench")) {
        surface.commands(type);
      }
    }
    return surface.lines;
  }

  private void settings(JavaClass type) {
    property(type, ConfigurationProperties.class, "value")
        .ifPresent(
            prefix ->
                type.getFields().stream()
                    .filter(field -> !field.getModifiers().contains(JavaModifier.STATIC))
                    .forEach(field -> lines.add("setting " + prefix + "." + field.getName())));
    type.getCodeUnits().stream()
        .flatMap(unit -> unit.getParameters().stream())
        .flatMap(parameter -> property(parameter, Value.class, "value").stream())
        .forEach(
            value -> lines.add("setting " + value.toString().replaceAll("^\\$\\{|[:}].*", "")));
  }

  private void publicMembers(JavaClass type) {
    if (type.getModifiers().contains(JavaModifier.PUBLIC)) {
      lines.add("type " + type.getName());
      type.getAllRawInterfaces()
          .forEach(parent -> lines.add("type " + type.getName() + " is " + parent.getName()));
      // A method that is inherited can be called as well as one that is declared.
      Stream.concat(
              type.getMembers().stream(),
              type.getAllMethods().stream()
                  .filter(method -> method.getOwner().getPackageName().startsWith("dev.uncross")))
          .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
          .filter(member -> !member.getModifiers().contains(JavaModifier.SYNTHETIC))
          .map(
              member ->
                  "member " + type.getName() + " " + member.getName() + member.getDescriptor())
          .forEach(lines::add);
    }
  }

  private void commands(JavaClass type) {
    property(type, Command.class, "name").ifPresent(name -> flags(name, optionsOf(type)));
    type.getMethods()
        .forEach(
            method ->
                property(method, Command.class, "name")
                    .ifPresent(name -> flags(name, method.getParameters().stream())));
  }

  private static Stream<? extends HasAnnotations<?>> optionsOf(JavaClass command) {
    return command.getAllFields().stream()
        .flatMap(
            field ->
                field.isAnnotatedWith(CommandLine.Mixin.class)
                    ? optionsOf(field.getRawType())
                    : Stream.of(field));
  }

  private void flags(Object command, Stream<? extends HasAnnotations<?>> options) {
    lines.add("command " + command);
    options
        .flatMap(option -> property(option, Option.class, "names").stream())
        .flatMap(names -> Arrays.stream((String[]) names))
        .forEach(name -> lines.add("flag " + command + " " + name));
  }

  private static Optional<Object> property(
      HasAnnotations<?> annotated, Class<?> annotation, String name) {
    return annotated.tryGetAnnotationOfType(annotation.getName()).flatMap(found -> found.get(name));
  }
}
