package dev.uncross.command.machinery.usecase;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.format.Json;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/**
 * What a write says about itself that is allowed, but probably a slip. Its answer carries these
 * texts, and so do its dry run and its proposal. An answer is kept for good, so a warning names
 * accounts by their ids, and quotes no name, IBAN or free text.
 */
public final class Warnings {
  private static final int MAX_LISTED = 100;

  private final Set<String> texts = new LinkedHashSet<>();

  private Warnings() {}

  public static void add(Transaction transaction, String text) {
    transaction.attachment(Warnings.class, first -> new Warnings()).texts.add(text);
  }

  /** All so far, each once, and of very many only the first. */
  public static List<String> of(Transaction transaction) {
    Set<String> all =
        transaction.attached(Warnings.class).map(warnings -> warnings.texts).orElse(Set.of());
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
