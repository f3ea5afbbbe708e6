package dev.uncross.plumbing.http;

import dev.uncross.plumbing.problem.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;

/**
 * Refuses a request for another time than today if its route cannot honour that. Ignored, it would
 * get today's figures under that date.
 */
final class TimeParameters implements HandlerInterceptor {
  private static final List<String> NAMES =
      List.of("asOf", "asOfPosition", "from", "to", "year", "date");

  @Override
  public boolean preHandle(
      HttpServletRequest request, HttpServletResponse response, Object handler) {
    // From the query alone: asking for a parameter would read an upload that calls itself a form.
    if (request.getQueryString() != null && handler instanceof HandlerMethod route) {
      for (String pair : request.getQueryString().split("&", -1)) {
        String name = pair.split("=", 2)[0];
        if (NAMES.stream().anyMatch(name.replace("_", "")::equalsIgnoreCase)) {
          check(
              name,
              pair.length() <= name.length() + 1,
              namesOf(route).filter(NAMES::contains).toList());
        }
      }
    }
    return true;
  }

  private static void check(String name, boolean isEmpty, List<String> taken) {
    if (!taken.contains(name)) {
      throw Refusal.invalid(
          "This route does not take "
              + name
              + ". "
              + (taken.isEmpty()
                  ? "It knows only the present."
                  : "It takes " + String.join(" and ", taken) + "."));
    } else if (isEmpty && name.startsWith("asOf")) {
      throw Refusal.invalid(name + " is empty. Leave it out for the present.");
    }
  }

  private static Stream<String> namesOf(HandlerMethod route) {
    return Stream.of(route.getMethod().getParameters())
        .flatMap(
            parameter ->
                parameter.isAnnotationPresent(RequestParam.class)
                    ? Stream.of(parameter.getName())
                    : parameter.getType().isRecord()
                            && !parameter.isAnnotationPresent(RequestBody.class)
                        ? Stream.of(parameter.getType().getRecordComponents())
                            .map(RecordComponent::getName)
                        : Stream.empty());
  }
}
