package dev.uncross.command.machinery.file;

import static java.util.Objects.requireNonNullElse;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.format.Excerpt;
import dev.uncross.plumbing.problem.Refusal;
import io.swagger.v3.oas.annotations.Parameter;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the sender of a table says about how to read it. */
public record Reading(
    @Parameter(description = "Of a CSV file that is not UTF-8, UTF-16 or Windows-1252")
        @Nullable String encoding,
    @Parameter(
            description =
                "What headers mean, as in Nr=account;Roepnaam=firstName;Land= where the last is ignored")
        @Nullable String columns,
    @Parameter(description = "Settles a number such as 1.250") @Nullable DecimalMark decimalMark) {
  public static final Reading PLAIN = new Reading(null, null, null);

  /** What stands between a number and its decimals. The other one then marks thousands. */
  public enum DecimalMark {
    COMMA,
    POINT
  }

  /** What tells this upload from another of the same file. */
  public Stream<String> choices() {
    return Stream.of(columns, decimalMark).filter(Objects::nonNull).map(Object::toString);
  }

  @Nullable Charset charset() {
    try {
      return encoding == null ? null : Charset.forName(encoding);
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid("encoding must name one such as UTF-8, windows-1250 or x-MacRoman.");
    }
  }

  /** The column's name by each header in plain letters; empty for one to ignore. */
  Map<String, String> mapping(List<Column> known) {
    List<String> names = known.stream().map(Column::name).toList();
    Map<String, String> mapping = new HashMap<>();
    for (String pair : requireNonNullElse(columns, "").split(";", -1)) {
      if (!pair.isBlank()) {
        String[] sides = pair.split("=", -1);
        Check.that(
            sides.length == 2,
            "columns must be pairs such as Nr=account, with semicolons between them.");
        String name = sides[1].strip();
        Check.that(
            name.isEmpty() || names.contains(name),
            "columns names %s, but a header can only be read as %s, or as nothing."
                .formatted(Excerpt.of(name), String.join(", ", names)));
        Check.that(
            mapping.put(Column.plain(sides[0]), name) == null,
            "columns names " + Excerpt.of(sides[0]) + " twice.");
      }
    }
    return mapping;
  }
}
