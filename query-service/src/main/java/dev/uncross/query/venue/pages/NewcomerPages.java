package dev.uncross.query.venue.pages;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.register.newcomer.NewcomerQueries;
import dev.uncross.query.venue.task.Place;
import dev.uncross.query.venue.task.Places;
import dev.uncross.query.venue.task.Task;
import dev.uncross.query.venue.task.Tasks;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;

/** The requests for an account that wait for staff. */
@Controller
record NewcomerPages(Places places, Tasks tasks, NewcomerQueries newcomers) {
  @Allowed({OPERATOR, COMPLIANCE, MEMBER})
  @GetMapping(PublicPages.MARKET + "/newcomers")
  String newcomers(
      @PathVariable String marketId,
      @RequestParam(required = false) @Nullable String cursor,
      @RequestAttribute Formats f,
      Model model) {
    Place place = places.at(Map.of("marketId", marketId), null, f, model);
    Map<String, List<Task>> offered = tasks.offered(place);
    offered.keySet().retainAll(Set.of("Newcomers"));
    model
        .addAttribute("tasks", offered)
        .addAttribute("taker", newcomers.state(marketId).memberId())
        .addAttribute(
            "requests",
            newcomers.requests(place.caller(), marketId, Paging.of(BankPages.ROWS_SHOWN, cursor)));
    return "newcomers";
  }
}
