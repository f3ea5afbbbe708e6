package dev.uncross.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.uncross.format.StoredEvent;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.AccountClosed;
import dev.uncross.shared.account.AccountEvent.AccountLinked;
import dev.uncross.shared.account.AccountEvent.AccountOpened;
import dev.uncross.shared.account.OrderRefused;
import dev.uncross.shared.event.Event;
import dev.uncross.shared.event.Streams;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketEvent.CancellationOrdered;
import dev.uncross.shared.market.MarketEvent.MemberExcluded;
import dev.uncross.shared.member.MemberEvent;
import dev.uncross.shared.newcomer.NewcomerEvent;
import java.net.URLEncoder;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Checks that an event's actor was allowed to cause it, and that a request overtook no due work.
 */
final class ActorAudit {
  private static final String RULE = "actor";

  private final Findings findings;
  private final MemberAudit members;

  /** Events come in long runs of one actor. */
  private String lastName = "";

  private Actor last = Actor.parse("");

  ActorAudit(Findings findings, MemberAudit members) {
    this.findings = findings;
    this.members = members;
  }

  /**
   * Before the event has changed anything. The market is null for an event of a member or of the
   * venue.
   */
  void accept(StoredEvent stored, Event event, @Nullable MarketAudit market) {
    String before = lastName;
    if (!stored.actor().equals(lastName)) {
      lastName = stored.actor();
      last = Actor.parse(lastName);
    }
    Actor actor = last;
    Set<Actor.Kind> allowed =
        Permissions.toCause(
            event,
            market != null && !event.at().isBefore(market.schedule.cutOff()),
            market != null && market.isUndoing());
    if (!allowed.contains(actor.role())) {
      findings.add(
          RULE,
          "who caused " + stored.type(),
          allowed.toString().toLowerCase(Locale.ROOT),
          stored.actor());
    } else if (event instanceof MarketEvent.OfferingScheduled) {
      // It follows an event that has been checked, and may itself make work due.
      findings.same(
          RULE,
          "who caused " + stored.type(),
          actor.role() == Actor.Kind.SYSTEM ? "system" : before,
          stored.actor());
      return;
    } else if (actor.role() == Actor.Kind.ISSUER) {
      findings.same(
          RULE,
          "the market of the issuer who acted",
          Streams.marketOf(stored.stream()),
          actor.scope());
    } else if (actor.role() == Actor.Kind.MEMBER) {
      member(actor.scope(), event, market);
    } else if (actor.role() == Actor.Kind.PARTICIPANT) {
      findings.same(
          RULE,
          "the participant who caused " + stored.type(),
          Streams.marketOf(stored.stream()) + ":" + accountOf(event),
          actor.scope());
    } else if (event instanceof NewcomerEvent.AccountRequested request) {
      findings.same(RULE, "the person who asks", personOf(request.subject()), stored.actor());
    }
    if (event instanceof AccountLinked linked
        && !linked.subject().equals(requireNonNull(market).account(linked.accountId()).newcomer)) {
      findings.same(RULE, "the person who is linked", personOf(linked.subject()), stored.actor());
    } else if (event instanceof AccountEvent.ApplicationMade made
        && actor.role() != Actor.Kind.OPERATOR) {
      findings.same(
          RULE,
          "whether account " + made.accountId() + ", which applies by itself, is frozen",
          false,
          requireNonNull(market).account(made.accountId()).frozen
              && made.quantity()
                  > market
                      .offerings
                      .offering(made.offering())
                      .asked
                      .getOrDefault(made.accountId(), 0L));
    }
    if (market != null && actor.role() != Actor.Kind.SYSTEM && !mayOvertake(event)) {
      market.schedule.requireNothingOverdue(event.at());
    }
  }

  private static String personOf(String subject) {
    return "person:" + URLEncoder.encode(subject, UTF_8);
  }

  private void member(String memberId, Event event, @Nullable MarketAudit market) {
    if (event instanceof OrderRefused refused) {
      // It is stored after the refusal itself, which may be that the member is terminated.
      findings.same(
          RULE,
          "whether account " + refused.accountId() + " has been with member " + memberId,
          true,
          requireNonNull(market).account(refused.accountId()).hasBeenWith(memberId));
      return;
    } else if (!(event instanceof MemberExcluded)) {
      members.requireNotTerminated(memberId);
    }
    if (event instanceof AccountClosed closed) {
      findings.same(
          RULE,
          "whether an account that its member closes is frozen",
          false,
          requireNonNull(market).account(closed.accountId()).frozen);
    }
    findings.same(RULE, "the member who acted", memberOf(event, market), memberId);
  }

  private static @Nullable String memberOf(Event event, @Nullable MarketAudit market) {
    if (event instanceof AccountOpened opened) {
      return opened.memberId();
    } else if (event instanceof MemberEvent own) {
      return own.memberId();
    } else if (event instanceof NewcomerEvent) {
      return requireNonNull(market).newcomers.memberId;
    } else if (event instanceof MemberExcluded excluded) {
      return excluded.memberId();
    } else if (event instanceof CancellationOrdered ordered) {
      return ordered.memberId();
    }
    return requireNonNull(market).account(accountOf(event)).memberId;
  }

  private static String accountOf(Event event) {
    return event instanceof OrderRefused refused
        ? refused.accountId()
        : ((AccountEvent) event).accountId();
  }

  /** These change nothing yet, and take their turn behind what is due. */
  private static boolean mayOvertake(Event event) {
    return event instanceof OrderRefused
        || event instanceof MemberExcluded
        || event instanceof CancellationOrdered;
  }
}
