package dev.uncross.query.venue.pages;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import org.springframework.web.util.UriComponentsBuilder;

/**
 * The latest of a list that may be long.
 *
 * @param earlier the link to the same page with more of it; null if this is all
 */
public record Shortlist<T>(List<T> items, @Nullable String earlier) {
  private static final int FIRST = 20;
  private static final int MAX = 100_000;

  /**
   * @param name of the list's section, and of the parameter that says how many it shows
   * @param latest gives so many, the latest first
   */
  static <T> Shortlist<T> of(String name, IntFunction<List<T>> latest) {
    UriComponentsBuilder page = ServletUriComponentsBuilder.fromCurrentRequest();
    String asked = page.build().getQueryParams().getFirst(name);
    int count =
        asked != null && asked.matches("[1-9]\\d{0,5}")
            ? Math.min(MAX, Integer.parseInt(asked))
            : FIRST;
    List<T> found = latest.apply(count + 1);
    return new Shortlist<>(
        found.stream().limit(count).toList(),
        found.size() > count
            ? "?" + page.replaceQueryParam(name, count * 5).build().getQuery() + "#" + name
            : null);
  }

  static <T> Shortlist<T> of(String name, Stream<T> oldestFirst) {
    return of(name, count -> PublicPages.newestFirst(oldestFirst));
  }
}
