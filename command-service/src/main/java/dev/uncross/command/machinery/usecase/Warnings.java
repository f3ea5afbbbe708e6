package dev.uncross.command.machinery.usecase;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.format.Json;
import dev.uncross.plumbing.text.Formats;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/**
 * What a write says about itself that is allowed, but probably a slip. Its answer carries these
 * texts, and so do its dry run and its proposal. An answer is kept for good, so a warning names
 * accounts by their ids, and quotes no name, IBAN or free text.
 */
public final class Warnings {
  private static final int MAX_LISTED = 100;

  /** Each with its words for a page. */
  private final Map<String, Function<Formats, String>> texts = new LinkedHashMap<>();

  private Warnings() {}

  public static void add(Transaction transaction, String text) {
    add(transaction, text, f -> text);
  }

  /** One that a holder can get, and so needs words in every language. */
  public static void add(Transaction transaction, String text, Function<Formats, String> words) {
    transaction.attachment(Warnings.class, first -> new Warnings()).texts.put(text, words);
  }

  /** All so far, each once, and of very many only the first. */
  public static List<String> of(Transaction transaction) {
    return limited(
        transaction
            .attached(Warnings.class)
            .map(warnings -> warnings.texts.keySet())
            .orElse(Set.of()));
  }

  /** The same for a page. */
  static List<String> of(Transaction transaction, Formats f) {
    return limited(
        transaction.attached(Warnings.class).stream()
            .flatMap(warnings -> warnings.texts.values().stream())
            .map(words -> words.apply(f))
            .toList());
  }

  private static List<String> limited(Collection<String> all) {
    return all.size() <= MAX_LISTED
        ? List.copyOf(all)
        : Stream.concat(
                all.stream().limit(MAX_LISTED - 1),
                Stream.of("And " + (all.size() - MAX_LISTED + 1) + " more warnings."))
            .toList();
  }

  /** An answer as JSON, with the field {@code warnings} if there are any. */
  public static String json(Object answer, List<String> warnings) {
    if (warnings.isEmpty()) {
      return Json.API.writeValueAsString(answer);
    }
    ObjectNode fields = Json.API.valueToTree(answer);
    return Json.API.writeValueAsString(fields.set("warnings", Json.API.valueToTree(warnings)));
  }
}
