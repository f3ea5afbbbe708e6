package dev.uncross.query.venue.pages;

import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.access.Role;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What every page has around its content. Templates know it as {@code page}. */
public record Chrome(
    @Nullable Caller caller,
    String path,
    String csrfToken,
    Instant now,
    @Nullable Toolbar toolbar) {
  /** A link in the navigation. */
  public record Tab(String label, String href, boolean current) {}

  public boolean is(String role) {
    return caller != null && caller.role().toString().equals(role);
  }

  public boolean clockRuns() {
    return toolbar == null || !toolbar.stopsTheClock();
  }

  /** Where the caller's work in a market begins. */
  public String home(String marketId) {
    List<Tab> tabs = tabs(marketId);
    return is("compliance")
        ? "/markets/" + marketId + "/audit"
        : tabs.get(Math.min(1, tabs.size() - 1)).href();
  }

  /** The pages of a market that the caller may see. */
  public List<Tab> tabs(String marketId) {
    String market = "/markets/" + marketId;
    Map<String, String> tabs = new LinkedHashMap<>(Map.of("Market", market));
    if (caller != null) {
      switch (caller.role()) {
        case PARTICIPANT -> {
          if (marketId.equals(caller.marketId())) {
            tabs.put("My account", market + "/accounts/" + caller.accountId());
          }
        }
        case MEMBER -> tabs.put("Participants", market + "/members/" + caller.memberId());
        case OPERATOR, COMPLIANCE -> {
          if (caller.role() == Role.OPERATOR) {
            tabs.put("Operate", market + "/operator");
          }
          tabs.put("Bank", market + "/bank");
          tabs.put("Members", market + "/members");
          tabs.put("Audit", market + "/audit");
          tabs.put("Past", market + "/past");
          tabs.put("Journal", market + "/journal");
        }
      }
    }
    return tabs.entrySet().stream()
        .map(tab -> new Tab(tab.getKey(), tab.getValue(), path.equals(tab.getValue())))
        .toList();
  }
}
