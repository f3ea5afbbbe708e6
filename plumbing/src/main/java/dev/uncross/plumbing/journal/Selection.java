package dev.uncross.plumbing.journal;

import dev.uncross.format.EventCodec;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The part of the journal that a reader wants. It lists the types to pass over rather than those to
 * read, so that an event of an unknown type still reaches the reader and stops it.
 */
public record Selection(List<String> ignoredTypes, String streamPrefix) {
  public static final Selection EVERYTHING = new Selection(List.of(), "");

  /** The events that are instances of any of these. */
  public static Selection of(Class<?>... wanted) {
    return new Selection(
        EventCodec.classes().entrySet().stream()
            .filter(
                known ->
                    Arrays.stream(wanted)
                        .noneMatch(type -> type.isAssignableFrom(known.getValue())))
            .map(Map.Entry::getKey)
            .toList(),
        "");
  }

  public Selection inStreams(String prefix) {
    return new Selection(ignoredTypes, prefix);
  }
}
