package dev.uncross.query.venue.task;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.ISSUER;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;
import static dev.uncross.plumbing.access.Role.PARTICIPANT;
import static dev.uncross.plumbing.access.Role.PERSON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.text.Formats;
import java.net.URLDecoder;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestHeader;

/**
 * A task's page is its form. Asked again with what was typed, it gives the review, or the mistakes.
 */
@Controller
record TaskPages(Tasks tasks, Places places) {
  /**
   * Not the query string, which browsers and proxies keep. Not a POST either: proxies send that to
   * the other service, and the route guard takes it for a write that its transaction checks again.
   */
  private static final String TYPED = "Uncross-Typed";

  /** What is typed into a task's search, and the thing that the task is about. */
  record Asked(@Nullable String of, @Nullable String q) {}

  @Allowed({OPERATOR, COMPLIANCE, MEMBER, PARTICIPANT, PERSON})
  @GetMapping({"/tasks/{task}", "/markets/{marketId}/accounts/{accountId}/tasks/{task}"})
  String task(
      @PathVariable Map<String, String> path,
      Asked asked,
      @RequestHeader(name = TYPED, required = false) @Nullable String typed,
      @RequestAttribute("f") Formats f,
      Model model) {
    Place place = places.at(path, asked.of(), f, model);
    Task task = tasks.find(place, requireNonNull(path.get("task")));
    var review = new Review(task, place);
    model.addAttribute("task", task).addAttribute("review", review);
    if (typed == null) {
      String q = requireNonNullElse(asked.q(), "").strip();
      model.addAttribute("q", q).addAttribute("suggestions", task.suggestions.apply(place, q));
      return "task";
    }
    review.read(
        fieldsOf(typed), accountId -> places.nameOf(place.theMarket().marketId(), accountId));
    return "review";
  }

  @Allowed({OPERATOR, COMPLIANCE, MEMBER, ISSUER, PERSON})
  @GetMapping("/markets/{marketId}/tasks/{task}")
  String marketTask(
      @PathVariable Map<String, String> path,
      Asked asked,
      @RequestHeader(name = TYPED, required = false) @Nullable String typed,
      @RequestAttribute("f") Formats f,
      Model model) {
    return task(path, asked, typed, f, model);
  }

  @Allowed({OPERATOR, COMPLIANCE, MEMBER})
  @GetMapping("/markets/{marketId}/members/{memberId}/tasks/{task}")
  String staffTask(
      @PathVariable Map<String, String> path,
      Asked asked,
      @RequestHeader(name = TYPED, required = false) @Nullable String typed,
      @RequestAttribute("f") Formats f,
      Model model) {
    return task(path, asked, typed, f, model);
  }

  private static Map<String, String> fieldsOf(String form) {
    try {
      return Stream.of(form.split("&", -1))
          .map(pair -> pair.split("=", 2))
          .filter(pair -> pair.length == 2)
          .collect(
              toMap(
                  pair -> URLDecoder.decode(pair[0], UTF_8),
                  pair -> URLDecoder.decode(pair[1], UTF_8),
                  (first, second) -> first));
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid(TYPED + " is not validly encoded.");
    }
  }
}
