package dev.uncross.query.market.state;

import static java.util.Objects.requireNonNull;

import dev.uncross.format.Json;
import dev.uncross.plumbing.database.Columns;
import dev.uncross.plumbing.view.RuleChangeView;
import dev.uncross.query.machinery.projection.Projection;
import dev.uncross.query.machinery.projection.Recorded;
import dev.uncross.query.machinery.read.Rows;
import dev.uncross.query.market.state.InterruptionQueries.InterruptionKind;
import dev.uncross.shared.auction.PriceReason;
import dev.uncross.shared.auction.Pricing;
import dev.uncross.shared.market.MarketEvent;
import dev.uncross.shared.market.MarketEvent.BookClosed;
import dev.uncross.shared.market.MarketEvent.MarketCreated;
import dev.uncross.shared.market.MarketEvent.MarketResumed;
import dev.uncross.shared.market.MarketEvent.MarketSuspended;
import dev.uncross.shared.market.MarketEvent.RevocationCompleted;
import dev.uncross.shared.market.MarketEvent.RoundPriced;
import dev.uncross.shared.market.MarketEvent.RoundRevoked;
import dev.uncross.shared.market.MarketEvent.RoundSettled;
import dev.uncross.shared.market.MarketEvent.RoundSkipped;
import dev.uncross.shared.market.MarketEvent.RoundStarted;
import dev.uncross.shared.market.MarketEvent.RuleChangeAnnounced;
import dev.uncross.shared.market.MarketEvent.RuleChangeWithdrawn;
import dev.uncross.shared.market.MarketEvent.RulesChanged;
import dev.uncross.shared.market.MarketState;
import dev.uncross.shared.market.RoundEvent;
import dev.uncross.shared.member.MemberEvent;
import dev.uncross.shared.member.MemberEvent.MemberAdmitted;
import dev.uncross.shared.member.MemberEvent.MemberContactSet;
import dev.uncross.shared.member.MemberEvent.MemberReinstated;
import dev.uncross.shared.member.MemberEvent.MemberSuspended;
import dev.uncross.shared.member.MemberEvent.MemberTerminated;
import dev.uncross.shared.money.Price;
import dev.uncross.shared.round.SettlementEvent.AllocationsSettled;
import dev.uncross.shared.venue.ReadModel;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** These events are few, so each gets a statement of its own. */
@Component
class MarketsProjection extends Projection {
  private final JdbcOperations jdbc;

  MarketsProjection(JdbcOperations jdbc) {
    super(
        ReadModel.markets,
        List.of("member", "market", "round", "rule_change", "interruption"),
        List.of(MemberEvent.class, MarketEvent.class, AllocationsSettled.class));
    this.jdbc = jdbc;
  }

  private record NewMember(String memberId, long position, String name, @Nullable String lei) {}

  private record Outcome(
      String marketId,
      int number,
      @Nullable Price price,
      long volume,
      PriceReason reason,
      int executions,
      long priced) {}

  private record Announcement(
      String marketId,
      long position,
      String ruleChangeId,
      String rules,
      Instant announcedAt,
      Instant effectiveAt,
      @Nullable String urgentGround) {}

  @Override
  public void apply(List<Recorded> batch) {
    for (Recorded recorded : batch) {
      if (recorded.event() instanceof MemberEvent event) {
        member(event, recorded.position());
      } else if (recorded.event() instanceof MarketEvent event) {
        market(event, recorded.position());
        ruleChange(event, recorded.position());
        interruption(event, recorded.position());
      }
      if (recorded.event() instanceof RoundEvent event) {
        round(event, recorded.position());
      }
    }
  }

  private void member(MemberEvent event, long position) {
    if (event instanceof MemberAdmitted admitted) {
      var row = new NewMember(event.memberId(), position, admitted.name(), admitted.lei());
      Columns.of(NewMember.class).insert(jdbc, "member", List.of(row));
    } else if (event instanceof MemberContactSet set) {
      jdbc.update(
          "update member set contact_ref = ? where member_id = ?",
          set.contactRef(),
          event.memberId());
    } else if (event instanceof MemberTerminated) {
      jdbc.update(
          "update member set terminated_at = ? where member_id = ?",
          Rows.time(event.at()),
          event.memberId());
    } else if (event instanceof MemberSuspended || event instanceof MemberReinstated) {
      jdbc.update(
          "update member set suspended_at = ? where member_id = ?",
          event instanceof MemberSuspended ? Rows.time(event.at()) : null,
          event.memberId());
    }
  }

