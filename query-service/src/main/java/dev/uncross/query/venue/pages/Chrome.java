package dev.uncross.query.venue.pages;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.personal.Language;
import dev.uncross.plumbing.text.Formats;
import java.time.Instant;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What every page has around its content. Templates know it as {@code page}.
 *
 * @param query the page's query string, or nothing
 */
public record Chrome(
    @Nullable Caller caller,
    String path,
    String query,
    String csrfToken,
    Instant now,
    Formats f,
    @Nullable Toolbar toolbar) {
  /** A link in the navigation. */
  public record Tab(String label, String href, boolean current) {}

  /** Pages that are reached through another's tab. */
  private static final Map<String, String> UNDER =
      Map.of(
          "suspense",
          "bank",
          "payments",
          "bank",
          "deposits",
          "bank",
          "dividends",
          "bank",
          "year",
          "bank",
          "past",
          "audit",
          "journal",
          "audit");

  public boolean is(String role) {
    return caller != null && caller.role().toString().equals(role);
  }

  public boolean isStaff() {
    return isStaff(caller);
  }

  static boolean isStaff(@Nullable Caller caller) {
    return caller != null && caller.isStaff();
  }

  public boolean clockRuns() {
    return toolbar == null || !toolbar.stopsTheClock();
  }

  /** Where a caller's work begins, in a market if there is one. */
  public static String home(Caller caller, @Nullable String marketId) {
    String market = "/markets/" + marketId;
    return switch (caller.role()) {
      case PARTICIPANT, PERSON -> "/me";
      case OPERATOR -> marketId == null ? "/operator" : market + "/operator";
      case MEMBER -> marketId == null ? "/" : market + "/members/" + caller.memberId();
      case ISSUER -> "/markets/" + caller.marketId() + "/issuer";
      case COMPLIANCE -> marketId == null ? "/" : market + "/alerts";
    };
  }

  /** The pages that the caller may see, of a market or else of the venue. */
  public List<Tab> tabs(@Nullable String marketId) {
    String market = "/markets/" + marketId;
    Map<String, String> tabs = new LinkedHashMap<>();
    if (caller != null && !isStaff()) {
      tabs.put(f.say("nav.home"), "/me");
    }
    if (marketId == null) {
      tabs.put(f.say("nav.markets"), "/");
    } else {
      tabs.put(f.say("nav.market"), market);
      if (caller != null && isStaff()) {
        tabs.put(
            is("operator")
                ? "To do"
                : is("member") ? "Participants" : is("issuer") ? "Issuer" : "Alerts",
            home(caller, marketId));
      }
    }
    if (is("member") && marketId != null) {
      tabs.put("Newcomers", market + "/newcomers");
    }
    if (is("operator") || is("compliance")) {
      if (marketId != null) {
        Stream.of("accounts", "members", "bank", "issuer", "messages", "audit")
            .forEach(page -> tabs.put(f.words(page), market + "/" + page));
      }
      if (is("operator")) {
        tabs.put("Venue", "/operator");
      }
      tabs.put("Approvals", "/approvals");
    }
    String last = path.substring(path.lastIndexOf('/') + 1);
    String shown =
        path.equals(market + "/" + last) ? market + "/" + UNDER.getOrDefault(last, last) : path;
    return tabs.entrySet().stream()
        .map(tab -> new Tab(tab.getKey(), tab.getValue(), shown.equals(tab.getValue())))
        .toList();
  }

  /** This page in each language, by the language's code. Staff have English only. */
  public Map<Language, Tab> languages() {
    Map<Language, Tab> tabs = new EnumMap<>(Language.class);
    String rest = query.replaceAll("(^|&)lang=[^&]*", "").replaceFirst("^&", "");
    for (Language language : isStaff() ? List.<Language>of() : List.of(Language.values())) {
      tabs.put(
          language,
          new Tab(
              Formats.in(language).say("nav.name"),
              "?" + (rest.isEmpty() ? "" : rest + "&") + "lang=" + language,
              language == f.language()));
    }
    return tabs;
  }
}
