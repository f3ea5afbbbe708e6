package dev.uncross.query.register.invitation;

import dev.uncross.plumbing.database.Columns;
import dev.uncross.query.machinery.projection.Projection;
import dev.uncross.query.machinery.projection.Recorded;
import dev.uncross.shared.account.AccountEvent;
import dev.uncross.shared.account.AccountEvent.AccountLinked;
import dev.uncross.shared.account.AccountEvent.InvitationIssued;
import dev.uncross.shared.venue.ReadModel;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** Has a row for each account that has ever been invited. */
@Component
class InvitationsProjection extends Projection {
  private final JdbcOperations jdbc;

  InvitationsProjection(JdbcOperations jdbc) {
    super(ReadModel.invitations, List.of("invitation"), List.of(AccountEvent.Access.class));
    this.jdbc = jdbc;
  }

  /** A new invitation leaves a link as it is, which null says. */
  private record Change(
      String marketId, String accountId, @Nullable Instant expiresAt, @Nullable Boolean linked) {}

  @Override
  public void apply(List<Recorded> batch) {
    Map<String, Change> changes = new HashMap<>();
    for (Recorded recorded : batch) {
      if (recorded.event() instanceof AccountEvent.Access event) {
        Change earlier = changes.get(recorded.stream());
        changes.put(
            recorded.stream(),
            event instanceof InvitationIssued issued
                ? new Change(
                    event.marketId(),
                    event.accountId(),
                    issued.expiresAt(),
                    earlier == null ? null : earlier.linked())
                : new Change(
                    event.marketId(), event.accountId(), null, event instanceof AccountLinked));
      }
    }
    Columns.of(Change.class)
        .insert(
            jdbc,
            "invitation",
            changes.values(),
            "on conflict (market_id, account_id) do update set expires_at = excluded.expires_at, linked = coalesce(excluded.linked, old.linked)");
  }
}
