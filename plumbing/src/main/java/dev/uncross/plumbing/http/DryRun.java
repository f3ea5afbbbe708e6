package dev.uncross.plumbing.http;

import dev.uncross.plumbing.problem.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The parameter with which any write is only tried. A slip in it must never make the write real.
 */
public final class DryRun {
  private static final String NAME = "dryRun";
  private static final Set<String> YES = Set.of("true", "on", "yes", "1");
  private static final Set<String> NO = Set.of("false", "off", "no", "0");

  private DryRun() {}

  public static boolean isAsked(HttpServletRequest request) {
    if (request.getQueryString() == null) {
      return false;
    }
    boolean asked = false;
    for (Map.Entry<String, String[]> parameter : request.getParameterMap().entrySet()) {
      if (parameter.getKey().replaceAll("[^A-Za-z]", "").equalsIgnoreCase(NAME)) {
        for (String given : parameter.getValue()) {
          String value = given.toLowerCase(Locale.ROOT);
          if (!parameter.getKey().equals(NAME) || !(YES.contains(value) || NO.contains(value))) {
            throw Refusal.invalid("Write dryRun=true or dryRun=false. Nothing was done.");
          }
          asked |= YES.contains(value);
        }
      }
    }
    return asked;
  }
}
