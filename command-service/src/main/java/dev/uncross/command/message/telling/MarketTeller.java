package dev.uncross.command.message.telling;

import dev.uncross.command.message.outbox.Draft;
import dev.uncross.format.StoredEvent;
import dev.uncross.plumbing.document.Fact;
import dev.uncross.plumbing.journal.JournalReader;
import dev.uncross.plumbing.journal.Selection;
import dev.uncross.plumbing.message.Content;
import dev.uncross.plumbing.message.Enclosure;
import dev.uncross.plumbing.message.MessageKind;
import dev.uncross.plumbing.text.Formats;
import dev.uncross.plumbing.view.RuleChangeView;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketEvent.MarketResumed;
import dev.uncross.shared.market.MarketEvent.MarketSuspended;
import dev.uncross.shared.market.MarketEvent.MonthEnded;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.MarketEvent.RuleChangeWithdrawn;
import dev.uncross.shared.member.MemberEvent.MemberReinstated;
import dev.uncross.shared.member.MemberEvent.MemberSuspended;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/**
 * Tells everybody in a market of its rule changes and suspensions, and sends the quarter's
 * statements.
 */
@Component
record MarketTeller(JournalReader journal, Recipients recipients) implements Teller {
  @Override
  public List<Class<?>> events() {
    return List.of(
        RuleChangeAnnounced.class,
        RuleChangeWithdrawn.class,
        MarketSuspended.class,
        MarketResumed.class,
        MonthEnded.class,
        MemberSuspended.class,
        MemberReinstated.class);
  }

  @Override
  public void tell(Event event, Telling telling) {
    if (event instanceof RuleChangeAnnounced change) {
      List<Instant> nextRound = roundAfter(change).stream().toList();
      telling.tellEverybody(
          change.marketId(),
          Draft.of(
              MessageKind.RULE_CHANGE,
              f ->
                  announced(change, f)
                      .facts(
                          nextRound.stream()
                              .map(at -> new Fact(f.say("market.nextRound"), f.time(at)))
                              .toList())));
    } else if (event instanceof RuleChangeWithdrawn withdrawn) {
      RuleChangeAnnounced change =
          StoredEvent.decodeAll(
                  journal
                      .tail(event.stream(), -1, Selection.of(RuleChangeAnnounced.class), 100)
                      .toList(),
                  RuleChangeAnnounced.class)
              .filter(each -> each.ruleChangeId().equals(withdrawn.ruleChangeId()))
              .findAny()
              .orElseThrow();
      telling.tellEverybody(
          change.marketId(),
          Draft.of(
              MessageKind.RULE_CHANGE,
              f ->
                  Content.of(
                          f,
                          f.say("message.ruleWithdrawn.subject"),
                          f.say("message.ruleWithdrawn", f.day(change.at())))
                      .facts(settings(change, f))
                      .fact(f.say("fact.reason"), withdrawn.reason())
                      .about(pageOf(change))));
    } else if (event instanceof MarketSuspended suspended) {
      telling.tellEverybody(
          suspended.marketId(),
          Draft.of(
              MessageKind.SUSPENSION,
              f ->
                  Content.of(f, f.say("message.suspended.subject"), f.say("message.suspended"))
                      .fact(f.say("fact.reason"), suspended.reason())
                      .then(f.say("message.suspended.next"))
                      .about(pageOf(suspended))));
    } else if (event instanceof MarketResumed resumed) {
      telling.tellEverybody(
          resumed.marketId(),
          Draft.of(
              MessageKind.SUSPENSION,
              f ->
                  Content.of(f, f.say("message.resumed.subject"), f.say("message.resumed"))
                      .about(pageOf(resumed))));
    } else if (event instanceof MonthEnded month && month.lastDay().getMonthValue() % 3 == 0) {
      var quarter = new Enclosure(Enclosure.Type.STATEMENT, month.lastDay().toString());
      telling.tellHolders(
          month.marketId(),
          account -> account.certificates() != 0 || account.balance().signum() != 0,
          Draft.of(
                  MessageKind.STATEMENT,
                  f ->
                      Content.of(
                              f,
                              f.say("message.STATEMENT.subject", f.day(quarter.lastDay())),
                              f.say(
                                  "message.STATEMENT",
                                  f.day(quarter.firstDay()),
                                  f.day(quarter.lastDay())))
                          .then(f.say("message.STATEMENT.next")))
              .enclosing(quarter.enclosedType(), quarter.enclosedId()));
    } else if (event instanceof MemberSuspended || event instanceof MemberReinstated) {
      String key =
          event instanceof MemberSuspended ? "message.memberSuspended" : "message.memberReinstated";
      telling.tell(
          recipients.member(event.stream()),
          Draft.of(
              MessageKind.SUSPENSION, f -> Content.of(f, f.say(key + ".subject"), f.say(key))));
    }
  }

  /** An urgent change may have moved the coming round, so it says when that is. */
  private Optional<Instant> roundAfter(RuleChangeAnnounced change) {
    return change.urgentGround() == null
        ? Optional.empty()
        : journal
            .tail(change.stream(), -1, Selection.of(MarketEvent.RulesChanged.class), 100)
            .map(stored -> (MarketEvent.RulesChanged) stored.decode())
            .filter(changed -> changed.ruleChangeId().equals(change.ruleChangeId()))
            .findAny()
            .map(changed -> changed.schedule().nextRound().at());
  }

  private static Content announced(RuleChangeAnnounced change, Formats f) {
    String lead =
        change.urgentGround() == null
            ? f.say("message.RULE_CHANGE", f.day(change.effectiveAt()))
            : f.say("message.ruleUrgent", change.urgentGround());
    return Content.of(f, f.say("message.RULE_CHANGE.subject"), lead)
        .facts(settings(change, f))
        .then(f.say("message.RULE_CHANGE.next"))
        .about(pageOf(change));
  }

  private static List<Fact> settings(RuleChangeAnnounced change, Formats f) {
    return RuleChangeView.of(change, /* inEffect= */ false).rules().properties().stream()
        .map(
            setting ->
                new Fact(
                    f.say("setting." + setting.getKey()),
                    f.setting(setting.getKey(), setting.getValue())))
        .toList();
  }

  private static String pageOf(MarketEvent event) {
    return "/markets/" + event.marketId();
  }
}
