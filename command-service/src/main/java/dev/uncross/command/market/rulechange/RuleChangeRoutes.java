package dev.uncross.command.market.rulechange;

import static dev.uncross.plumbing.access.Role.MEMBER;
import static dev.uncross.plumbing.access.Role.OPERATOR;

import dev.uncross.command.machinery.http.Answer;
import dev.uncross.command.machinery.http.Writes;
import dev.uncross.command.machinery.input.Check;
import dev.uncross.command.market.member.Member;
import dev.uncross.command.market.member.MemberCommand.TerminateMember;
import dev.uncross.command.market.state.DueWork;
import dev.uncross.command.market.state.MarketCache;
import dev.uncross.command.market.state.MarketCommand.AnnounceRuleChange;
import dev.uncross.command.market.state.MarketCommand.ExcludeMember;
import dev.uncross.command.market.state.Markets;
import dev.uncross.command.market.state.RulesPatch;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.access.Allowed;
import dev.uncross.plumbing.http.Ids;
import dev.uncross.plumbing.http.Routes;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.problem.Code;
import dev.uncross.plumbing.problem.Refusal;
import dev.uncross.plumbing.view.RuleChangeView;
import dev.uncross.shared.calendar.Amsterdam;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.rules.MarketRules;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.node.ObjectNode;

/** Both routes look at every market, so they run while nobody else can add or change one. */
@RestController
@Tag(name = "Rule changes")
class RuleChangeRoutes {
  private final Writes writes;
  private final Markets markets;
  private final MarketCache states;
  private final DueWork dueWork;
  private final JournalReader journal;

  RuleChangeRoutes(
      Writes writes, Markets markets, MarketCache states, DueWork dueWork, JournalReader journal) {
    this.writes = writes;
    this.markets = markets;
    this.states = states;
    this.dueWork = dueWork;
    this.journal = journal;
  }

  record NewRuleChange(
      @Nullable String ruleChangeId,
      ObjectNode rules,
      @Nullable LocalDate effectiveDate,
      @Nullable String urgentGround) {
    NewRuleChange {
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

  record Objection(String ruleChangeId) {
    Objection {
      Ids.check("ruleChangeId", ruleChangeId);
    }
  }

  record Termination(String memberId, String status, Instant terminatedAt) {}

  @Operation(summary = "Change a market's rules, with 30 days' notice or on an urgent ground")
  @Allowed(OPERATOR)
  @PostMapping(Routes.MARKET + "/rule-changes")
  @ResponseStatus(HttpStatus.CREATED)
  Answer<RuleChangeView> changeRules(
      @PathVariable String marketId, @RequestBody NewRuleChange body) {
    String id = Ids.orNew(body.ruleChangeId());
    return writes.commitAlone(
        body,
        transaction -> {
          MarketRules values =
              RulesPatch.applyTo(markets.current(transaction, marketId).rules(), body.rules());
          if (body.ruleChangeId() != null && find(id).isPresent()) {
            throw new Refusal(Code.ALREADY_EXISTS, "Rule change " + id + " already exists.");
          }
          var announce =
              new AnnounceRuleChange(
                  marketId,
                  id,
                  List.copyOf(body.rules().propertyNames()),
                  values,
                  body.effectiveDate(),
                  body.urgentGround(),
                  transaction.now());
          RuleChangeAnnounced change = transaction.ask(announce, RuleChangeAnnounced.class);
          return RuleChangeView.of(
              change, !states.in(transaction, marketId).pending().ruleChanges().contains(change));
        });
  }

  @Operation(summary = "Object to a coming rule change, which terminates the member at once")
  @Allowed({OPERATOR, MEMBER})
  @PostMapping("/api/members/{memberId}/objection")
  Answer<Termination> object(@PathVariable String memberId, @RequestBody Objection body) {
    Answer<Termination> answer =
        writes.commitAlone(
            body,
            transaction -> {
              Instant now = transaction.now();
              Member.requireActive(transaction, memberId);
              RuleChangeAnnounced change =
                  find(body.ruleChangeId())
                      .orElseThrow(() -> Refusal.notFound("Rule change " + body.ruleChangeId()));
              if (!now.isBefore(change.effectiveAt())) {
                throw new Refusal(
                    Code.WRONG_PHASE,
                    "It is too late: the change took effect at "
                        + Amsterdam.format(change.effectiveAt())
                        + ".",
                    "1.7");
              }
              transaction.send(new TerminateMember(memberId, body.ruleChangeId(), now));
              for (MarketState market : states.all()) {
                markets.current(transaction, market.marketId());
                transaction.send(new ExcludeMember(market.marketId(), memberId, now));
              }
              return new Termination(memberId, "TERMINATED", now);
            });
    writes.thenAwait(() -> states.all().forEach(market -> dueWork.catchUp(market.marketId())));
    return answer;
  }

  private Optional<RuleChangeAnnounced> find(String ruleChangeId) {
    return journal.streamsUnder(Streams.MARKETS).stream()
        .flatMap(stream -> StoredEvent.decodeAll(journal.stream(stream), RuleChangeAnnounced.class))
        .filter(change -> change.ruleChangeId().equals(ruleChangeId))
        .findAny();
  }
}
