package dev.uncross.query.oversight.approval;

import dev.uncross.plumbing.database.Columns;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Rows;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Proposals, and what became of them. */
@Component
public class ApprovalQueries {
  /** A file is shown by its dry run alone. */
  private static final String APPROVALS =
      """
    select * from (
        select a.*, coalesce(decision, case when lapses_at <= ? then 'LAPSED' else 'PENDING' end) as status,
               (select value from personal.detail where ref = request_ref and octet_length(value) <= 20000) as request,
               (select value from personal.detail where ref = dry_run_ref) as dry_run,
               (select value from personal.detail where ref = reason_ref) as reason
        from query.approval a) shown
    where""";

  private final JdbcOperations jdbc;
  private final Clock clock;

  ApprovalQueries(JdbcOperations jdbc, Clock clock) {
    this.jdbc = jdbc;
    this.clock = clock;
  }

  public enum ApprovalStatus {
    PENDING,
    APPROVED,
    REJECTED,
    LAPSED
  }

  /**
   * A proposal. Its request and dry run are null once they have been erased.
   *
   * @param route the write, as in {@code POST /api/markets/m/payout-files}
   * @param reason why it was rejected
   */
  public record Approval(
      String approvalId,
      ApprovalStatus status,
      String proposedBy,
      Instant proposedAt,
      Instant lapsesAt,
      String route,
      @Nullable JsonNode request,
      @Nullable JsonNode dryRun,
      @Nullable String decidedBy,
      @Nullable Instant decidedAt,
      @Nullable String reason) {}

  public Listing<Approval> approvals(@Nullable ApprovalStatus status, Paging paging) {
    return paging.query(
        jdbc,
        APPROVALS
            + " ? in ('', status)"
            + (status == ApprovalStatus.PENDING || status == ApprovalStatus.LAPSED
                ? " and decision is null"
                : ""),
        "position",
        Columns.of(Approval.class),
        Rows.time(clock.instant()),
        status == null ? "" : status.name());
  }

  /** The ids of those that wait, in this market or in none. */
  public List<String> pendingFor(String marketId) {
    return jdbc.queryForList(
"""
select approval_id from query.approval where decision is null and lapses_at > ?
and (strpos(route, '/api/markets/') = 0 or strpos(route, ?) > 0) order by position""",
        String.class,
        Rows.time(clock.instant()),
        "/api/markets/" + marketId + "/");
  }

  public Approval approval(String approvalId) {
    return Rows.only(
        jdbc.query(
            APPROVALS + " approval_id = ?",
            Columns.of(Approval.class),
            Rows.time(clock.instant()),
            approvalId),
        "Proposal " + approvalId);
  }
}