  private void market(MarketEvent event, long position) {
    MarketState before =
        event instanceof MarketCreated
            ? null
            : jdbc.queryForObject(
                "select state from market where market_id = ?",
                (row, number) -> Rows.json(row, "state", MarketState.class),
                event.marketId());
    jdbc.update(
        "insert into market values (?, ?, ?) on conflict (market_id) do update set state = excluded.state",
        event.marketId(),
        position,
        Json.STORED.writeValueAsString(MarketState.fold(before, event)));
    if (event instanceof BookClosed) {
      jdbc.update("update market set closed = ? where market_id = ?", position, event.marketId());
    } else if (event instanceof RoundStarted started) {
      jdbc.update(
          "insert into round (market_id, number, round_at, rules, closed) select market_id, ?, ?, ?, closed from market where market_id = ?",
          started.round(),
          Rows.time(started.roundAt()),
          Json.STORED.writeValueAsString(requireNonNull(before).rules()),
          event.marketId());
    } else if (event instanceof RoundRevoked revoked) {
      jdbc.update(
          "update round set revocation_reason = ? where market_id = ? and number = ?",
          revoked.reason(),
          event.marketId(),
          revoked.round());
    } else if (event instanceof RevocationCompleted completed) {
      jdbc.update(
          "update round set revoked_at = ? where market_id = ? and number = ?",
          Rows.time(event.at()),
          event.marketId(),
          completed.round());
    }
  }

  private void round(RoundEvent event, long position) {
    if (event instanceof RoundPriced priced) {
      Pricing pricing = priced.pricing();
      var row =
          new Outcome(
              event.marketId(),
              event.round(),
              pricing.price(),
              pricing.volume(),
              pricing.reason(),
              priced.executions(),
              position);
      Columns.of(Outcome.class).update(jdbc, "round", List.of(row), "market_id", "number");
    } else if (event instanceof AllocationsSettled chunk) {
      jdbc.update(
          "update round set settled = settled + ? where market_id = ? and number = ?",
          chunk.executions(),
          event.marketId(),
          event.round());
    } else if (event instanceof RoundSettled settled) {
      jdbc.update(
          "update round set settled_at = ?, checkpoint = ? where market_id = ? and number = ?",
          Rows.time(event.at()),
          Json.STORED.writeValueAsString(settled.checkpoint()),
          event.marketId(),
          event.round());
    }
  }

  private void ruleChange(MarketEvent event, long position) {
    if (event instanceof RuleChangeAnnounced change) {
      String rules = RuleChangeView.of(change, /* inEffect= */ false).rules().toString();
      var row =
          new Announcement(
              event.marketId(),
              position,
              change.ruleChangeId(),
              rules,
              change.at(),
              change.effectiveAt(),
              change.urgentGround());
      Columns.of(Announcement.class).insert(jdbc, "rule_change", List.of(row));
    } else if (event instanceof RulesChanged changed) {
      jdbc.update(
          "update rule_change set in_effect = true where rule_change_id = ?",
          changed.ruleChangeId());
    } else if (event instanceof RuleChangeWithdrawn withdrawn) {
      jdbc.update(
          "update rule_change set withdrawn_at = ?, withdrawal_reason = ? where rule_change_id = ?",
          Rows.time(withdrawn.at()),
          withdrawn.reason(),
          withdrawn.ruleChangeId());
    }
  }

  private void interruption(MarketEvent event, long position) {
    String insert = "insert into interruption values (?, ?, ?, ?, null, ?)";
    if (event instanceof MarketSuspended suspended) {
      jdbc.update(
          insert,
          event.marketId(),
          position,
          InterruptionKind.SUSPENSION.name(),
          Rows.time(event.at()),
          suspended.reason());
    } else if (event instanceof RoundSkipped skipped) {
      jdbc.update(
          insert,
          event.marketId(),
          position,
          InterruptionKind.SKIPPED_ROUND.name(),
          Rows.time(skipped.roundAt()),
          skipped.reason().name());
    } else if (event instanceof MarketResumed) {
      jdbc.update(
          "update interruption set ended_at = ? where market_id = ? and kind = ? and ended_at is null",
          Rows.time(event.at()),
          event.marketId(),
          InterruptionKind.SUSPENSION.name());
    }
  }
}
