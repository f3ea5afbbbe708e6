package dev.uncross.command.market.control;

import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.input.Reason;
import dev.uncross.command.market.member.MemberState;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.view.MarketView;
import dev.uncross.shared.rules.OrderLimits;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Controls")
record SuspensionRoutes(
    Writes writes,
    SuspendingMarket suspendingMarket,
    ResumingMarket resumingMarket,
    SuspendingMember suspendingMember,
    ReinstatingMember reinstatingMember,
    TerminatingMember terminatingMember,
    SettingOrderLimits settingOrderLimits) {
  private static final String OF_MARKET = Routes.MARKET + "/suspension";
  private static final String OF_MEMBER = "/api/members/{memberId}/suspension";

  @Operation(summary = "Suspend a market: no orders and no rounds. The reason is public")
  @Allowed(OPERATOR)
  @PostMapping(OF_MARKET)
  Answer<MarketView> suspendMarket(@PathVariable String marketId, @RequestBody Reason body) {
    return writes.run(
        suspendingMarket, new SuspendingMarket.Request(marketId, body.reason()), body);
  }

  @Operation(summary = "End a market's suspension")
  @Allowed(OPERATOR)
  @DeleteMapping(OF_MARKET)
  Answer<MarketView> resumeMarket(@PathVariable String marketId) {
    return writes.run(resumingMarket, new ResumingMarket.Request(marketId));
  }

  @Operation(summary = "Suspend a member, which cancels its participants' orders")
  @Allowed(OPERATOR)
  @PostMapping(OF_MEMBER)
  Answer<MemberState> suspendMember(@PathVariable String memberId, @RequestBody Reason body) {
    return writes.run(
        suspendingMember, new SuspendingMember.Request(memberId, body.reason()), body);
  }

  @Operation(summary = "End a member's suspension")
  @Allowed(OPERATOR)
  @DeleteMapping(OF_MEMBER)
  Answer<MemberState> reinstateMember(@PathVariable String memberId) {
    return writes.run(reinstatingMember, new ReinstatingMember.Request(memberId));
  }

  @Operation(summary = "End a membership for good, which cancels its participants' orders")
  @Allowed(OPERATOR)
  @PostMapping("/api/members/{memberId}/termination")
  Answer<TerminatingMember.Termination> terminateMember(
      @PathVariable String memberId, @RequestBody Reason body) {
    return writes.run(
        terminatingMember, new TerminatingMember.Request(memberId, body.reason()), body);
  }

  @Operation(summary = "Replace the limits on new orders; what is left out is off")
  @Allowed(OPERATOR)
  @PutMapping(Routes.MARKET + "/order-limits")
  Answer<MarketView> setOrderLimits(@PathVariable String marketId, @RequestBody OrderLimits body) {
    return writes.run(settingOrderLimits, new SettingOrderLimits.Request(marketId, body), body);
  }
}
