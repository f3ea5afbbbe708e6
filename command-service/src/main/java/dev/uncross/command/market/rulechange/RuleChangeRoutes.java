package dev.uncross.command.market.rulechange;

import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.input.Reason;
import dev.uncross.command.market.control.TerminatingMember;
import dev.uncross.command.market.rulechange.ChangingRules.NewRuleChange;
import dev.uncross.command.market.rulechange.Objecting.Objection;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.view.RuleChangeView;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Rule changes")
record RuleChangeRoutes(
    Writes writes,
    ChangingRules changingRules,
    WithdrawingRuleChange withdrawingRuleChange,
    Objecting objecting) {

  @Operation(summary = "Change a market's rules, with 30 days' notice or on an urgent ground")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/rule-changes")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<RuleChangeView> changeRules(
      @PathVariable String marketId, @RequestBody NewRuleChange body) {
    return writes.run(changingRules, new ChangingRules.Request(marketId, body), body);
  }

  @Operation(summary = "Withdraw a rule change that has not taken effect. The reason is public")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/rule-changes/{ruleChangeId}/withdrawal")
  Answer<RuleChangeView> withdrawRuleChange(
      @PathVariable String marketId, @PathVariable String ruleChangeId, @RequestBody Reason body) {
    return writes.run(
        withdrawingRuleChange,
        new WithdrawingRuleChange.Request(marketId, ruleChangeId, body.reason()),
        body);
  }

  @Operation(summary = "Object to a coming rule change, which terminates the member at once")
  @Allowed({OPERATOR, MEMBER})
  @PostMapping("/api/members/{memberId}/objection")
  Answer<TerminatingMember.Termination> object(
      @PathVariable String memberId, @RequestBody Objection body) {
    return writes.run(objecting, new Objecting.Request(memberId, body), body);
  }
}
