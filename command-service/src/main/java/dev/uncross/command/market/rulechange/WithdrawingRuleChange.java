package dev.uncross.command.market.rulechange;

import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.market.state.MarketCommand.Note;
import dev.uncross.command.market.state.Markets;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.view.RuleChangeView;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.MarketEvent.RuleChangeWithdrawn;
import org.springframework.stereotype.Component;

/** Takes an announced rule change back before it takes effect, at once and in public. */
@Component
public class WithdrawingRuleChange
    implements UseCase<WithdrawingRuleChange.Request, RuleChangeView> {
  private final Markets markets;
  private final Notices notices;

  WithdrawingRuleChange(Markets markets, Notices notices) {
    this.markets = markets;
    this.notices = notices;
  }

  public record Request(String marketId, String ruleChangeId, String reason) {}

  @Override
  public RuleChangeView decide(Transaction transaction, Caller caller, Request request) {
    RuleChangeAnnounced change =
        markets
            .current(transaction, request.marketId())
            .pending()
            .ruleChange(request.ruleChangeId())
            .orElseThrow(() -> notPending(request));
    var withdrawn =
        new RuleChangeWithdrawn(
            request.marketId(), request.ruleChangeId(), request.reason(), transaction.now());
    transaction.send(new Note(withdrawn));
    return RuleChangeView.withdrawn(change, withdrawn);
  }

  private Refusal notPending(Request request) {
    return notices
            .find(request.ruleChangeId())
            .filter(change -> change.marketId().equals(request.marketId()))
            .isEmpty()
        ? Refusal.notFound("Rule change " + request.ruleChangeId())
        : new Refusal(
            Code.WRONG_PHASE,
            "Rule change "
                + request.ruleChangeId()
                + " has taken effect, or has been withdrawn already. Only another change can undo one that is in effect.",
            "1.6");
  }
}
