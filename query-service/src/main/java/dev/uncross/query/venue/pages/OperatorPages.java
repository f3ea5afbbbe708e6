package dev.uncross.query.venue.pages;

import static dev.uncross.plumbing.access.Role.COMPLIANCE;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.plumbing.view.MarketView;
import dev.uncross.query.account.balance.TotalQueries;
import dev.uncross.query.machinery.projection.ProjectionQueries;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.market.member.MemberQueries;
import dev.uncross.query.market.state.MarketQueries;
import dev.uncross.query.oversight.approval.ApprovalQueries;
import dev.uncross.query.venue.task.Place;
import dev.uncross.query.venue.task.Places;
import dev.uncross.query.venue.task.ProposalRows;
import dev.uncross.query.venue.task.Tasks;
import dev.uncross.query.venue.todo.ToDoLink;
import dev.uncross.query.venue.todo.ToDoQueries;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;

/** What the operator has to do and can do, in the venue and in a market. */
@Controller
record OperatorPages(
    Places places,
    Tasks tasks,
    ProposalRows proposalRows,
    ToDoQueries toDo,
    MarketQueries markets,
    MemberQueries members,
    TotalQueries totals,
    ApprovalQueries approvals,
    ProjectionQueries projections) {

  @Allowed(OPERATOR)
  @GetMapping("/operator")
  String venue(@RequestAttribute Formats f, Model model) {
    Map<MarketView, List<ToDoLink>> waiting = new LinkedHashMap<>();
    markets
        .states()
        .forEach(
            market ->
                waiting.put(
                    MarketView.of(market),
                    ToDoLink.of(market.marketId(), toDo.toDo(market.marketId()), f)));
    model
        .addAttribute("tasks", tasks.offered(places.at(Map.of(), null, f, model)))
        .addAttribute("markets", waiting)
        .addAttribute("members", Paging.all(members::members).toList());
    return "venue";
  }

  @Allowed(OPERATOR)
  @GetMapping(PublicPages.MARKET + "/operator")
  String operator(@PathVariable String marketId, @RequestAttribute Formats f, Model model) {
    Place place = places.at(Map.of("marketId", marketId), null, f, model);
    model
        .addAttribute("toDo", ToDoLink.of(marketId, toDo.toDo(marketId), f))
        .addAttribute("tasks", tasks.offered(place))
        .addAttribute(
            "round", markets.lastRounds(place.theMarket(), 1).stream().findFirst().orElse(null))
        .addAttribute("totals", totals.totals(marketId));
    return "operator";
  }

  @Allowed({OPERATOR, COMPLIANCE})
  @GetMapping("/approvals")
  String approvals(
      @RequestParam(defaultValue = "PENDING") ApprovalQueries.ApprovalStatus status,
      @RequestParam(required = false) @Nullable String cursor,
      Model model) {
    model
        .addAttribute("catalogue", tasks)
        .addAttribute("details", proposalRows)
        .addAttribute("status", status)
        .addAttribute("statuses", ApprovalQueries.ApprovalStatus.values())
        .addAttribute(
            "proposals", approvals.approvals(status, Paging.of(BankPages.ROWS_SHOWN, cursor)));
    return "approvals";
  }

  @Allowed(OPERATOR)
  @GetMapping("/projections")
  String projections(Model model) {
    model.addAttribute("projections", projections.projections().items());
    return "projections";
  }
}
