package dev.uncross.query.market.member;

import dev.uncross.plumbing.database.Columns;
import dev.uncross.query.machinery.read.Listing;
import dev.uncross.query.machinery.read.Paging;
import dev.uncross.query.machinery.read.Rows;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.stereotype.Component;

/** The members. */
@Component
public class MemberQueries {
  private static final String MEMBERS =
      """
      select *, case when terminated_at is not null then 'TERMINATED'
        when suspended_at is not null then 'SUSPENDED' else 'ACTIVE' end as status
      from query.member where""";

  private final JdbcOperations jdbc;

  MemberQueries(JdbcOperations jdbc) {
    this.jdbc = jdbc;
  }

  /** The status is {@code ACTIVE}, {@code SUSPENDED} or {@code TERMINATED}. */
  public record MemberView(
      String memberId,
      String name,
      @Nullable String lei,
      String status,
      @Nullable Instant terminatedAt,
      @Nullable Instant suspendedAt) {}

  public Listing<MemberView> members(Paging paging) {
    return paging.query(jdbc, MEMBERS + " true", "position", Columns.of(MemberView.class));
  }

  public MemberView member(String memberId) {
    return Rows.only(
        jdbc.query(MEMBERS + " member_id = ?", Columns.of(MemberView.class), memberId),
        "Member " + memberId);
  }
}
