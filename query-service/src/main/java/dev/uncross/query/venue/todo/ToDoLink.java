package dev.uncross.query.venue.todo;

import dev.uncross.plumbing.text.Formats;
import java.util.List;

/** An item of the to-do list in words, and the page on which it is dealt with. */
public record ToDoLink(String text, String href, boolean grave) {
  public static List<ToDoLink> of(String marketId, ToDo toDo, Formats f) {
    return toDo.items().stream().map(item -> of(marketId, item, f)).toList();
  }

  private static ToDoLink of(String marketId, ToDoItem item, Formats f) {
    long more = item.count() - item.ids().size();
    String ids =
        String.join(", ", item.ids()) + (more > 0 ? " and " + f.count(more) + " more" : "");
    return new ToDoLink(
        item.kind()
            .text
            .replace("{count}", f.count(item.count()))
            .replace("{amount}", f.euros(item.amount()))
            .replace("{ids}", ids),
        item.kind()
            .page
            .replaceFirst("^M", "/markets/" + marketId)
            .replace("{first}", item.ids().stream().findFirst().orElse("")),
        item.kind().isGrave());
  }
}
