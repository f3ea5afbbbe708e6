package dev.uncross.query.venue.task;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.text.Formats;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The catalogue of tasks. */
@Component
public class Tasks {
  private final List<Task> all;

  /** Some of the tasks. */
  interface Source {
    List<Task> tasks();
  }

  Tasks(List<Source> sources, Bars bars) {
    all =
        sources.stream()
            .flatMap(source -> source.tasks().stream())
            .map(task -> task.barredBy(bars.callerHasLeft().or(task.bar)))
            .toList();
  }

  /** Those that the caller can do now on the thing that a page is about, by their headings. */
  public Map<String, List<Task>> offered(Place place) {
    Task.Scope scope = scopeOf(place);
    return all.stream()
        .filter(task -> task.scope == scope && !task.group.isEmpty() && task.isOpenTo(place))
        .collect(groupingBy(task -> task.group, LinkedHashMap::new, toList()));
  }

  /** The ids of all that the caller can do there now, for a page's own buttons. */
  public Set<String> possible(Place place) {
    return all.stream()
        .filter(task -> task.scope == scopeOf(place) && task.isOpenTo(place))
        .map(task -> task.id)
        .collect(toSet());
  }

  /** Null if nothing is in its way. */
  public @Nullable String whyNot(Place place, String id) {
    return all.stream()
        .filter(task -> task.scope == scopeOf(place) && task.id.equals(id))
        .findAny()
        .orElseThrow()
        .whyNot(place);
  }

  /** What a write is called, by its method and path. */
  public String titleOf(String route) {
    return forRoute(route)
        .map(
            task ->
                task.title.startsWith("@")
                    ? Formats.STAFF.say(task.title.substring(1))
                    : task.title)
        .orElse("A write");
  }

  List<Task> all() {
    return all;
  }

  Optional<Task> forRoute(String route) {
    return all.stream().filter(task -> task.isFor(route)).findFirst();
  }

  Task find(Place place, String id) {
    Task task =
        all.stream()
            .filter(each -> each.scope == scopeOf(place) && each.id.equals(id))
            .findAny()
            .orElseThrow(() -> Refusal.notFound("The task " + id));
    if (!task.roles.contains(place.caller().role())) {
      throw new Refusal(
          Code.FORBIDDEN, "This task is not for the role " + place.caller().role() + ".");
    } else if (task.route.contains("{of}") && place.of() == null) {
      throw Refusal.invalid("Begin this task from the list that has the thing it is about.");
    }
    return task;
  }

  private static Task.Scope scopeOf(Place place) {
    if (place.account() != null) {
      return Task.Scope.ACCOUNT;
    } else if (place.member() != null) {
      return Task.Scope.MEMBER;
    }
    return place.market() == null ? Task.Scope.VENUE : Task.Scope.MARKET;
  }
}
