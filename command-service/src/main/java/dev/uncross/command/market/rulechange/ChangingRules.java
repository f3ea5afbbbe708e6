package dev.uncross.command.market.rulechange;

import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.machinery.journal.Transaction;
import dev.uncross.command.machinery.usecase.UseCase;
import dev.uncross.command.machinery.usecase.Warnings;
import dev.uncross.command.market.state.MarketCache;
import dev.uncross.command.market.state.MarketCommand.AnnounceRuleChange;
import dev.uncross.command.market.state.Markets;
import dev.uncross.command.market.state.RulesPatch;
import dev.uncross.plumbing.access.Caller;
import dev.uncross.plumbing.id.Ids;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.view.RuleChangeView;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.rules.MarketRules;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Announces a rule change, or on an urgent ground makes it at once (rule 1.6). */
@Component
public class ChangingRules implements UseCase.Approved<ChangingRules.Request, RuleChangeView> {

  private final Markets markets;
  private final MarketCache cache;
  private final Notices notices;

  ChangingRules(Markets markets, MarketCache cache, Notices notices) {
    this.markets = markets;
    this.cache = cache;
    this.notices = notices;
  }

  public record Request(String marketId, NewRuleChange change) {}

  public record NewRuleChange(
      @Nullable String ruleChangeId,
      ObjectNode rules,
      @Nullable LocalDate effectiveDate,
      @Nullable String urgentGround) {
    public NewRuleChange {
      if (ruleChangeId != null) {
        Ids.check("ruleChangeId", ruleChangeId);
      }
      Check.that(!rules.isEmpty(), "rules must name at least one setting.");
      Check.that(
          (effectiveDate == null) != (urgentGround == null),
          "Give either an effectiveDate or an urgentGround.");
      if (urgentGround != null) {
        Check.text("urgentGround", urgentGround);
      }
    }
  }

  @Override
  public RuleChangeView decide(Transaction transaction, Caller caller, Request request) {
    // The id must be free in every market.
    transaction.requireExclusive();
    String marketId = request.marketId();
    NewRuleChange wanted = request.change();
    MarketState market = markets.current(transaction, marketId);
    MarketRules values = RulesPatch.applyTo(market.rules(), wanted.rules());
    String id = Ids.orNew(wanted.ruleChangeId());
    if (wanted.ruleChangeId() != null && notices.find(id).isPresent()) {
      throw new Refusal(Code.ALREADY_EXISTS, "Rule change " + id + " already exists.");
    }
    var announce =
        new AnnounceRuleChange(
            marketId,
            id,
            List.copyOf(wanted.rules().propertyNames()),
            values,
            wanted.effectiveDate(),
            wanted.urgentGround(),
            transaction.now());
    RuleChangeAnnounced change = transaction.ask(announce, RuleChangeAnnounced.class);
    new RuleSlips(market, change)
        .warnings()
        .forEach(
            warning ->
                Warnings.add(
                    transaction,
                    warning,
                    f ->
                        change.settings().stream()
                            .reduce(
                                warning,
                                (text, setting) ->
                                    text.replaceAll(
                                        "\\b" + setting + "\\b",
                                        "“" + f.say("setting." + setting) + "”"))));
    return RuleChangeView.of(
        change, !cache.in(transaction, marketId).pending().ruleChanges().contains(change));
  }
}
