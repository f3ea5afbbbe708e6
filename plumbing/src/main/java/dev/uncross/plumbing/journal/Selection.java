package dev.uncross.plumbing.journal;

import dev.uncross.format.EventCodec;
import dev.uncross.format.StoredEvent;
import dev.uncross.shared.event.Streams;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The part of the journal that a reader wants. It lists the types to pass over rather than those to
 * read, so that an event of an unknown type still reaches the reader and stops it.
 *
 * @param marketId null for the events of all markets, and those of none
 */
public record Selection(List<String> ignoredTypes, String streamPrefix, @Nullable String marketId) {
  public static final Selection EVERYTHING = new Selection(List.of(), "", null);

  /** The events that are instances of any of these. */
  public static Selection of(Class<?>... wanted) {
    return ignoring(known -> Arrays.stream(wanted).noneMatch(type -> type.isAssignableFrom(known)));
  }

  public static Selection allBut(List<Class<?>> unwanted) {
    return ignoring(known -> unwanted.stream().anyMatch(type -> type.isAssignableFrom(known)));
  }

  private static Selection ignoring(Predicate<Class<?>> ignored) {
    return new Selection(
        EventCodec.classes().entrySet().stream()
            .filter(known -> ignored.test(known.getValue()))
            .map(Map.Entry::getKey)
            .toList(),
        "",
        null);
  }

  public Selection inStreams(String prefix) {
    return new Selection(ignoredTypes, prefix, marketId);
  }

  public Selection inMarket(String id) {
    return new Selection(ignoredTypes, streamPrefix, id);
  }

  public boolean includes(StoredEvent event) {
    return !ignoredTypes.contains(event.type())
        && event.stream().startsWith(streamPrefix)
        && (marketId == null || marketId.equals(Streams.marketOf(event.stream())));
  }
}
