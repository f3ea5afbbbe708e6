package dev.uncross.command.machinery.usecase;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.format.Json;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.plumbing.view.Consequence;
import dev.uncross.shared.event.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/** Says what a write's events would do, for the person who has yet to confirm or approve it. */
public interface Narrator {
  /** The field of a dry run's answer that has them. */
  String FIELD = "effects";

  /** Without names, so that it can be stored. */
  List<Consequence> tell(Transaction transaction, Formats f);

  /** The same with the holders' names. */
  List<Consequence> tellByName(Transaction transaction, Formats f);

  /** For events that a write only sets going, and that a job will make. */
  static void foresee(Transaction transaction, List<? extends Event> events) {
    transaction
        .attachment(Foreseen.class, first -> new Foreseen(new ArrayList<>()))
        .events()
        .addAll(events);
  }

  /** What has been staged, and then what is foreseen. */
  static List<Event> eventsOf(Transaction transaction) {
    return Stream.concat(
            transaction.staged().stream(),
            transaction.attached(Foreseen.class).stream().flatMap(later -> later.events().stream()))
        .toList();
  }

  static ObjectNode with(Object answer, List<Consequence> consequences) {
    return Json.API.<ObjectNode>valueToTree(answer).set(FIELD, Json.API.valueToTree(consequences));
  }

  record Foreseen(List<Event> events) {}
}
