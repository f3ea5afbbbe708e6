package dev.uncross.command.message.outbox;

import dev.uncross.plumbing.message.Content;
import dev.uncross.plumbing.message.Enclosure;
import dev.uncross.plumbing.message.MessageKind;
import dev.uncross.plumbing.personal.Topic;
import dev.uncross.plumbing.text.Formats;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A message before it has a reader, and so a language.
 *
 * @param topic null if it must reach its reader
 * @param once a name under which nobody gets a second one
 */
public record Draft(
    MessageKind kind,
    @Nullable Topic topic,
    Function<Formats, Content> words,
    @Nullable Enclosure enclosure,
    @Nullable String once) {
  public static Draft of(MessageKind kind, Function<Formats, Content> words) {
    return new Draft(kind, kind.topic(), words, null, null);
  }

  public Draft mustReach(boolean must) {
    return new Draft(kind, must ? null : topic, words, enclosure, once);
  }

  /** It then must reach its reader. */
  public Draft enclosing(Enclosure.Type type, Object id) {
    return new Draft(kind, null, words, new Enclosure(type, id.toString()), once);
  }

  public Draft once(String name) {
    return new Draft(kind, topic, words, enclosure, name);
  }

  public Draft amended(BiFunction<Formats, Content, Content> change) {
    return new Draft(kind, topic, f -> change.apply(f, words.apply(f)), enclosure, once);
  }
}
